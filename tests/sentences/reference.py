"""The algorithms once more, in plain Python and with fractions. It shares no code with flowviz."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import networkx as nx
from support import exact, rows


class Arcs:
    """Arc 2i runs along edge i, and arc 2i + 1 against it. A flow is a list with an amount for each arc."""

    def __init__(self, net):
        self.net, self.nodes, self.directed = net, list(net.nodes), net.directed
        self.edges = [(u, v, exact(capacity)) for u, v, capacity in rows(net.to_frame())]
        self.ends = [pair for u, v, _ in self.edges for pair in ((u, v), (v, u))]
        self.capacity = [each for *_, c in self.edges for each in (c, 0 if net.directed else c)]
        self.leaving = {node: [] for node in self.nodes}
        for arc, (tail, _) in enumerate(self.ends):
            self.leaving[tail].append(arc)

    def volume(self, nodes):
        return sum(len(self.leaving[node]) for node in nodes)

    def room(self, flow, arc):
        return self.capacity[arc] - flow[arc]

    def pushed(self, flow, path, amount):
        flow = list(flow)
        for arc in path:
            flow[arc] += amount
            flow[arc ^ 1] -= amount
        return flow

    def residual(self, flow):
        graph = nx.DiGraph([ends for arc, ends in enumerate(self.ends) if self.room(flow, arc) > 0])
        graph.add_nodes_from(self.nodes)
        return graph

    def distances(self, flow, starts, backward=False):
        graph = self.residual(flow)
        layers = nx.bfs_layers(graph.reverse() if backward else graph, list(starts))
        return {node: depth for depth, layer in enumerate(layers) for node in layer}

    def crossing(self, side):
        """Return the arcs of the edges that leave a set of nodes."""
        arcs = (arc for arc, (u, v) in enumerate(self.ends) if u in side and v not in side)
        return [arc for arc in arcs if not (self.directed and arc % 2)]

    def joined_to(self, nodes):
        graph = nx.Graph(self.ends)
        graph.add_nodes_from(self.nodes)
        return set().union(*(nx.node_connected_component(graph, node) for node in nodes))

    def value(self, sources, sinks, changed=None):
        """Return the maximum flow by networkx, after the capacities of some edges have `changed`."""
        graph = nx.DiGraph([*(("from", (0, s)) for s in sources), *(((0, t), "to") for t in sinks)])
        for place, (u, v, capacity) in enumerate(self.edges):
            for tail, head in [(u, v), (v, u)][: 2 - self.directed]:
                before = graph.get_edge_data((0, tail), (0, head), {"capacity": 0})["capacity"]
                graph.add_edge((0, tail), (0, head), capacity=before + (changed or {}).get(place, capacity))
        try:
            return nx.maximum_flow_value(graph, "from", "to", flow_func=nx.flow.edmonds_karp)
        except nx.NetworkXUnbounded:
            return math.inf


class Grow(NamedTuple):
    side: int
    depth: int
    scanned: list
    found: list
    edges: int
    frontiers: tuple = ()


class Move(NamedTuple):
    kind: str
    arc: int
    n_paths: int  # pushed before it
    reach: tuple = ()  # a node, and how many of its arcs have been looked at


class Path(NamedTuple):
    arcs: list
    amount: object
    before: list  # the flow


@dataclass
class Round:
    flow: list  # at its start
    depths: tuple  # of the nodes that each side has seen
    grows: list = field(default_factory=list)
    met: set = field(default_factory=set)
    moves: list = field(default_factory=list)
    paths: list = field(default_factory=list)
    cursors: dict = field(default_factory=dict)
    skipped: list = field(default_factory=list)
    is_given: bool = False

    def edges(self, side):
        return sum(grow.edges for grow in self.grows if grow.side == side)

    def steps(self, side):
        return [grow.edges for grow in self.grows if grow.side == side]

    @property
    def bfs(self):
        return self.edges(0) + self.edges(1)

    @property
    def dfs(self):
        return sum(self.cursors.values())

    @property
    def work(self):
        return self.bfs + self.dfs

    @property
    def length(self):
        return len(self.paths[0].arcs) if self.paths else 0

    @property
    def added(self):
        return sum(path.amount for path in self.paths)

    @property
    def closed_in(self):
        """The nodes of the side that ran out."""
        return set(self.depths[self.grows[-1].side])


class Run:
    """`algorithm` is "ford_fulkerson", "edmonds_karp" or anything with a Variant's switches."""

    def __init__(self, arcs, sources, sinks, algorithm, given=()):
        self.arcs, self.sources, self.sinks, self.algorithm = arcs, sources, sinks, algorithm
        self.two_ended, self.skips = (getattr(algorithm, name, False) for name in ("bidirectional", "skip"))
        self.balance = getattr(algorithm, "balance", "volume")
        self.rounds, self.flow, given = [], [0] * len(arcs.ends), list(given)
        while not self.rounds or self.rounds[-1].paths:
            self.rounds.append(each := Round(self.flow, (dict.fromkeys(sources, 0), dict.fromkeys(sinks, 0))))
            if given:
                self._take(each, given.pop(0))
            elif algorithm == "ford_fulkerson":
                self._search_deep(each)
            else:
                self._search_wide(each)

    @cached_property
    def value(self):
        return sum(each.added for each in self.rounds)

    @cached_property
    def work(self):
        return sum(each.work for each in self.rounds)

    def _push(self, each, path):
        each.paths.append(Path(list(path), min(self.arcs.room(self.flow, arc) for arc in path), self.flow))
        self.flow = self.arcs.pushed(self.flow, path, each.paths[-1].amount)

    def _open_arcs(self, node, side=0):
        return (arc for arc in self.arcs.leaving[node] if self.arcs.room(self.flow, arc ^ side) > 0)

    def _take(self, each, nodes):
        """Of parallel edges, a given path takes the one with most room."""
        steps = (
            [a for a in self._open_arcs(u) if self.arcs.ends[a][1] == v] for u, v in nx.utils.pairwise(nodes)
        )
        each.is_given = True
        self._push(each, [max(arcs, key=lambda arc: self.arcs.room(self.flow, arc)) for arcs in steps])

    def _side(self, each, frontiers):
        if not self.two_ended:
            return 0
        if callable(self.balance):
            return 0  # the tests' own rule
        if self.balance == "alternate":
            return len(each.grows) % 2
        forward, backward = map(self.arcs.volume if self.balance == "volume" else len, frontiers)
        return int(forward >= backward)

    def _search_wide(self, each):
        frontiers, came_by, met = [self.sources, self.sinks], {}, []
        while all(frontiers) and not met:
            side, found = self._side(each, frontiers), []
            seen, scanned = each.depths[side], frontiers[side]
            for arc in (arc for node in scanned for arc in self._open_arcs(node, side)):
                if (head := self.arcs.ends[arc][1]) not in seen:
                    seen[head], came_by[head] = seen[scanned[0]] + 1, arc
                    found.append(head)
            each.grows.append(
                Grow(side, seen[scanned[0]], scanned, found, self.arcs.volume(scanned), (*frontiers,))
            )
            frontiers[side], met = found, [node for node in found if node in each.depths[1 - side]]
        each.met = set(met)
        if met and self.algorithm == "edmonds_karp":
            path = [came_by[met[0]]]
            while (tail := self.arcs.ends[path[0]][0]) in came_by:
                path.insert(0, came_by[tail])
            self._push(each, path)
        elif met:
            self._block(each, set(frontiers[0]) - each.met)

    def is_level(self, each, arc):
        (tail, head), (ahead, behind) = self.arcs.ends[arc], each.depths
        return ahead.get(head) == ahead.get(tail, -9) + 1 or behind.get(head) == behind.get(tail, -9) - 1

    def _block(self, each, beyond):
        barred, cursors = beyond if self.skips else set(), each.cursors
        for source in self.sources:
            if source in beyond:  # one of several sources, and not among the nearest
                continue
            walk = []
            while True:
                node = self.arcs.ends[walk[-1]][1] if walk else source
                place, own, n_paths = cursors.setdefault(node, 0), self.arcs.leaving[node], len(each.paths)
                if node in self.sinks:
                    each.moves.append(Move("augment", -1, n_paths))
                    self._push(each, walk)
                    walk = []
                elif place == len(own):
                    if not walk:
                        break
                    each.moves.append(Move("retreat", walk[-1], n_paths, (node, place)))
                    cursors[self.arcs.ends[walk.pop()][0]] += 1
                elif not (self.arcs.room(self.flow, arc := own[place]) > 0 and self.is_level(each, arc)):
                    cursors[node] += 1
                elif (head := self.arcs.ends[arc][1]) in barred:
                    if head not in each.skipped:
                        each.moves.append(Move("skip", arc, n_paths, (node, place + 1)))
                        each.skipped.append(head)
                    cursors[node] += 1
                else:
                    each.moves.append(Move("advance", arc, n_paths, (node, place + 1)))
                    walk.append(arc)

    def _search_deep(self, each):
        seen, tried = each.depths[0], {}
        for source in self.sources:
            walk = []
            while True:
                node = self.arcs.ends[walk[-1]][1] if walk else source
                rest = self.arcs.leaving[node][tried.setdefault(node, 0) :]
                leads_on = [
                    self.arcs.room(self.flow, a) > 0 and self.arcs.ends[a][1] not in seen for a in rest
                ]
                cost = leads_on.index(True) + 1 if any(leads_on) else len(rest)
                found = [self.arcs.ends[rest[cost - 1]][1]] if any(leads_on) else []
                tried[node] += cost
                each.grows.append(Grow(0, len(walk), [node], found, cost))
                each.moves.append(Move("", rest[cost - 1] if found else walk[-1] if walk else -1, 0))
                if found:
                    walk.append(rest[cost - 1])
                    seen[found[0]] = len(walk)
                    if found[0] in self.sinks:
                        return self._push(each, walk)
                elif not walk:
                    break
                else:
                    walk.pop()
        return None
