"""What the parts of a close-up share: where the sides lie, and how flow is drawn."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import extent, overlaps
from flowviz._drawing.nodes import Spot, describe, link
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Band, Dot, Line, Picture, Text
from flowviz._network.graph import Graph
from flowviz._scenes.cut.stakes import NOTHING, Stakes
from flowviz._scenes.edges import edge_tip
from flowviz._scenes.keys import CUT_LINE, SIDE_KEYS
from flowviz._trace.tally import Tally

FULL_EDGE = CUT_LINE._replace(text="cut edge, full of flow")
FLOW = Key("flow", "forward", "line", 0, "{}", "flow")
IDLE = Key("edge without flow", "edge", "line", 11)
MIXED = Key("several edges at once", "muted", "line", 12)
HEADER, MARGINS, LINE = 34, 38, 14  # heights: of the headings, of what the gates leave free, of a text
BROAD = 7  # a wider strand is a band that narrows towards its node

_THINNEST, _SHORTEST_ARROW = 0.6, 22
_TINY = 2  # a pale rim around so small a dot would hide its edges


class Region(NamedTuple):
    """The room of one side. `near` is its edge at the border, and `far` the opposite one."""

    side: int
    near: float
    far: float
    top: float
    bottom: float

    def x(self, depth: float) -> float:
        """Go from the border, at 0, to the far edge, at 1."""
        return self.near + depth * (self.far - self.near)

    @property
    def width(self) -> float:
        return abs(self.far - self.near)

    @property
    def terminal_depth(self) -> float:
        """Where paths begin, with room for a name behind."""
        return 1 - min(92 / self.width, 0.25)

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


class Strand(NamedTuple):
    """One of the flow's paths, cut in two. Each half runs from its terminal to the border."""

    halves: tuple[list[int], list[int]]  # nodes
    arcs: tuple[list[int], list[int]]
    crossing: int
    units: int

    @property
    def length(self) -> int:
        return len(self.arcs[0]) + 1 + len(self.arcs[1])


class Gate(NamedTuple):
    """Where one cut edge crosses the border, or several that are bundled."""

    strands: list[Strand]
    y: float
    width: float
    is_labelled: bool

    @property
    def arcs(self) -> set[int]:
        return {strand.crossing for strand in self.strands}

    def end(self, side: int) -> int:
        return self.strands[0].halves[side][-1]


@dataclass
class CloseUpDrawing:
    """A close-up while it is being drawn."""

    picture: Picture
    graph: Graph
    flow: Tally
    roles: dict[int, str]
    stakes: Stakes | None
    total: int  # the flow, in units
    breadth: float  # the width of all of it
    dots: dict[int, Dot] = field(default_factory=dict)
    lines: dict[int, list[Line]] = field(default_factory=lambda: defaultdict(list))  # by arc
    broad: list[Line] = field(default_factory=list)  # the bands of cut edges
    notes: list[Text] = field(default_factory=list)

    def width(self, units: int) -> float:
        return units / self.total * self.breadth

    def key(self, arcs: Iterable[int], usual: Key) -> Key:
        """Return the look of a mark that stands for some arcs."""
        keys = set(map(self.stakes.key, arcs)) if self.stakes else {usual}
        return keys.pop() if len(keys) == 1 else MIXED

    @property
    def idle(self) -> Key:
        return NOTHING[self.stakes.kind] if self.stakes else IDLE

    def add_node(self, node: int, spot: Spot, side: int) -> None:
        text, colour, shape, *_ = SIDE_KEYS[side]
        outline = "ink" if node in self.roles else "paper" if spot.radius > _TINY else text_colour(colour)
        tip = f"{describe(self.graph, node)}\n{text}"
        self.dots[node] = Dot(*spot, text_colour(colour), shape, outline, tip, node=node)
        self.picture.add(self.dots[node], z=node in self.roles)

    def flow_line(self, tail: Spot, head: Spot, units: int, arcs: Sequence[int], arrow: bool = True) -> Line:
        width = max(self.width(units), _THINNEST)
        has_room = math.dist(tail[:2], head[:2]) > _SHORTEST_ARROW and width < BROAD
        return self.key(arcs, FLOW).on(link(tail, head, width=width, arrow=arrow and has_room))

    def add_line(self, line: Line, arcs: Collection[int], z: int) -> None:
        line = self.naming(line, arcs)
        self.picture.add(line, z=z)
        for arc in arcs:
            self.lines[arc].append(line)

    def naming(self, line: Line, arcs: Collection[int]) -> Line:
        """Let a line say which edge it is, unless it stands for several."""
        if len(arcs) > 1:
            return line
        (arc,) = arcs
        return line._replace(
            edge=self.graph.edge_of(arc), tip=edge_tip(self.graph, arc, self.flow.along(arc))
        )

    def add_route(self, middle: Line, arcs: Collection[int]) -> None:
        """Note the middle of a band of cut edges, which shows only when it or one of their paths is lit."""
        self.picture.add(self.naming(middle._replace(alpha=0, width=BROAD), arcs))
        self.broad.append(middle)
        for arc in arcs:
            self.lines[arc].append(middle._replace(width=_THINNEST))

    def join_gate(self, gate: Gate, region: Region, spot: Spot) -> None:
        """Continue a cut edge from the border to its end."""
        key = self.key(gate.arcs, FULL_EDGE)
        line = key.on(Line(region.near, gate.y, spot.x, spot.y, width=max(gate.width, _THINNEST)))
        if gate.width > BROAD:
            self.add_band([(region.near, gate.y, gate.width), (spot.x, spot.y, spot.radius)], key, 0.8)
            self.add_route(line, gate.arcs)
            return
        if gate.is_labelled:  # a curve, since a kink would look like a node
            points_in = region.side and gate.end(1) not in self.roles
            line = line._replace(arrow=(7 + gate.width) * points_in, gap=spot.radius + 1)
            line = line.towards((region.near + spot.x) / 2, gate.y)
        self.add_line(line, gate.arcs, z=2)

    def add_band(self, stops: Sequence[tuple[float, float, float]], key: Key, alpha: float) -> None:
        """Draw a band through some stops, each its x, its y and the width there."""
        xs, ys, widths = np.array(stops).T
        outline = np.concatenate([xs, xs[::-1]]), np.concatenate([ys - widths / 2, (ys + widths / 2)[::-1]])
        self.picture.add(Band(tuple(outline[0].tolist()), tuple(outline[1].tolist()), key.colour, alpha, key))

    def add_note(self, text: Text) -> None:
        """A note that would cover an earlier one is left out."""
        if not any(overlaps(extent(text), extent(other)) for other in self.notes):
            self.notes.append(text)
            self.picture.add(text)


def stacked(widths: Sequence[float], gaps: Sequence[float], middle: float) -> list[float]:
    """Return the middles of some strips, one under the other. A gap follows each but the last."""
    ends = np.cumsum(np.add(widths, [0, *gaps]))
    return (ends - np.divide(widths, 2) + middle - ends[-1] / 2).tolist()
