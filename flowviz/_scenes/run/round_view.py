"""One round as the pictures need it: who lies in which layer, and at which step each thing happens."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from flowviz._drawing.palette import CLASS_KEYS
from flowviz._drawing.picture import Dot, When
from flowviz._network.arcs import arcs_of, degrees, tails_of
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import number, shorten
from flowviz._trace.steps import Round, path_nodes
from flowviz._trace.tally import Tally

SIDE_NAMES = ("forward", "backward")


@dataclass(frozen=True)
class Timing:
    """The steps at which a round's events happen."""

    begin: int
    expanded: tuple[np.ndarray, np.ndarray]  # per side, by depth
    met: int
    skipped: int
    paths: np.ndarray
    end: int

    def found(self, side: int, depth: int) -> int:
        return int(self.expanded[side][depth - 1]) if depth else self.begin

    def at_once(self, step: int) -> "Timing":
        """Let the whole round happen in one step."""
        forward, backward, paths = (np.full_like(steps, step) for steps in (*self.expanded, self.paths))
        return Timing(step, (forward, backward), step, step, paths, step)


@dataclass(frozen=True)
class RoundView:
    """A round, the residual network in which it began, and its timing."""

    net: Network
    terminals: Terminals
    round: Round
    bidirectional: bool
    earlier: Tally  # the flow of the rounds before
    timing: Timing

    def at_once(self, step: int) -> "RoundView":
        return replace(self, timing=self.timing.at_once(step))

    @property
    def whole(self) -> When:
        return self.timing.begin, self.timing.end

    def depth(self, side: int) -> int:
        """How many layers a side expanded. Its final frontier has this depth."""
        return len(self.timing.expanded[side])

    def layers(self, side: int, first: int, last: int) -> np.ndarray:
        """The nodes of a side's layers from depth `first` to `last`."""
        queue, bounds = self._queues[side], self._bounds[side]
        return queue[bounds[first] : bounds[last + 1]]

    def depths_of(self, side: int, nodes: np.ndarray) -> np.ndarray:
        """Each node's depth in a side's search, or -1."""
        return self._depths[side][nodes] - 1

    @cached_property
    def paths(self) -> np.ndarray:
        """The nodes of each augmenting path."""
        return path_nodes(self.net, self.round._steps.path_arcs)

    def outward_arcs(self, side: int, nodes: np.ndarray) -> np.ndarray:
        """The arcs by which a side's search goes from `nodes` to their next layer."""
        arcs = self.net._arcs
        owned = arcs_of(arcs, nodes)
        depths = np.repeat(self.depths_of(side, nodes), degrees(arcs, nodes))
        owned = owned[(depths >= 0) & (self.depths_of(side, arcs.head[owned]) == depths + 1)]
        return owned[self.earlier.is_open(owned if side == FORWARD else arcs.twin[owned])]

    def layered_arcs(self, nodes: np.ndarray) -> list[tuple[int, int, int, int, int]]:
        """List (arc, tail, head, side, step scanned) of the layered network among `nodes`, sinkwards."""
        arcs, rows = self.net._arcs, []
        for side in (FORWARD, BACKWARD):
            outward = self.outward_arcs(side, nodes)
            outward = outward[np.isin(arcs.head[outward], nodes)]
            steps = self.timing.expanded[side][self.depths_of(side, tails_of(arcs, outward))]
            sinkward = outward if side == FORWARD else arcs.twin[outward]
            columns = (sinkward, tails_of(arcs, sinkward), arcs.head[sinkward], steps)
            rows += [(a, u, v, side, step) for a, u, v, step in np.column_stack(columns).tolist()]
        return rows

    def history(self, node: int) -> list[tuple[str, When]]:
        """The classes that a node passes through during the round."""
        timing = self.timing
        changes = [(timing.begin, "untouched")]
        depths = [int(self._depths[side][node]) - 1 for side in (FORWARD, BACKWARD)]
        if not self.bidirectional:
            depths[BACKWARD] = -1
        for side, depth in enumerate(depths):
            if depth >= 0 and (len(changes) == 1 or timing.found(side, depth) < changes[1][0]):
                changes[1:] = [(timing.found(side, depth), f"next_{SIDE_NAMES[side]}")]
            if 0 <= depth < self.depth(side):
                changes.append((int(timing.expanded[side][depth]), SIDE_NAMES[side]))
        if min(depths) >= 0:
            changes.append((timing.met, "intersection"))
        elif node in self._skipped:
            changes.append((timing.skipped, "skipped"))
        ends = [step - 1 for step, _ in changes[1:]] + [timing.end]
        return [(name, (step, end)) for (step, name), end in zip(changes, ends, strict=True) if step <= end]

    def dots(self, node: int, x: float, y: float, radius: float) -> list[tuple[Dot, When]]:
        """Draw a node in each of its classes."""
        name, dots = describe(self.net, node), []
        for node_class, when in self.history(node):
            text, colour, shape = CLASS_KEYS[node_class]
            layers = [
                f"{SIDE_NAMES[side]} layer {depth}"
                for side in (FORWARD, BACKWARD)
                if (SIDE_NAMES[side] in colour or colour == "intersection")
                and (depth := self._depths[side][node] - 1) >= 0
            ]
            # Among large dots, an outline tells a grey frontier from the nodes that were not seen.
            outline = "ink" if node in self.roles else "muted" if "next" in colour and radius > 9 else "paper"
            tip = "\n".join([name, f"class: {text}", *layers])
            dots.append((Dot(x, y, radius, colour, shape, outline, tip, node_class, node), when))
        return dots

    @cached_property
    def roles(self) -> dict[int, str]:
        return terminal_roles(self.terminals)

    @cached_property
    def _queues(self) -> tuple[np.ndarray, np.ndarray]:
        forward, backward = self.round._steps.queues
        return forward, backward if self.bidirectional else self.terminals.sinks

    @cached_property
    def _bounds(self) -> list[np.ndarray]:
        rows = self.round._steps.layers
        found = [rows["found_end"][rows["side"] == side] for side in (FORWARD, BACKWARD)]
        return [np.r_[0, len(self.terminals[side]), found[side]] for side in (FORWARD, BACKWARD)]

    @cached_property
    def _depths(self) -> np.ndarray:
        depths = np.zeros((2, self.net.n_nodes), dtype=np.int32)  # pages of zeros cost nothing until touched
        for side, bounds in enumerate(self._bounds):
            depths[side, self._queues[side]] = np.repeat(np.arange(1, len(bounds)), np.diff(bounds))
        return depths

    @cached_property
    def _skipped(self) -> set[int]:
        return set(self.round._steps.skipped.tolist())


def terminal_roles(terminals: Terminals) -> dict[int, str]:
    """Map each terminal node to "source" or "sink"."""
    return dict.fromkeys(terminals.sources.tolist(), "source") | dict.fromkeys(
        terminals.sinks.tolist(), "sink"
    )


def describe(net: Network, node: int) -> str:
    """Return the first lines of a node's tooltip."""
    first = net._arcs.first
    return f"{shorten(net._labels.of([node])[0], 80)}\ndegree {number(int(first[node + 1] - first[node]))}"
