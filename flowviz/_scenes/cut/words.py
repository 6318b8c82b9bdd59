"""Why a cut proves the flow maximum, in plain words."""

import numpy as np

from flowviz._text import count, number
from flowviz._trace.flow_record import CutRecord, FlowRecord

ENDS = ("source", "sink")


def claim(cut: CutRecord, unit: str | None = None) -> str:
    """Say in one line what the flow fills, around the smaller side."""
    side = cut.small_side
    size, n_ends, n_edges = len(cut.sides[side]), len(cut.terminals[side]), len(cut.full_arcs)
    place = f"the {ENDS[side]}" + ("s" if n_ends > 1 else "")
    if len(cut.attached[side]) > n_ends:
        place = f"the {ENDS[side]}'s side ({count(size, 'node')})"
    way = "into" if side else "leaving"
    if not n_edges:
        return f"There is no edge with room {way} {place}"
    edges = {1: "the only edge", 2: "both edges"}.get(n_edges, f"all {n_edges:,} edges")
    return f"The maximum flow of {_amount(cut.capacity, unit)} fills {edges} {way} {place}"


def proof(cut: CutRecord, unit: str | None = None) -> str:
    capacities, total = cut.capacities[cut.capacities > 0], _amount(cut.capacity, unit)
    if not len(capacities):
        return "No edge with room leads from the source's side to the sink's, so nothing can flow."
    if len(capacities) == 1:
        return f"All flow must cross this edge. It holds {total} and is full, so no more can flow."
    hold = f"Together they hold {total}"
    if (capacities == capacities[0]).all():
        hold = f"Each holds {_amount(capacities[:1].tolist()[0], unit)}"
    crossed = f"All flow must cross {len(capacities):,} edges."
    return f"{crossed} {hold}, and all are full. So no more than {total} can flow."


def company(flow: FlowRecord, cut: CutRecord) -> str:
    """Say whether other cuts are as narrow, and which of them this one is."""
    cuts = flow.cuts
    if len(cuts.listed) == 1:
        return "No other cut is as narrow."
    for end, nearest in zip(ENDS, (cuts.listed[0], cuts.listed[-1]), strict=True):
        if np.array_equal(cut.full_arcs, nearest.full_arcs):
            return f"Of {cuts.amount} equally narrow cuts, this is the first that is met from the {end}."
    return f"This is one of {cuts.amount} equally narrow cuts."


def _amount(amount: float, unit: str | None) -> str:
    return f"{number(amount)} {unit}" if unit else number(amount)
