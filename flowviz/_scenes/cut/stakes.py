"""What widening or losing each edge would do, as colours and as words."""

import math
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from flowviz._drawing.board import TextTable
from flowviz._drawing.legend import Key
from flowviz._drawing.palette import RAMP
from flowviz._network.graph import Graph
from flowviz._scenes.cut.words import amount_of_cuts
from flowviz._scenes.edges import edge_name
from flowviz._sentence import Sentence, sentence, together
from flowviz._text import count, number, route
from flowviz._trace.flow_record import FlowRecord

STAKE_NAMES = {"Gain if widened": "gain", "Loss if it fails": "loss"}  # in a menu
NOTHING = {"gain": Key("no gain", "edge", "line", 10), "loss": Key("no loss", "edge", "line", 10)}

_SIGNS, _VERBS = {"gain": "+", "loss": "−"}, {"gain": "gains", "loss": "loses"}
_COLOURS = RAMP[2:]  # paler ones are too faint for a line
_MOST_ROWS = 200


class Stake(NamedTuple):
    arc: int
    amount: float


class Stakes:
    """The edges that have a "gain", or those that have a "loss". The largest come first."""

    def __init__(self, flow: FlowRecord, kind: str) -> None:
        found, self.flow, self.kind = flow.bottlenecks(), flow, kind
        listed = map(Stake, found.arcs.tolist(), getattr(found, kind).tolist())
        self.ranked = sorted((stake for stake in listed if stake.amount), key=lambda stake: -stake.amount)
        self._amounts = {flow.graph.edge_of(stake.arc): stake.amount for stake in self.ranked}
        amounts = sorted(set(self._amounts.values()))
        n_classes = min(len(amounts), len(_COLOURS))
        places = np.linspace(len(_COLOURS) - 1, 0, n_classes).round().astype(int)[::-1]
        self._keys: dict[float, Key] = {}
        for rank, place in enumerate(places):
            own = amounts[rank * len(amounts) // n_classes : (rank + 1) * len(amounts) // n_classes]
            span = " to ".join(dict.fromkeys(map(number, (own[0], own[-1]))))
            self._keys |= dict.fromkeys(own, Key(f"{_VERBS[kind]} {span}", _COLOURS[place], "line", rank))

    @property
    def title(self) -> Sentence:
        if not self.ranked:
            return _nothing_at_stake(self.kind)
        best = self.ranked[0]
        ties = sum(stake.amount == best.amount for stake in self.ranked)
        return _most_at_stake(self.kind, _ends(self.flow.graph, best.arc), ties, best.amount, self.flow.value)

    @property
    def reason(self) -> Sentence:
        if self.kind == "loss":
            return _why_it_loses(len(self.ranked))
        if self.ranked:
            (arc, gain), n_unlimited = self.ranked[0], sum(stake.amount == math.inf for stake in self.ranked)
            widened = _widened(self._capacity(arc), gain) if gain < math.inf else ""
            return together(widened, _why_it_gains(len(self.ranked), n_unlimited))
        return _why_none_gains(len(self.flow.cuts.listed), self.flow.cuts.complete, self.flow.value)

    def key(self, arc: int) -> Key:
        return self._keys.get(self._amounts.get(self.flow.graph.edge_of(arc), 0), NOTHING[self.kind])

    def text(self, arc: int) -> str:
        return f"{_SIGNS[self.kind]}{number(self._amounts.get(self.flow.graph.edge_of(arc), 0))}"

    def label(self, arc: int) -> str:
        """Write an edge's capacity, and in brackets what is at stake."""
        return f"{number(self._capacity(arc))} ({self.text(arc)})"

    def _capacity(self, arc: int) -> float:
        return self.flow.graph.capacities[[self.flow.graph.edge_of(arc)]].tolist()[0]

    def table(self) -> TextTable:
        graph, listed, rows = self.flow.graph, self.ranked[:_MOST_ROWS], []
        for arc, amount in listed:
            capacity = self._capacity(arc)
            widened = f" → {number(_sum(capacity, amount))}" if self.kind == "gain" else ""
            rows.append(
                [edge_name(graph, arc, has_direction=True), number(capacity) + widened, number(amount)]
            )
        header = ["edge", "widen from → to" if self.kind == "gain" else "capacity", self.kind]
        title = _edges_at_stake(self.kind, len(self.ranked), len(rows))
        return TextTable(title, header, rows, subjects=[{"edge": graph.edge_of(arc)} for arc, _ in listed])


def _sum(one: float, other: float) -> float:
    """Add amounts as they are written, so that 0.1 and 0.2 make 0.3."""
    exact = isinstance(one, int) and isinstance(other, int)
    return one + other if exact else float(Decimal(str(one)) + Decimal(str(other)))


def _ends(graph: Graph, arc: int) -> list[Hashable]:
    return graph.labels.of(graph.ends(np.array([arc])).ravel())


@sentence
def _nothing_at_stake(kind: str) -> str:
    return "Widening any one edge gains nothing" if kind == "gain" else "No flow can be lost"


@sentence
def _most_at_stake(kind: str, edge: Sequence[Hashable], n_alike: int, amount: float, value: float) -> str:
    which = route(edge) + (
        f" (or any of {n_alike - 1:,} more)" if n_alike > 2 else " (or one other)" * (n_alike - 1)
    )
    if kind == "loss":
        return f"Losing {which} costs {number(amount)} of the flow of {number(value)}"
    if amount == math.inf:
        return f"Widening {which} raises the flow without limit"
    return f"Widening {which} can raise the flow by {number(amount)}, to {number(_sum(value, amount))}"


@sentence
def _widened(capacity: float, gain: float) -> str:
    return f"For that, its capacity must grow from {number(capacity)} to {number(_sum(capacity, gain))}."


@sentence
def _why_it_loses(n_edges: int) -> str:
    missed = count(n_edges, "edge") if n_edges else "none"
    return f"A lost edge costs the part of its flow that finds no way round. Here {missed} would be missed."


@sentence
def _why_it_gains(n_edges: int, n_unlimited: int) -> str:
    told = f"Only an edge that is in every minimum cut can gain, and here that is {count(n_edges, 'edge')}."
    if not n_unlimited:
        return f"{told} The gain ends where a cut without that edge becomes the narrowest."
    return f"{told} A gain has no limit if the edge is in every cut of finite capacity."


@sentence
def _why_none_gains(at_least: int, complete: bool, value: float) -> str:
    if at_least == 1:
        return f"No edge is in every minimum cut. Whichever edge is widened, the flow stays {number(value)}."
    return (
        f"There are {amount_of_cuts(at_least, complete)} minimum cuts, and no edge is in all of them. "
        f"Whichever edge is widened, one of them still holds the flow to {number(value)}."
    )


@sentence
def _edges_at_stake(kind: str, n_edges: int, n_listed: int) -> str:
    return f"{count(n_edges, 'edge')} with a {kind}" + (
        f", the first {n_listed}" if n_listed < n_edges else ""
    )
