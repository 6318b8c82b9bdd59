"""Growth: what each step from the source to the sink costs in one round, paid from either end."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from flowviz._errors import InputError
from flowviz._network.arcs import arcs_of
from flowviz._network.graph import Graph
from flowviz._network.units import whole_numbers
from flowviz._solver.variants import searching
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.record import Grew, RoundRecord
from flowviz._trace.tally import Tally
from flowviz._trace.traced import Traced


class Layers(NamedTuple):
    """The layers that a search scans, from its own terminal outwards."""

    nodes: np.ndarray  # how many each has
    edges: np.ndarray

    def first(self, n_layers: int) -> "Layers":
        return Layers(self.nodes[:n_layers], self.edges[:n_layers])


class Growth(NamedTuple):
    """One round, searched from the source `alone`, and `forward` and `backward` from both ends."""

    alone: Layers
    forward: Layers
    backward: Layers
    meets: bool  # in the last round, the searches run out instead

    @property
    def one_end(self) -> int:
        return int(self.alone.edges.sum())

    @property
    def both_ends(self) -> int:
        return int(self.forward.edges.sum() + self.backward.edges.sum())


def recorded_growth(graph: Graph, plain: RoundRecord, balanced: RoundRecord) -> Growth:
    """Read it off the same round of Dinitz from one end and from both."""

    def layers(each: RoundRecord, side: int) -> Layers:
        return _counted(graph, [grew.scanned for grew in each.each(Grew) if grew.side == side])

    return Growth(
        layers(plain, FORWARD), layers(balanced, FORWARD), layers(balanced, BACKWARD), plain.distance > 0
    )


def growth_of(trace: Traced, number: int) -> tuple[Growth, Layers]:
    """Search the residual network of a round that finds a path. Also return all layers from the sink."""
    graph, (sources, sinks) = Graph(trace.network), trace._terminals
    is_open = _flow_before(trace, graph, number).is_open(np.arange(graph.n_arcs))
    alone = _layers_until(graph, is_open, sources, sinks)
    from_sink = _layers_until(graph, is_open[graph.arcs.twin], sinks, sources)
    if searching(trace._variant).bidirectional:
        n_forward = int(trace._counts["forward_depth"][number - 1])
    else:
        n_forward = _balanced(alone.edges.tolist(), from_sink.edges.tolist())
    backward = from_sink.first(len(alone.edges) - n_forward)
    return Growth(alone, alone.first(n_forward), backward, True), from_sink


def _flow_before(trace: Traced, graph: Graph, number: int) -> Tally:
    if number > (n_kept := len(trace.rounds)):
        raise InputError(
            f"This trace comes from an explorer, which keeps the paths of {n_kept - 1:,} rounds. "
            "Trace the pair with fv.trace to get them all."
        )
    return Tally(graph).plus(
        path
        for each in trace.rounds[: number - 1]
        for path in zip(each._steps.path_arcs.tolist(), whole_numbers(each._steps.path_amounts), strict=True)
    )


def _layers_until(graph: Graph, usable: np.ndarray, starts: np.ndarray, goals: np.ndarray) -> Layers:
    seen, layers = np.zeros(graph.n_nodes, dtype=bool), [starts]
    seen[starts] = True
    while True:
        arcs = arcs_of(graph.arcs, layers[-1])
        heads = graph.arcs.head[arcs[usable[arcs]]]
        found = heads[~seen[heads]]
        seen[found] = True
        if seen[goals].any() or not len(found):
            return _counted(graph, layers)
        layers.append(np.unique(found))


def _counted(graph: Graph, layers: Sequence[np.ndarray]) -> Layers:
    sizes = np.array([len(layer) for layer in layers], dtype=np.int64)
    if not layers:
        return Layers(sizes, sizes)
    return Layers(sizes, np.add.reduceat(graph.degrees(np.concatenate(layers)), np.cumsum(sizes) - sizes))


def _balanced(from_source: list[int], from_sink: list[int]) -> int:
    """Count the steps that go forward if the cheaper side always grows."""
    n_forward = 0
    for n_taken in range(len(from_source)):
        n_forward += from_source[n_forward] < from_sink[n_taken - n_forward]
    return n_forward
