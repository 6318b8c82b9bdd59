"""The two boards of a Gomory-Hu tree: its cuts, and its groups."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from flowviz._drawing.board import Board, Step, TextTable
from flowviz._drawing.legend import Key
from flowviz._drawing.scales import category
from flowviz._scenes.cut.picture import cut_shading
from flowviz._scenes.cut.words import unconnected
from flowviz._scenes.keys import NODE, SIDE_KEYS
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._scenes.tree import words
from flowviz._scenes.tree.fold import Branch, Outline
from flowviz._scenes.tree.picture import (
    BOTTLENECK,
    ON_PATH,
    PLAIN_EDGE,
    PLAIN_NODE,
    TreeLook,
    starts_in_a_fold,
    tree_picture,
)
from flowviz._sentence import Sentence, together
from flowviz._text import count, number, shorten
from flowviz._trace.flow_record import CutRecord

Pair = tuple[int, int]

_GROUP_KEYS = [category("", place) for place in range(4)]
_OTHER_GROUP, _ALONE = (
    Key("in a smaller group", "muted", "circle", 10),
    Key("alone", "untouched", "circle", 11),
)
_JOINED, _BROKEN = Key("weight at least k", "ink", "line"), Key("weight below k", "edge", "line", 1)
_MAX_GROUP_ROWS, _MAX_LEVELS, _MOST_TRIED = 8, 500, 60
_NETWORK_WIDTH, _NETWORK_HEIGHT = 350, 360


class _Groups(NamedTuple):
    leaders: np.ndarray  # of each node
    sizes: np.ndarray  # by leader
    largest_first: list[int]  # the leaders of more than one node
    keys: dict[int, Key]  # of the first few


def cuts_board(
    outline: Outline, pair: Pair | None, listed: Sequence[int], width: float, height: float = math.inf
) -> Board:
    """Show the cut of `pair` or else the bare tree, and then a step for each `listed` edge."""
    needed = [*listed, *((*pair, outline.bottleneck(*pair)) if pair else ())]
    branches = outline.fold(needed, width, height)
    pairs = [pair, *map(outline.ends, listed)]
    looks = [_cut_look(outline, branches, each) for each in pairs]
    guide = "Step to see the most balanced cuts." if listed else ""
    return Board(
        about=together(_about(outline, branches), guide),
        rows=[[tree_picture(outline, branches, looks, width)]],
        steps=[_cut_step(outline, each) for each in pairs],
        tables=[_cut_table(outline, listed)] if listed else [],
    )


def groups_board(outline: Outline, k: float, width: float, height: float = math.inf) -> Board:
    """Show the groups that remain when the edges lighter than `k` are removed."""
    leaders, sizes, groups, keys = _groups(outline, k)
    branches = outline.fold(keys, width, height)
    look = TreeLook({}, {})
    for node, above, *_ in branches:
        look.nodes[node] = keys.get(leaders[node], _OTHER_GROUP if sizes[leaders[node]] > 1 else _ALONE)
        look.edges[node] = _JOINED if above >= 0 and outline.weight(node) >= k else _BROKEN
    return Board(
        about=together(_about(outline, branches), "A dot has the colour of the node that it names."),
        rows=[[tree_picture(outline, branches, [look], width)]],
        steps=[_group_step(k, sizes[groups].tolist(), len(leaders))],
        tables=[_group_table(outline, leaders, groups)] if groups else [],
    )


def with_cuts(
    board: Board, outline: Outline, pair: Pair | None, layout: str | None, scale: float = 1
) -> Board:
    """Set the network beside a board of cuts, with each step's cut on it."""
    steps = [
        Shading([], NODE)
        if each is None or outline.weight(outline.bottleneck(*each)) == math.inf
        else cut_shading(CutRecord(outline.tree.cut(*map(outline.label, each))))
        for each in (pair, *map(outline.ends, outline.listed))
    ]
    return _with_network(board, outline, steps, layout, scale)


def with_groups(board: Board, outline: Outline, k: float, layout: str | None, scale: float = 1) -> Board:
    """Set the network beside a board of groups, in their colours."""
    leaders, sizes, _, keys = _groups(outline, k)
    parts = [(np.flatnonzero(sizes[leaders] > 1), _OTHER_GROUP)]
    parts += [(np.flatnonzero(leaders == leader), key) for leader, key in keys.items()]
    return _with_network(board, outline, [Shading(parts, _ALONE)], layout, scale)


def _with_network(
    board: Board, outline: Outline, steps: list[Shading], layout: str | None, scale: float
) -> Board:
    drawn = shaded(
        outline.graph,
        steps,
        atlas_for(outline.graph, layout),
        scale * _NETWORK_WIDTH,
        scale * _NETWORK_HEIGHT,
    )
    about = together(board.about, "Right:", drawn.about)
    return replace(board, rows=[[board.rows[0][0], drawn.picture]], about=about)


def _groups(outline: Outline, k: float) -> _Groups:
    leaders = outline.leaders(k)
    sizes = np.bincount(leaders, minlength=len(leaders))
    groups = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > 1)].tolist()
    keys = {
        leader: key._replace(text=f"group {rank}: {count(int(sizes[leader]), 'node')}")
        for rank, (leader, key) in enumerate(zip(groups, _GROUP_KEYS, strict=False), 1)
    }
    return _Groups(leaders, sizes, groups, keys)


def levels(outline: Outline) -> list[float]:
    """Return the values of k at which the groups change, thinned out evenly if they are very many."""
    weights = np.unique(outline.weights[outline.preorder[1:]])
    picks = np.linspace(0, len(weights) - 1, min(len(weights), _MAX_LEVELS)).round().astype(int)
    return weights[picks].tolist() or [0]


def telling_level(outline: Outline) -> float:
    """Return the smallest of some values of k that leaves the most groups."""
    ks = levels(outline)
    return max(ks[:: 1 + len(ks) // _MOST_TRIED], key=lambda k: len(_groups(outline, k).largest_first))


def _about(outline: Outline, branches: list[Branch]) -> Sentence:
    n_nodes = outline.graph.n_nodes
    return together(
        "Removing a tree edge splits the nodes in two, and its weight is the capacity of that cut.",
        words.edges_drawn(len(branches) - 1, n_nodes - 1) if len(branches) < n_nodes else "",
        "A dashed edge starts at a folded node."
        if any(starts_in_a_fold(outline, b) for b in branches)
        else "",
    )


def _cut_look(outline: Outline, branches: list[Branch], pair: Pair | None) -> TreeLook:
    nodes = [branch.node for branch in branches]
    if pair is None:
        return TreeLook(dict.fromkeys(nodes, PLAIN_NODE), dict.fromkeys(nodes, PLAIN_EDGE))
    (source, sink), edge, below = pair, outline.bottleneck(*pair), outline.is_below
    sides = {node: SIDE_KEYS[below(node, edge) != below(source, edge)] for node in nodes}
    edges = {node: ON_PATH if below(source, node) != below(sink, node) else PLAIN_EDGE for node in nodes}
    return TreeLook(sides, edges | {edge: BOTTLENECK}, pair)


def _cut_step(outline: Outline, pair: Pair | None) -> Step:
    if pair is None:
        return Step("The tree", words.tree_rule(all_trivial=not outline.listed))
    edge = outline.bottleneck(*pair)
    source, sink, lower, upper = map(outline.label, (*pair, *outline.ends(edge)))
    title = words.flow_between(source, sink, weight := outline.weight(edge))
    if weight == math.inf:
        return Step(title, words.inseparable())
    cut = CutRecord(outline.tree.cut(source, sink))
    told = together(
        words.lightest_edge(source, sink, lower, upper),
        words.leaves_sides(source, *map(len, cut.attached)),
        words.kind_of_cut(weight, cut.result.trivial),
        unconnected(cut),
    )
    return Step(title, told)


def _cut_table(outline: Outline, listed: Sequence[int]) -> TextTable:
    rows = [
        [
            " – ".join(shorten(outline.label(end), 80) for end in outline.ends(edge)),
            number(int(outline.balance[edge])),
            number(outline.weight(edge)),
        ]
        for edge in listed
    ]
    header = ["tree edge", "cuts off", "capacity"]
    edges = [{"node": outline.graph.n_nodes + edge} for edge in listed]  # as `tree_picture` numbers them
    return TextTable("Most balanced non-trivial cuts", header, rows, list(range(1, len(rows) + 1)), 1, edges)


def _group_step(k: float, sizes: list[int], n_nodes: int) -> Step:
    return Step(words.groups_at(k), words.falls_apart(k, len(sizes), n_nodes - sum(sizes)))


def _group_table(outline: Outline, leaders: np.ndarray, groups: list[int]) -> TextTable:
    degrees, rows = np.diff(outline.graph.arcs.first), []
    for rank, leader in enumerate(groups[:_MAX_GROUP_ROWS], 1):
        members = np.flatnonzero(leaders == leader)
        hubs = outline.graph.labels.of(members[np.argsort(~degrees[members], kind="stable")[:3]])
        names = ", ".join(shorten(label, 80) for label in hubs) + (", …" if len(members) > 3 else "")
        rows.append([str(rank), names, number(len(members))])
    return TextTable(
        words.groups_listed(len(groups), len(rows)), ["group", "members", "nodes"], rows, text_columns=2
    )
