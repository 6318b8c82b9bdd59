"""Setting one algorithm's work against another's. The work is all edges scanned: by the BFS and the DFS."""

from collections.abc import Mapping
from typing import NamedTuple

from flowviz._scenes.names import in_a_sentence
from flowviz._sentence import Words, sentence
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import Method
from flowviz._text import count, number, share, times, versus
from flowviz._trace.steps import visited

Counts = Mapping[str, float]


class Work(NamedTuple):
    """What an algorithm is called, and its work: in one run, or as a mean."""

    name: str
    edges: float


def rounded(edges: float) -> float:
    """A mean needs no more than one decimal."""
    return round(edges) if edges >= 100 else round(float(edges), 1)


def causes(methods: tuple[Method, Method], baseline: Counts, own: Counts) -> Words:
    """Say how much of a saving is the skip rule's, if only the second of two kinds of Dinitz has it."""
    first, second = methods
    if not (abilities_of(first).has_switches and second.skip and not first.skip):
        return ""
    return _two_causes(visited(baseline), visited(own) + own["skipped_edges"], visited(own))


@sentence
def _two_causes(baseline: float, unskipped: float, skipping: float) -> str:
    if skipping == unskipped:
        return "The skip rule spares nothing here."
    if unskipped == baseline:
        return "The skip rule makes all of that difference."
    return (
        f"Without the skip rule it would be {number(rounded(unskipped))}, or {times(unskipped, baseline)}. "
        f"The rule makes that {times(skipping, unskipped)}."
    )


@sentence
def work_of(own: Work, n_arcs: int) -> str:
    return f"{own.name}: work of {count(rounded(own.edges), 'edge')}, {share(own.edges, n_arcs)}."


@sentence
def against_baseline(own: Work, baseline: Work) -> str:
    return f"{own.name}: {number(rounded(own.edges))}, which is {_saving(own, baseline)}."


@sentence
def heading(own: Work, baseline: Work | None) -> str:
    told = f"{own.name}: work of {count(rounded(own.edges), 'edge')}"
    return told if baseline is None else f"{told}, {_saving(own, baseline)}"


@sentence
def beside_a_bar(own: Work, baseline: Work | None) -> str:
    """The heading above the bar names the baseline."""
    told = count(rounded(own.edges), "edge")
    return told if baseline is None else f"{told}, {times(own.edges, baseline.edges)}"


@sentence
def network_heading(network: str, baseline: Work | None) -> str:
    return network if baseline is None else f"{network}: compared with {in_a_sentence(baseline.name)}"


def _saving(own: Work, baseline: Work) -> str:
    return versus(own.edges, baseline.edges, in_a_sentence(baseline.name))
