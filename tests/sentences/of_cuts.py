"""Checks of what is said about cuts, gains, matchings and trees, by networkx and by brute force."""

import itertools
import math
from functools import cached_property

import networkx as nx
import pytest
from sentences.checking import checks, same
from support import brute_force_cuts

from flowviz._scenes import sketch
from flowviz._scenes.cut import board, image, matching, stakes, words
from flowviz._scenes.cut.close_up import picture as close_up
from flowviz._scenes.quiz import attempt
from flowviz._scenes.tree import words as tree_words


class Cut:
    """A cut that a view shows. `side` is its source side."""

    def __init__(self, arcs, sources=(), sinks=(), side=()):
        self.arcs, self.has_coordinates = arcs, False
        self.show(sources, sinks, side)

    def show(self, sources, sinks, side):
        self.sources, self.sinks, self.side = list(sources), list(sinks), set(side)
        self.capacities = [self.arcs.capacity[arc] for arc in self.arcs.crossing(self.side)]
        joined = self.arcs.joined_to([*sources, *sinks])
        self.sides = joined & self.side, joined - self.side

    def full_edges(self, side):
        return frozenset(arc for arc in self.arcs.crossing(side) if self.arcs.capacity[arc])

    @cached_property
    def value(self):
        return self.arcs.value(self.sources, self.sinks)

    @cached_property
    def all_cuts(self):
        """The source sides of all minimum cuts, the smallest first, or None in too large a network."""
        return (
            brute_force_cuts(self.arcs.net, self.sources, self.sinks)[1]
            if len(self.arcs.nodes) < 12
            else None
        )

    @cached_property
    def stakes(self):
        def after(capacity):
            return [
                self.arcs.value(self.sources, self.sinks, {e: capacity}) for e in range(len(self.arcs.edges))
            ]

        return {"gain": [v - self.value for v in after(math.inf)], "loss": [self.value - v for v in after(0)]}

    def counts_cuts(self, at_least, complete):
        if self.all_cuts is None:
            return True
        n_cuts = len({*map(self.full_edges, self.all_cuts)})
        return n_cuts == at_least if complete else n_cuts >= at_least

    def between(self, first, second):
        return self.arcs.value([first], [second])


@checks(words._fills)
def _(seen, value, unit, n_edges, has_idle_edges, side, n_nodes, n_terminals):
    assert same(value, seen.value)
    assert sum(seen.capacities) == seen.value
    assert (n_edges, has_idle_edges) == (sum(map(bool, seen.capacities)), 0 in seen.capacities)
    assert (n_nodes, n_terminals) == (len(seen.sides[side]), len((seen.sources, seen.sinks)[side]))


@checks(words._holds)
def _(seen, n_edges, capacity, of_each, unit):
    full = [*filter(None, seen.capacities)]
    assert n_edges == len(full)
    assert same(capacity, sum(full))
    assert of_each is None or all(same(of_each, each) for each in full)


@checks(words._as_narrow)
def _(seen, sources, sinks, at_least, complete, nearest):
    assert (sources, sinks) == (seen.sources, seen.sinks)
    assert seen.counts_cuts(at_least, complete)
    if nearest and seen.all_cuts:
        assert seen.full_edges(seen.side) == seen.full_edges(seen.all_cuts[0 if nearest == "source" else -1])


@checks(words._on_neither_side)
def _(seen, n_nodes):
    assert n_nodes == len(seen.arcs.nodes) - sum(map(len, seen.sides))


@checks(close_up._idle_edges)
def _(seen, n_edges):
    assert n_edges == seen.capacities.count(0)


@checks(image._ties_not_drawn)
def _(seen, n_edges):
    terminals = {*seen.sources, *seen.sinks}
    assert n_edges == sum(bool(terminals & {*seen.arcs.ends[arc]}) for arc in seen.full_edges(seen.side))


@checks(board._cut_edges)
def _(seen, n_edges, n_listed):
    assert (n_edges, n_listed) == (len(seen.capacities), len(seen.table.rows))


@checks(board._path_title)
def _(seen, rank):
    seen.carried = [] if rank == 1 else seen.carried
    assert rank == len(seen.carried) + 1


@checks(board._flows_along)
def _(seen, amount, value, path):
    assert same(value, seen.value)
    assert path[0] in seen.sources
    assert path[-1] in seen.sinks
    for step in itertools.pairwise(path):
        room = sum(c for ends, c in zip(seen.arcs.ends, seen.arcs.capacity, strict=True) if ends == step)
        assert amount <= room * (1 + 1e-12)
    assert sum((u in seen.side) != (v in seen.side) for u, v in itertools.pairwise(path)) == 1
    seen.carried.append(amount)


@checks(board._paths_cross_once)
def _(seen, n_listed, rest):
    assert n_listed == len(seen.carried)
    assert same(rest + math.fsum(seen.carried), seen.value)


@checks(stakes._nothing_at_stake)
def _(seen, kind):
    assert not any(seen.stakes[kind])


@checks(stakes._most_at_stake)
def _(seen, kind, edge, n_alike, amount, value):
    most = [place for place, each in enumerate(seen.stakes[kind]) if each == max(seen.stakes[kind])]
    assert same(amount, max(seen.stakes[kind]))
    assert same(value, seen.value)
    assert n_alike == len(most)
    assert {*edge} in [{*seen.arcs.edges[place][:2]} for place in most]


@checks(stakes._widened)
def _(seen, capacity, gain):
    gains = seen.stakes["gain"]
    place = next(
        i for i, edge in enumerate(seen.arcs.edges) if same(capacity, edge[2]) and same(gain, gains[i])
    )
    assert gains[place] == max(gains)
    told = seen.text.split()[-1].rstrip(".").replace(",", "")
    assert "≈" in told or float(told) == pytest.approx(float(seen.arcs.edges[place][2] + gains[place]))


@checks(stakes._why_it_loses)
def _(seen, n_edges):
    assert n_edges == sum(map(bool, seen.stakes["loss"]))


@checks(stakes._why_it_gains)
def _(seen, n_edges, n_unlimited):
    gaining = {place for place, gain in enumerate(seen.stakes["gain"]) if gain}
    assert (n_edges, n_unlimited) == (len(gaining), seen.stakes["gain"].count(math.inf))
    assert not n_unlimited or "ends" not in seen.text
    if seen.all_cuts:
        assert gaining == set.intersection(
            *({arc // 2 for arc in seen.arcs.crossing(s)} for s in seen.all_cuts)
        )


@checks(stakes._why_none_gains)
def _(seen, at_least, complete, value):
    assert not any(seen.stakes["gain"])
    assert seen.counts_cuts(at_least, complete)
    assert same(value, seen.value)


@checks(stakes._edges_at_stake)
def _(seen, kind, n_edges, n_listed):
    assert (n_edges, n_listed) == (sum(map(bool, seen.stakes[kind])), len(seen.table.rows))


@checks(matching.matching_claim)
def _(seen, n_pairs):
    assert n_pairs == len(nx.max_weight_matching(nx.Graph(seen.possible), maxcardinality=True))


@checks(matching.matching_proof)
def _(seen, n_pairs):
    assert n_pairs == len(seen.ringed)
    assert all(seen.ringed & {*pair} for pair in seen.possible)


@checks(matching._chosen_pairs)
def _(seen, n_pairs, n_listed):
    assert (n_pairs, n_listed) == (seen.value, len(seen.table.rows))


@checks(sketch.maximum_is)
def _(seen, value):
    assert same(value, seen.value)


@checks(sketch.after_changes)
def _(seen, before, now):
    assert same(before, seen.original.value(seen.sources, seen.sinks))
    assert same(now, seen.value)


@checks(attempt._your_flow)
def _(seen, algorithm, value):
    assert same(value, seen.value)


def fills_an_end(seen, first, second):
    around = (sum(seen.arcs.capacity[arc] for arc in seen.arcs.leaving[node]) for node in (first, second))
    return seen.between(first, second) == min(around)


@checks(tree_words.tree_rule)
def _(seen, all_trivial):
    first, *others = seen.arcs.nodes
    for other in others[:5]:
        path = nx.shortest_path(seen.tree, first, other)
        assert same(
            min(seen.tree.edges[e]["weight"] for e in itertools.pairwise(path)), seen.between(first, other)
        )
    finite = (edge for *edge, weight in seen.tree.edges(data="weight") if weight < math.inf)
    assert all_trivial == all(fills_an_end(seen, *edge) for edge in finite)


@checks(tree_words.edges_drawn)
def _(seen, n_drawn, n_edges):
    assert n_drawn < n_edges == len(seen.tree.edges)


@checks(tree_words.flow_between)
def _(seen, source, sink, value):
    assert same(value, seen.between(source, sink))
    seen.pair = source, sink


@checks(tree_words.inseparable)
def _(seen):
    assert seen.between(*seen.pair) == math.inf


@checks(tree_words.lightest_edge)
def _(seen, source, sink, lower, upper):
    assert {lower, upper} in [
        {*edge} for edge in itertools.pairwise(nx.shortest_path(seen.tree, source, sink))
    ]
    assert same(seen.tree.edges[lower, upper]["weight"], seen.between(source, sink))
    seen.show(
        [source],
        [sink],
        nx.node_connected_component(nx.restricted_view(seen.tree, [], [(lower, upper)]), source),
    )


@checks(tree_words.leaves_sides)
def _(seen, source, with_source, with_sink):
    assert ([source], [with_source, with_sink]) == (seen.sources, [*map(len, seen.sides)])


@checks(tree_words.kind_of_cut)
def _(seen, capacity, is_trivial):
    assert same(capacity, sum(seen.capacities))
    assert is_trivial == fills_an_end(seen, *seen.pair)


@checks(tree_words.groups_at)
def _(seen, k):
    pairs = itertools.combinations(seen.arcs.nodes, 2)
    if len(seen.arcs.nodes) > 10:  # too many for all
        pairs = seen.tree.edges
    graph = nx.Graph([pair for pair in pairs if float(seen.between(*pair)) >= k])
    seen.groups = list(nx.connected_components(graph))


@checks(tree_words.falls_apart)
def _(seen, k, n_groups, n_alone):
    assert (n_groups, n_alone) == (len(seen.groups), len(seen.arcs.nodes) - sum(map(len, seen.groups)))


@checks(tree_words.groups_listed)
def _(seen, n_groups, n_listed):
    assert (n_groups, n_listed) == (len(seen.groups), len(seen.table.rows))


@checks(tree_words.all_hang_from)
def _(seen, root):
    seen.parents, seen.weights = {node: root for node in seen.arcs.nodes if node != root}, {}


@checks(tree_words.cut_title)
def _(seen, rank, n_cuts, source, sink):
    assert (source, sink, n_cuts) == (seen.arcs.nodes[rank], seen.parents[source], len(seen.parents))


@checks(tree_words.cuts_from_parent)
def _(seen, source, parent, capacity, rehung):
    run = seen.solve(source, parent)
    seen.side = set(seen.arcs.distances(run.flow, [source]))
    assert same(capacity, run.value)
    assert {*rehung} == {node for node in seen.side - {source} if seen.parents.get(node) == parent}
    seen.parents |= dict.fromkeys(rehung, source)
    seen.weights[source] = run.value


@checks(tree_words.swaps)
def _(seen, source, parent, grandparent):
    assert seen.parents[parent] == grandparent
    assert grandparent in seen.side
    seen.parents |= {source: grandparent, parent: source}
    seen.weights |= {source: seen.weights[parent], parent: seen.weights[source]}


@checks(tree_words.tree_is_done)
def _(seen, n_cuts):
    tree = nx.Graph([(node, parent, {"weight": seen.weights[node]}) for node, parent in seen.parents.items()])
    assert n_cuts == len(seen.weights)
    for pair in itertools.combinations(seen.arcs.nodes[:6], 2):
        path = itertools.pairwise(nx.shortest_path(tree, *pair))
        assert min(tree.edges[edge]["weight"] for edge in path) == seen.between(*pair)
