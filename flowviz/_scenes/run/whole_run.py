"""The work of one run, round by round: as the rows of its picture, as a board, and as a strip to step by."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from flowviz._drawing.board import Board, Step, Stretch
from flowviz._scenes.names import search_name, title_of
from flowviz._scenes.run.bars import WORK_KEYS, summed
from flowviz._scenes.run.work_picture import RoundRow, Rung, Work, room_for_rounds, work_picture
from flowviz._sentence import Sentence, Words, sentence
from flowviz._text import count, number, percent, roughly, shorten, times
from flowviz._trace.record import Ended, Grew, Pushed, RunRecord
from flowviz._trace.steps import visited

ABOUT = (
    "A bar is the work of a round: the edges that it scans, in searching for the sink and in finding paths. "
    "The last round finds no path."
)
ABOUT_STRIP = "The strip under the picture is the whole run on the right. A round's length is its work."
PLAIN = "Plain Dinitz: one search, from the source"
BOTH_ENDS = "Searching from both ends: two searches that meet"
SKIPPING = "With the skip rule too: it keeps out of nodes that no shortest path can use"

_SIZE = 860, 400


def spans_of(n_rounds: int, most: int) -> list[tuple[int, int]]:
    """Group the rounds that find paths into at most so many rows. All but the last hold equally many."""
    return list(pairwise([*range(0, n_rounds, max(-(-n_rounds // most), 1)), n_rounds]))


def span_text(low: float, high: float) -> str:
    return "–".join(dict.fromkeys(number(round(end, 1)) for end in (low, high)))


def work_of_run(run: RunRecord, plain: RunRecord | None, height: float, algorithm: str = "") -> Work:
    """`plain` is the same run by plain Dinitz, if its savings are to be shown."""
    ladder = _ladder(run, plain, algorithm or title_of(run.method.name)) if plain else []

    def row(name: str, first: int, end: int) -> RoundRow:
        counts, lengths = summed(run.counts[first:end]), run.counts["distance"][first:end].tolist()
        return RoundRow(
            name,
            [counts[part] for part in WORK_KEYS],
            span_text(min(lengths), max(lengths)) if lengths[0] else "none",
            number(run.graph.unit.amount(sum(run.round_units[first:end]))),
            met=counts["intersection_edges"] if run.two_ended else np.nan,
            skipped=counts["skipped_edges"],
            span=(first, end),
        )

    spans = [
        *spans_of(run.n_rounds - 1, room_for_rounds(height, len(ladder)) - 1),
        (run.n_rounds - 1, run.n_rounds),
    ]
    work = Work(
        row("all", 0, run.n_rounds)._replace(length=""),
        [row(span_text(a + 1, b), a, b) for a, b in spans],
        ladder,
    )
    if len(spans) < run.n_rounds:
        return work._replace(note=_costliest_alone(visited(run.counts).tolist()))
    return work._replace(note=_largest_part(run, work.costliest.span[1]))


def claim_of(work: Work, algorithm: str) -> Sentence:
    return _costliest(algorithm, [(*row.span, int(row.work)) for row in work.rounds])


def rounds_board(run: RunRecord, plain: RunRecord | None, scale: float = 1) -> Board:
    width, height = (scale * length for length in _SIZE)
    work = work_of_run(run, plain, height)
    picture = work_picture(work, width, height)
    return Board(
        ABOUT,
        [[picture]],
        [
            Step(
                claim_of(work, title_of(run.method.name)),
                one_flow(run.graph.name, *run.graph.names(run.terminals)),
            )
        ],
    )


def strip_of(run: RunRecord, steps: Mapping[int, int]) -> list[Stretch]:
    """Give each round a length by its work. `steps` has the step of each round that is drawn."""
    bounds = sorted({0, run.n_rounds, *steps, *(rank - 1 for rank in steps)})
    stretches = []
    for first, end in pairwise(bounds):
        counts = summed(run.counts[first:end])
        parts = [(key, counts[part]) for part, key in WORK_KEYS.items()]
        tip = f"{rounds_text(first + 1, end).capitalize()}: {count(visited(counts), 'edge')}"
        stretches.append(Stretch(span_text(first + 1, end), parts, tip, steps.get(end)))
    return stretches


def share_of_round(run: RunRecord, rank: int) -> Sentence:
    works = visited(run.counts)
    return _share_of_work(int(works[rank - 1]), int(works.sum()))


def _ladder(run: RunRecord, plain: RunRecord, algorithm: str) -> list[Rung]:
    """The skip rule changes nothing else, so without it a run scans exactly the skipped edges more."""
    works = {PLAIN: int(visited(plain.counts).sum())}
    own, skipped = int(visited(run.counts).sum()), int(run.counts["skipped_edges"].sum())
    if run.two_ended:
        works[BOTH_ENDS] = own + skipped
    if run.method.skip:
        works[SKIPPING] = own
    ladder = rungs(works, algorithm)
    if run.n_rounds == 1:  # there is no path, so the searches never meet
        return [rung._replace(name=rung.name.removesuffix(" that meet")) for rung in ladder]
    return ladder


def rungs(works: Mapping[str, float], algorithm: str) -> list[Rung]:
    """The last of the works is that of the `algorithm`."""
    names, amounts = list(works), list(works.values())
    if names[-1] in (BOTH_ENDS, SKIPPING):
        names[-1] = f"{shorten(algorithm, 20)}, {names[-1][0].lower()}{names[-1][1:]}"
    ladder = [
        Rung(name, amounts[place], _rung(amounts[: place + 1]) if place else "")
        for place, name in enumerate(names)
    ]
    return ladder if len(ladder) > 1 else []


def _largest_part(run: RunRecord, rank: int) -> Words:
    """Of a long run, only some rounds are kept in such detail."""
    kept = next((each for each in run.rounds if each.number == rank), None)
    if kept is None or not visited(kept.counts):
        return ""
    side = int(np.argmax([kept.counts[part] for part in WORK_KEYS]))
    if side == 2:
        (ended,) = kept.each(Ended)
        n_nodes = int(np.count_nonzero(ended.probes))
        return _finding_paths(rank, len(kept.each(Pushed)), n_nodes, kept.counts["dfs_edges"])
    grown = [grew for grew in kept.each(Grew) if grew.side == side]
    n_nodes = len(np.unique(np.concatenate([grew.scanned for grew in grown])))
    depth = len(grown) if search_name(run.method) == "BFS" else 0
    return _searching(rank, side, depth, n_nodes, sum(grew.volume for grew in grown))


def _each(edges: int, n_nodes: int) -> str:
    mean = edges / n_nodes
    amount = count(int(mean), "edge") if mean.is_integer() else f"about {roughly(mean)} edges"
    return f"{amount} at {'each of ' if n_nodes > 1 else ''}{count(n_nodes, 'node')}"


@sentence
def _costliest(algorithm: str, rows: Sequence[tuple[int, int, int]]) -> str:
    """Each row has the round before its first, its last, and its work."""
    works = [work for _, _, work in rows]
    (first, end, most), whole = (
        max(rows, key=lambda row: row[2]),
        f"{count(sum(works), 'edge')} that {algorithm} scans",
    )
    if len(rows) == 1:
        return f"The only round takes the {whole}"
    if len(rows) < rows[-1][1]:
        lead = f"The longest bar is that of {rounds_text(first + 1, end)}"
    else:
        lead = (
            f"Round {end:,} costs most"
            if works.count(most) == 1
            else f"No round costs more than round {end:,}"
        )
    return f"{lead}: {percent(most, sum(works))} of the {whole}"


@sentence
def _costliest_alone(works: list[int]) -> str:
    most = max(works)
    return f"No single round costs more than round {works.index(most) + 1:,}, with {count(most, 'edge')}."


@sentence
def one_flow(network: str, source: str, sink: str) -> str:
    return f"One flow in {shorten(network)}, from {source} to {sink}."


@sentence
def _rung(works: Sequence[float]) -> str:
    """The last of some rungs against the one before, and against the first."""
    return times(works[-1], works[-2]) + (f", {times(works[-1], works[0])} in all" if len(works) > 2 else "")


@sentence
def _searching(rank: int, side: int, depth: int, n_nodes: int, edges: int) -> str:
    deep = f"goes {count(depth, 'step')} deep, and " if depth else ""
    end = ("source", "sink")[side]
    return f"In round {rank:,}, the search from the {end} {deep}scans {_each(edges, n_nodes)}."


@sentence
def _finding_paths(rank: int, n_paths: int, n_nodes: int, edges: int) -> str:
    return f"In round {rank:,}, finding {count(n_paths, 'path')} scans {_each(edges, n_nodes)}."


@sentence
def _share_of_work(work: int, whole: int) -> str:
    return f"{percent(work, whole)} of the work"


def rounds_text(first: int, last: int) -> str:
    return f"{'rounds' if last > first else 'round'} {span_text(first, last)}"
