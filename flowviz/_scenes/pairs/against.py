"""One pair's run beside another's, with the factors that make up their work."""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.bars import Row, Segment, bar_chart
from flowviz._drawing.board import Board, Step
from flowviz._drawing.chart import Axis
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Panel
from flowviz._scenes.keys import NEVER, PROBED, SEARCHED, terminal_roles
from flowviz._scenes.names import title_of
from flowviz._scenes.run.timeline import Timeline
from flowviz._scenes.run.whole_run import work_of_run
from flowviz._scenes.run.work_picture import work_picture
from flowviz._scenes.run.work_words import rounded
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._sentence import sentence, together
from flowviz._text import count, listing, number, route, times, versus
from flowviz._trace.record import Ended, Grew, RunRecord
from flowviz._trace.steps import searched

_ROUNDS_HEIGHT = 190
_PLAIN = Key("", "seen", "box")


class RunFacts(NamedTuple):
    """What was measured of one pair's run."""

    degrees: tuple[int, int]  # of the source, and of the sink
    distance: int  # 0 without a path
    rounds: int
    searched: int  # by the BFS
    probed: int  # by the DFS
    closed_in: int  # the nodes of the side that runs out in the last round

    @property
    def work(self) -> int:
        return self.searched + self.probed

    @classmethod
    def of(cls, run: RunRecord) -> "RunFacts":
        last = run.rounds[-1].each(Grew)
        closed_in = np.concatenate([grew.scanned for grew in last if grew.side == last[-1].side])
        return cls(
            degrees=(run.graph.volume(run.terminals.sources), run.graph.volume(run.terminals.sinks)),
            distance=run.rounds[0].distance,
            rounds=run.n_rounds,
            searched=int(searched(run.counts).sum()),
            probed=int(run.counts["dfs_edges"].sum()),
            closed_in=len(np.unique(closed_in)),
        )


def against_board(
    own: Timeline,
    other: Timeline,
    name: str,
    layout: str | None,
    width: float = 410,
    height: float = 300,
    by_round: bool = False,
) -> Board:
    """Show all that two runs scan. `name` says what the other pair is.

    Under each map stand its rounds, or else the factors that make up its work.
    """
    graph, runs = own.run.graph, (own.run, other.run)
    atlas, (mine, theirs) = atlas_for(graph, layout), map(RunFacts.of, runs)
    drawn = [shaded(graph, [_shading(run)], atlas, width, height) for run in runs]
    for each, run, role in zip(drawn, runs, ("This pair", name.capitalize()), strict=True):
        each.picture.title = _pair_title(role, *graph.terminal_labels(run.terminals))
    title = _work_ratio(title_of(own.run.method.name), name, mine.work, theirs.work)
    return Board(
        about=together(
            "Over all rounds, a node has the colour of what scanned it more.", drawn[0].about, own.limit
        ),
        rows=[
            [each.picture for each in drawn],
            _rounds(runs, width)
            if by_round
            else _charts([mine, theirs], ("this pair", name.partition(" ")[2]), 2 * width - 20),
        ],
        steps=[Step(title, together(_two_factors(mine, theirs), _ends_and_cut(mine, theirs)))],
    )


def _shading(run: RunRecord) -> Shading:
    reach, probes, scans = np.zeros((3, run.graph.n_nodes), dtype=np.int64)
    for each in run.rounds:
        for ended in each.each(Ended):
            reach[ended.probed] = np.maximum(reach[ended.probed], ended.probes)
            probes[ended.probed] += ended.probes
        for grew in each.each(Grew):
            reach[grew.scanned] = degrees = run.graph.degrees(grew.scanned)
            scans[grew.scanned] += degrees
    parts = [
        (np.flatnonzero((scans >= probes) & (scans > 0)), SEARCHED),
        (np.flatnonzero(probes > scans), PROBED),
    ]
    return Shading(parts, NEVER, terminal_roles(run.terminals), reach=reach)


def _rounds(runs: Sequence[RunRecord], width: float) -> list[Panel]:
    works = [work_of_run(run, None, _ROUNDS_HEIGHT) for run in runs]
    pictures = [work_picture(own, width, _ROUNDS_HEIGHT, other) for own, other in (works, works[::-1])]
    pictures[0].height = pictures[1].height = max(each.height for each in pictures)
    return [*pictures]


def _charts(both: list[RunFacts], names: Sequence[str], width: float) -> list[Panel]:
    """Draw the work as a product, with a bar for each pair in each chart."""
    factors = {
        "rounds": [[Segment(each.rounds, _PLAIN)] for each in both],
        "× edges per round": [[Segment(rounded(each.work / each.rounds), _PLAIN)] for each in both],
        "= work": [[Segment(each.searched, SEARCHED), Segment(each.probed, PROBED)] for each in both],
    }
    charts: list[Panel] = []
    for title, bars in factors.items():
        rows = [Row("" if charts else name, parts) for name, parts in zip(names, bars, strict=True)]
        rows = [row._replace(note=number(row.length)) for row in rows]
        charts.append(bar_chart("facts", rows, Axis(title, holds="counts"), width * (0.3 if charts else 0.4)))
    return charts


@sentence
def _pair_title(role: str, sources: Sequence[Hashable], sinks: Sequence[Hashable]) -> str:
    return f"{role}: {route([listing(sources, 1), listing(sinks, 1)])}"


@sentence
def _work_ratio(algorithm: str, other: str, own_work: int, other_work: int) -> str:
    return f"For this pair, {algorithm} scans {versus(own_work, other_work, f'for {other}', 'edges')}"


@sentence
def _two_factors(own: RunFacts, other: RunFacts) -> str:
    rounds = f"It takes {count(own.rounds, 'round')} against {number(other.rounds)}"
    if own.rounds != other.rounds:
        rounds += f" ({times(own.rounds, other.rounds)})"
    each = times(own.work * other.rounds, other.work * own.rounds)
    return f"{rounds}, and its mean round scans {each} edges."


@sentence
def _ends_and_cut(own: RunFacts, other: RunFacts) -> str:
    degrees, other_degrees = (" and ".join(map(number, each.degrees)) for each in (own, other))
    distance, other_distance = (number(each.distance or math.inf) for each in (own, other))
    return (
        f"Its terminals have the degrees {degrees} against {other_degrees}, "
        f"and the distance {distance} against "
        f"{other_distance}. Its cut closes in {count(own.closed_in, 'node')} against {other.closed_in:,}."
    )
