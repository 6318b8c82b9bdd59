"""Why is this pair hard? A few sentences from its counts."""

import numpy as np

from flowviz._experiments.measure import count_pairs
from flowviz._experiments.survey import Survey, survey_record
from flowviz._network.terminals import Pairs
from flowviz._solver.variants import VARIANTS
from flowviz._text import count, factor, number, percent
from flowviz._trace.steps import searched, visited

_MOST_EDGES_TO_REPEAT = 5_000_000  # a click must be answered at once


def where_the_work_went(survey: Survey, place: int) -> str:
    """Describe dinitz_opt's run on the pair at one place of a survey."""
    record = survey_record(survey)
    rows = record.rows["dinitz_opt"]
    index = int(rows.pair.searchsorted(place))
    source, sink = record.graph.names(record.pairs.terminals(place))
    if not rows.counted[index]:
        return f"Edges of infinite capacity lead from {source} to {sink}, so the flow is unbounded."
    counts, measured = rows.rounds_of(index), rows.measured
    by_round = visited(counts)
    total = int(by_round.sum())
    if len(counts) == 1:
        return (
            f"No path leads from {source} to {sink}, which one search finds out after {count(total, 'edge')}."
        )

    median = float(np.median(rows.visited()[rows.counted]))
    rank = "about the median here"
    if median and not 1 / 1.5 < total / median < 1.5:
        rank = (
            f"{factor(total, median)} the median here"
            if total > median
            else f"{percent(total, median)} of the median here"
        )
    parts = {
        "the forward search": counts["forward_edges"].sum(),
        "the backward search": counts["backward_edges"].sum(),
        "the depth-first search for paths": counts["dfs_edges"].sum(),
    }
    largest, costliest = max(parts, key=parts.__getitem__), int(by_round.argmax())
    cut = (
        "the cut is trivial, no cheaper than cutting off a terminal"
        if measured.trivial[index]
        else f"a cut with {count(int(measured.small_side[index]), 'node')} on its smaller side is full"
    )
    meeting = ""
    if counts["distance"][costliest]:
        edges = count(int(counts["intersection_edges"][costliest]), "edge")
        meeting = f": its searches meet in nodes that have {edges}"
    return (
        f"From {source} to {sink}, DinitzOPT scans {count(total, 'edge')} "
        f"in {count(len(counts), 'round')}, {rank}. "
        f"The largest part, {percent(parts[largest], total)}, goes to "
        f"{largest}, and the costliest round is round {costliest + 1:,} with "
        f"{percent(by_round[costliest], total)}{meeting}. "
        f"The last round needs {count(int(searched(counts[-1])), 'edge')} to show that {cut}."
        f"{_swap_remark(survey, place)}{_baseline(survey, place)}"
    )


def _swap_remark(survey: Survey, place: int) -> str:
    """Solve a pair from its other end, and say so if that costs much more or less."""
    record = survey_record(survey)
    rows = record.rows["dinitz_opt"]
    index = int(rows.pair.searchsorted(place))
    total = int(visited(rows.rounds_of(index)).sum())
    if record.graph.directed or not rows.counted[index] or not 0 < total <= _MOST_EDGES_TO_REPEAT:
        return ""
    sources, sinks = record.pairs.terminals(place)
    counts = count_pairs(survey.network, Pairs.single(sinks, sources), VARIANTS["dinitz_opt"]).counts
    other, in_dfs = int(visited(counts).sum()), int(counts["dfs_edges"].sum())
    if 1 / 1.5 < other / total < 1.5:
        return ""
    return (
        f" With the terminals swapped it scans {number(other)}, of which {number(in_dfs)} in the "
        "depth-first search, which always starts at the source."
    )


def _baseline(survey: Survey, place: int) -> str:
    record = survey_record(survey)
    plain = record.rows.get("dinitz")
    if plain is None or place not in plain.pair:
        return ""
    return f" Plain Dinitz scans {number(int(plain.visited()[plain.pair.searchsorted(place)]))}."
