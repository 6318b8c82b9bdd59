"""A matching as its pairs, with the few nodes that show why no larger one exists."""

import numpy as np

from flowviz._drawing.board import TextTable
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import fitted
from flowviz._drawing.nodes import Spot, describe, glow, link, node_dot
from flowviz._drawing.picture import Dot, Picture, Text
from flowviz._network.arcs import arcs_of
from flowviz._scenes.keys import CURRENT_PATH
from flowviz._scenes.shading import Shaded
from flowviz._sentence import sentence
from flowviz._text import count, shorten
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord
from flowviz.reductions import original

_LEAST_PITCH, _MOST_PITCH, _FOOT = 14, 52, 18
_MOST_ROWS = 200
_CHOSEN, _POSSIBLE = Key("chosen pair", "ink", "line"), Key("possible pair", "edge", "line", 1)
_PAIRED, _ALONE = Key("has a partner", "forward", "circle"), Key("has none", "resting", "circle", 1)
_COVERING = Key("every possible pair has one of these", "cut", "ring", 2)


def is_matching(flow: FlowRecord) -> bool:
    """Whether this is the question that `reductions.matching` poses."""
    graph = flow.graph
    last_two = [[graph.n_nodes - 2], [graph.n_nodes - 1]]
    return graph.is_matching and [nodes.tolist() for nodes in flow.terminals] == last_two


@sentence
def matching_claim(n_pairs: float) -> str:
    return f"At most {count(n_pairs, 'pair')} can be chosen"


@sentence
def matching_proof(n_pairs: float) -> str:
    ringed = "the ringed node" if n_pairs == 1 else f"one of the {count(n_pairs, 'ringed node')}"
    return f"Every possible pair has {ringed}, and nobody can be in two pairs. So no more can be chosen."


@sentence
def _chosen_pairs(n_pairs: float, n_listed: int) -> str:
    return count(n_pairs, "chosen pair") + (f", the first {n_listed}" if n_listed < n_pairs else "")


def pair_table(flow: FlowRecord) -> TextTable:
    graph, chosen = flow.graph, sorted(flow.all_paths, key=lambda path: path.nodes)[:_MOST_ROWS]
    rows = [[shorten(original(label), 80) for label in graph.labels.of(path.nodes[1:3])] for path in chosen]
    edges = [{"edge": graph.edge_of(path.arcs[1])} for path in chosen]
    return TextTable(_chosen_pairs(flow.value, len(rows)), ["left", "right"], rows, (), 2, edges)


def pairs_picture(
    flow: FlowRecord, cut: CutRecord, lit: list[FlowPath], width: float, height: float
) -> Shaded:
    """Partners share a row, and those without one follow. Step i lights the i-th of the `lit` paths."""
    graph, (sources, sinks) = flow.graph, flow.terminals
    partners = dict(sorted((path.nodes[1], path.nodes[2]) for path in flow.all_paths))
    everyone = [graph.arcs.head[arcs_of(graph.arcs, nodes)].tolist() for nodes in (sources, sinks)]
    columns = [
        list(dict.fromkeys([*paired, *nodes]))
        for paired, nodes in zip((partners, partners.values()), everyone, strict=True)
    ]
    n_rows = min(max(map(len, columns)), max(int((height - _FOOT) // _LEAST_PITCH), 1))
    pitch = min((height - _FOOT) / max(n_rows, 1), _MOST_PITCH)
    height = min(height, pitch * (n_rows + 1) + _FOOT)
    picture, top = Picture(width, height, "cut"), (height - _FOOT - pitch * (n_rows - 1)) / 2
    # A cut edge at a terminal stands for its other end, and one in the middle for its left end.
    ends = graph.ends(cut.arcs)
    covering = set(np.where(ends[0] == sources[0], ends[1], ends[0]).tolist())
    radius, spots = min(pitch / 3.6, 7), {}
    for nodes, x, align in zip(columns, (0.32 * width, 0.68 * width), ("right", "left"), strict=True):
        for row, node in enumerate(nodes[:n_rows]):
            spots[node] = spot = Spot(x, top + pitch * row, radius)
            key = _PAIRED if row < len(partners) else _ALONE
            picture.add(node_dot(graph, node, spot, key))
            if node in covering:
                picture.add(Dot(spot.x, spot.y, 1.6 * radius, "cut", "ring", "cut", key=_COVERING), z=-1)
            name, aside = fitted(original(graph.label(node)), 0.32 * width - 22, 12), 2 * radius + 4
            text = Text(spot.x, spot.y, name, align=align, dx=aside if align == "left" else -aside)
            picture.add(text._replace(node=node, tip=describe(graph, node)))
    drawn = np.isin([graph.tails, graph.heads], list(spots)).all(axis=0)
    for edge in np.flatnonzero(drawn).tolist():
        left, right = int(graph.tails[edge]), int(graph.heads[edge])
        key, width_of_line = (_CHOSEN, 2.6) if partners.get(left) == right else (_POSSIBLE, 1)
        tip = " – ".join(shorten(original(label), 80) for label in graph.labels.of([left, right]))
        line = key.on(link(spots[left], spots[right]), width=width_of_line, edge=edge, tip=tip)
        picture.add(line, z=key == _CHOSEN)
    for step, (_, left, right, _) in enumerate((path.nodes for path in lit), 1):
        if left in spots:
            picture.add(glow(link(spots[left], spots[right]), CURRENT_PATH), (step, step), z=-1)
    if hidden := graph.n_nodes - 2 - len(spots):
        picture.add(
            Text(width / 2, height - _FOOT / 2, f"No room for {count(hidden, 'more node')}.", "muted", 11)
        )
    about = "The source and the sink are left out. The rings mark the minimum cut."
    return Shaded(picture, about)
