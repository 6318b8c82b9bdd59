"""The board that plays Gusfield's algorithm: each cut on the network, beside the tree so far."""

from collections.abc import Mapping, Sequence

from flowviz._drawing.board import Board, Step
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, glow
from flowviz._drawing.picture import Line, Picture, When
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._network.graph import Graph
from flowviz._scenes.edges import add_omissions, arc_lines, edge_tip
from flowviz._scenes.keys import CUT_EDGE, SIDE_KEYS, cut_band
from flowviz._scenes.tree import words
from flowviz._scenes.tree.picture import PLAIN_NODE
from flowviz._sentence import together
from flowviz._text import number
from flowviz._trees.gusfield_steps import Split, TreeSoFar, first_tree, splits

_SIZE = 440, 410  # in a narrower picture, the source and the sink would lose their names
_PSEUDOCODE = (
    "hang all from the first node",
    "for each other node s:",
    "  t = the parent of s",
    "  find a minimum s–t cut",
    "  re-hang t's children on",
    "    s's side from s",
    "  if t's parent is there too:",
    "    swap s and t",
    "return the tree",
)
_START, _CUT, _REHANG, _SWAP, _END = 0, 3, 4, 7, 8

_WAITING = Key("to the parent, not cut yet", "edge", "arrow")
_SETTLED = Key("to the parent, with its cut's capacity", "ink", "arrow", 1)
_MOVED = Key("re-hung or swapped", "highlight", "glow", 2)
_CUT_EDGE = CUT_EDGE._replace(text="this step's cut")


def gusfield_board(graph: Graph, scale: float = 1) -> Board:
    """Show the start, a step per cut, and the finished tree. A node has the same place in both pictures."""
    size = scale * _SIZE[0], scale * _SIZE[1]
    cuts, spots = list(splits(graph.network)), whole_spots(graph, *size)
    network, tree = Picture(*size, "network", title="Network"), Picture(*size, "tree", title="Tree so far")
    lines = arc_lines(graph, spots)
    edges = [lines[arc]._replace(tip=edge_tip(graph, arc)) for arc in graph.along]
    for line in edges:
        network.add(line._replace(width=1.3 if is_small(graph) else 0.8), z=1)
    trees = [first_tree(graph.n_nodes), *(cut.tree for cut in cuts), cuts[-1].tree]
    for step, (cut, so_far) in enumerate(zip([None, *cuts, None], trees, strict=True)):
        when = step, step
        lettering = _add_nodes(network, graph, spots, cut, edges, when)
        for arc in cut.cut_arcs.tolist() if cut else ():
            network.add(cut_band(lines[arc], _CUT_EDGE), when)
        if is_small(graph):
            for line, capacity in zip(edges, graph.capacities.tolist(), strict=True):
                if text := lettering.along_line(line, number(capacity)):
                    network.add(text._replace(colour="muted"), when)
            add_omissions(network, lettering, when)
        _add_tree(tree, graph, spots, cut, so_far, when)
    return Board(
        about="Each cut is found in the whole network. The tree shows what it changed.",
        rows=[[network, tree]],
        steps=[
            Step("Start", words.all_hang_from(graph.label(0)), _START),
            *(_cut_step(graph, cut) for cut in cuts),
            Step("The tree is done", words.tree_is_done(len(cuts)), _END),
        ],
        pseudocode=_PSEUDOCODE,
    )


def _add_nodes(
    picture: Picture,
    graph: Graph,
    spots: Mapping[int, Spot],
    cut: Split | None,
    lines: Sequence[Line],
    when: When,
) -> Lettering:
    looks = [SIDE_KEYS[node not in cut.source_side] if cut else PLAIN_NODE for node in range(graph.n_nodes)]
    roles = {cut.source: "source", cut.sink: "sink"} if cut else {}
    return add_coloured_nodes(picture, graph, spots, looks, roles, lines if is_small(graph) else [], when)


def _add_tree(
    picture: Picture, graph: Graph, spots: Mapping[int, Spot], cut: Split | None, tree: TreeSoFar, when: When
) -> None:
    hung = tree.graph(graph)
    curves = arc_lines(hung, spots)
    lines = {node: curves[arc]._replace(edge=-1) for node, arc in enumerate(hung.along, 1)}
    for node, line in lines.items():
        if node in tree.weights:
            picture.add(_SETTLED.on(line, width=2, arrow=10), when, z=2)
        else:
            picture.add(_WAITING.on(line, width=1.3, arrow=8), when, z=1)
    lettering = _add_nodes(picture, graph, spots, cut, list(lines.values()), when)
    for node, line in lines.items():
        if node in tree.weights and (text := lettering.along_line(line, number(tree.weights[node]))):
            picture.add(text, when)
    add_omissions(picture, lettering, when)
    if cut:
        picture.add(cut_band(lines[cut.sink if cut.swapped else cut.source], _CUT_EDGE), when)
        for node in cut.rehung + [cut.source] * cut.swapped:
            picture.add(glow(lines[node], _MOVED), when)


def _cut_step(graph: Graph, cut: Split) -> Step:
    source, sink = graph.label(cut.source), graph.label(cut.sink)
    told = words.cuts_from_parent(source, sink, cut.capacity, graph.labels.of(cut.rehung))
    if cut.swapped:
        told = together(told, words.swaps(source, sink, graph.label(cut.tree.parents[cut.source])))
    title = words.cut_title(cut.source, graph.n_nodes - 1, source, sink)
    return Step(title, told, _SWAP if cut.swapped else _REHANG if cut.rehung else _CUT)
