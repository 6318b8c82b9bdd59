"""What widening or losing each edge would do, as colours and as words."""

import math
from typing import NamedTuple

import numpy as np

from flowviz._drawing.board import TextTable
from flowviz._drawing.legend import Key
from flowviz._drawing.palette import RAMP
from flowviz._network.graph import Graph
from flowviz._text import count, number, shorten
from flowviz._trace.flow_record import FlowRecord

STAKE_NAMES = {"Gain if widened": "gain", "Loss if it fails": "loss"}  # in a menu
NOTHING = {"gain": Key("no gain", "edge", "line"), "loss": Key("no loss", "edge", "line")}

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
        self._amounts = {self._edge(stake.arc): stake.amount for stake in self.ranked}
        amounts = sorted(set(self._amounts.values()))
        n_classes = min(len(amounts), len(_COLOURS))
        places = np.linspace(len(_COLOURS) - 1, 0, n_classes).round().astype(int)[::-1]
        self._keys: dict[float, Key] = {}
        for rank, place in enumerate(places):
            own = amounts[rank * len(amounts) // n_classes : (rank + 1) * len(amounts) // n_classes]
            span = " to ".join(dict.fromkeys(map(number, (own[0], own[-1]))))
            self._keys |= dict.fromkeys(own, Key(f"{_VERBS[kind]} {span}", _COLOURS[place], "line"))

    @property
    def legend(self) -> list[Key]:
        return [*dict.fromkeys(self._keys.values()), NOTHING[self.kind]]

    @property
    def title(self) -> str:
        if not self.ranked:
            return "Widening any one edge gains nothing" if self.kind == "gain" else "No flow can be lost"
        best, change = self.ranked[0], "Widening" if self.kind == "gain" else "Losing"
        ties = sum(stake.amount == best.amount for stake in self.ranked)
        edge = " → ".join(_ends(self.flow.graph, best.arc)) if ties == 1 else f"one of {ties:,} edges"
        if best.amount == math.inf:
            return f"Widening {edge} raises the flow without limit"
        value = number(self.flow.value)
        told = f"adds {number(best.amount)} to" if self.kind == "gain" else f"costs {number(best.amount)} of"
        return f"{change} {edge} {told} the flow of {value}"

    @property
    def reason(self) -> str:
        if self.kind == "loss":
            return (
                "A lost edge costs the part of its flow that finds no way round. "
                f"Here {count(len(self.ranked), 'edge')} would be missed."
            )
        if self.ranked:
            return (
                f"Only an edge that is in every minimum cut can gain, and here that is "
                f"{count(len(self.ranked), 'edge')}. The gain ends where another cut becomes the narrowest."
            )
        return (
            f"There are {self.flow.cuts.amount} minimum cuts, and no edge is in all of them. "
            f"Whichever edge is widened, another cut still holds the flow to {number(self.flow.value)}."
        )

    def colour(self, arc: int) -> str:
        return self._keys.get(self._amounts.get(self._edge(arc), 0), NOTHING[self.kind]).colour

    def text(self, arc: int) -> str:
        return f"{_SIGNS[self.kind]}{number(self._amounts.get(self._edge(arc), 0))}"

    def table(self) -> TextTable:
        rows = [[*_ends(self.flow.graph, arc), number(amount)] for arc, amount in self.ranked[:_MOST_ROWS]]
        title = f"{count(len(self.ranked), 'edge')} with a {self.kind}"
        if len(rows) < len(self.ranked):
            title += f", the first {len(rows)}"
        return TextTable(title, ["from", "to", self.kind], rows, text_columns=2)

    def _edge(self, arc: int) -> int:
        return int(self.flow.graph.arcs.edge[arc]) >> 1


def _ends(graph: Graph, arc: int) -> list[str]:
    return [shorten(label, 24) for label in graph.labels.of(graph.ends(np.array([arc])).ravel())]
