"""Where one pair of a survey spends its work, in a few sentences from its counts."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from flowviz._experiments.measure import count_pairs
from flowviz._experiments.survey import Survey, survey_record
from flowviz._network.terminals import Pairs
from flowviz._sentence import Sentence, sentence, together
from flowviz._solver.variants import VARIANTS
from flowviz._text import count, listing, number, percent, versus
from flowviz._trace.steps import visited

_MOST_EDGES_TO_REPEAT = 5_000_000  # a click must be answered at once


_PARTS = {
    "forward_edges": "the forward search",
    "backward_edges": "the backward search",
    "dfs_edges": "the depth-first search for paths",
}


def where_the_work_went(survey: Survey, place: int) -> Sentence:
    """Describe dinitz_opt's run on the pair at one place of a survey."""
    record = survey_record(survey)
    rows, (sources, sinks) = record.rows["dinitz_opt"], record.pairs.terminals(place)
    index, ends = (
        int(rows.pair.searchsorted(place)),
        record.graph.terminal_labels(record.pairs.terminals(place)),
    )
    if not rows.counted[index]:
        return _unbounded(*ends)
    counts = rows.rounds_of(index)
    by_round, parts = visited(counts).tolist(), {name: int(counts[name].sum()) for name in _PARTS}
    told = [_in_all(*ends, sum(by_round), len(by_round), float(np.median(rows.visited()[rows.counted])))]
    if len(by_round) == 1:
        return together(*told, _no_path())
    told += [_largest_part(parts), _costliest_round(by_round)]
    if not record.graph.directed and sum(by_round) <= _MOST_EDGES_TO_REPEAT:
        swapped = count_pairs(survey.network, Pairs.single(sinks, sources), VARIANTS["dinitz_opt"]).counts
        told.append(_swapped(int(visited(swapped).sum()), int(swapped["dfs_edges"].sum())))
    if (plain := record.rows.get("dinitz")) is not None and place in plain.pair:
        told.append(_plain_dinitz(int(plain.visited()[plain.pair.searchsorted(place)])))
    return together(*told)


@sentence
def _unbounded(sources: Sequence[Hashable], sinks: Sequence[Hashable]) -> str:
    return (
        f"Edges of infinite capacity lead from {listing(sources)} to {listing(sinks)}, "
        "so the flow is unbounded."
    )


@sentence
def _in_all(
    sources: Sequence[Hashable], sinks: Sequence[Hashable], work: int, n_rounds: int, median: float
) -> str:
    return (
        f"From {listing(sources)} to {listing(sinks)}, DinitzOPT scans {count(work, 'edge')} "
        f"in {count(n_rounds, 'round')}, {versus(work, median, 'for the median pair here')}."
    )


@sentence
def _no_path() -> str:
    return "No path with room leads from one to the other."


@sentence
def _largest_part(parts: Mapping[str, int]) -> str:
    largest = max(parts, key=parts.__getitem__)
    return f"Of that work, {percent(parts[largest], sum(parts.values()))} goes to {_PARTS[largest]}."


@sentence
def _costliest_round(works: Sequence[int]) -> str:
    most, total = max(works), sum(works)
    return f"No round costs more than round {works.index(most) + 1:,}, with {percent(most, total)}."


@sentence
def _swapped(work: int, in_dfs: int) -> str:
    return (
        f"With the terminals swapped it scans {number(work)}, of which {number(in_dfs)} in the "
        "depth-first search, which always starts at the source."
    )


@sentence
def _plain_dinitz(work: int) -> str:
    return f"Plain Dinitz scans {number(work)}."
