"""A student's flow so far, for print. On screen, web/practice.js draws it."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from flowviz._drawing.board import Board, Step
from flowviz._drawing.picture import Picture
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._errors import InputError
from flowviz._network.arcs import arcs_of
from flowviz._scenes.edges import NumberedEdges, arc_lines
from flowviz._scenes.keys import NODE, terminal_roles
from flowviz._scenes.run.search import HEIGHT, WIDTH
from flowviz._sentence import sentence
from flowviz._text import number, route
from flowviz._trace.record import RunRecord
from flowviz._trace.tally import Tally


def attempt_board(run: RunRecord, title: str, paths: Sequence[Sequence[int]], scale: float) -> Board:
    graph, flow = run.graph, flow_along(run, paths)
    picture = Picture(scale * WIDTH, scale * HEIGHT, "network")
    spots = whole_spots(graph, picture.width, picture.height, run.terminals)
    lines, looks = arc_lines(graph, spots), [NODE] * graph.n_nodes
    edges = NumberedEdges(picture, lines, [flow])
    lettering = add_coloured_nodes(
        picture, graph, spots, looks, terminal_roles(run.terminals), [*lines.values()]
    )
    edges.add_numbers(lettering)
    excess = flow.excess()
    value = graph.unit.amount(sum(excess[sink] for sink in run.terminals.sinks.tolist()))
    step = Step(_your_flow(title, value), "Edges show flow/capacity.")
    return Board("", [[picture]], [step])


def flow_along(run: RunRecord, paths: Sequence[Sequence[int]]) -> Tally:
    """Fill each path in turn. Parallel edges count as one and give back flow first, as in residual.js."""
    graph, flow = run.graph, Tally(run.graph)
    for path in paths:
        leaving = [(arcs_of(graph.arcs, np.array([tail])), head) for tail, head in pairwise(path)]
        steps = [arcs[graph.arcs.head[arcs] == head].tolist() for arcs, head in leaving]
        units = min((sum(map(flow.residual, arcs)) for arcs in steps), default=0)
        joins = units and path[0] in run.terminals.sources and path[-1] in run.terminals.sinks
        if not joins or len({*path}) < len(path):
            raise InputError(
                f"{route(graph.labels.of(path))} is no augmenting path at its turn. Leave it out."
            )
        for arcs in steps:
            left = units
            for undoing in (True, False):
                for arc in arcs:
                    share = min(left, max(-flow.along(arc), 0) if undoing else flow.residual(arc))
                    flow, left = flow.plus([([arc], share)]), left - share
    return flow


@sentence
def _your_flow(algorithm: str, value: float) -> str:
    return f"{algorithm}: your flow is {number(value)}"
