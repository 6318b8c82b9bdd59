"""Why a cut proves the flow maximum, in plain words."""

from collections.abc import Hashable, Sequence

import numpy as np

from flowviz._sentence import Sentence, Words, sentence
from flowviz._text import count, listing, number
from flowviz._trace.flow_record import CutRecord, FlowRecord

ENDS = ("source", "sink")


def claim(cut: CutRecord, unit: str | None = None) -> Sentence:
    """Say in one line what the flow fills, around the smaller side."""
    side, n_edges = cut.small_side, len(cut.full_arcs)
    sizes = len(cut.attached[side]), len(cut.terminals[side])
    return _fills(cut.capacity, unit, n_edges, len(cut.arcs) > n_edges, side, *sizes)


def proof(cut: CutRecord, unit: str | None = None) -> Sentence:
    capacities = cut.capacities[cut.capacities > 0]
    alike = len(capacities) and (capacities == capacities[0]).all()
    return _holds(len(capacities), cut.capacity, capacities[:1].tolist()[0] if alike else None, unit)


def company(flow: FlowRecord, cut: CutRecord) -> Sentence:
    """Say whether other cuts between these terminals are as narrow, and which of them this one is."""
    cuts = flow.cuts
    ends = zip(ENDS, (cuts.listed[0], cuts.listed[-1]), strict=True)
    nearest = next((end for end, each in ends if np.array_equal(cut.full_arcs, each.full_arcs)), None)
    return _as_narrow(*flow.graph.terminal_labels(flow.terminals), len(cuts.listed), cuts.complete, nearest)


def unconnected(cut: CutRecord) -> Words:
    return _on_neither_side(cut.n_unattached) if cut.n_unattached else ""


def amount_of_cuts(at_least: int, complete: bool) -> str:
    return f"{at_least:,}" if complete else f"over {at_least - 1:,}"


@sentence
def _fills(
    value: float,
    unit: str | None,
    n_edges: int,
    has_idle_edges: bool,
    side: int,
    n_nodes: int,
    n_terminals: int,
) -> str:
    place = f"the {ENDS[side]}" + ("s" if n_terminals > 1 else "")
    if n_nodes > n_terminals:
        place = f"the {ENDS[side]}'s side ({count(n_nodes, 'node')})"
    way = "into" if side else "leaving"
    if not n_edges:
        return f"There is no edge with room {way} {place}"
    edges = {1: "the only edge", 2: "both edges"}.get(n_edges, f"all {n_edges:,} edges")
    if has_idle_edges:
        edges += " with any capacity"
    return f"The maximum flow of {_amount(value, unit)} fills {edges} {way} {place}"


@sentence
def _holds(n_edges: int, capacity: float, of_each: float | None, unit: str | None) -> str:
    total = _amount(capacity, unit)
    if not n_edges:
        return "No edge with room leads from the source's side to the sink's, so nothing can flow."
    if n_edges == 1:
        return f"All flow must cross this edge. It holds {total} and is full, so no more can flow."
    hold = f"Together they hold {total}" if of_each is None else f"Each holds {_amount(of_each, unit)}"
    return (
        f"All flow must cross one of these {n_edges:,} edges. {hold}, and all are full. "
        f"So no more than {total} can flow."
    )


@sentence
def _as_narrow(
    sources: Sequence[Hashable], sinks: Sequence[Hashable], at_least: int, complete: bool, nearest: str | None
) -> str:
    between = f"between {listing(sources)} and {listing(sinks)}"
    if at_least == 1:
        return f"No other cut {between} is as narrow."
    cuts = f"{amount_of_cuts(at_least, complete)} equally narrow cuts {between}"
    return f"Of {cuts}, this is the nearest to the {nearest}." if nearest else f"This is one of {cuts}."


@sentence
def _on_neither_side(n_nodes: int) -> str:
    return f"The sides leave out {count(n_nodes, 'node')} that no path joins to either terminal."


def _amount(amount: float, unit: str | None) -> str:
    return f"{number(amount)} {unit}" if unit else number(amount)
