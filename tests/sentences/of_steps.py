"""Checks of what the steps of a search say. A reader follows them through a run of the reference."""

import networkx as nx
from sentences.checking import check, checks, same

from flowviz._scenes.run import dinitz_words, narrate_paths, narrate_walk, narrator, phrases, timeline


class Reader:
    """How far the steps have come: in which round, and after how many of its layers, moves and paths."""

    def __init__(self, run):
        self.run, self.arcs, self.number = run, run.arcs, 0

    def read(self, step):
        number = step.title.facts[0]
        if number != self.number:
            self.before, self.number, self.round = self.number, number, self.run.rounds[number - 1]
            self.n_grows = self.n_moves = self.n_paths = 0
            self._distances = {}
        check(self, step.caption)
        check(self, step.title)

    def flow(self, n_paths=None):
        paths = self.round.paths[: self.n_paths if n_paths is None else n_paths]
        return (
            self.arcs.pushed(paths[-1].before, paths[-1].arcs, paths[-1].amount) if paths else self.round.flow
        )

    def value(self):
        return sum(self.flow()[arc] for source in self.run.sources for arc in self.arcs.leaving[source])

    def distances(self, side):
        if side not in self._distances:
            starts = (self.run.sources, self.run.sinks)[side]
            self._distances[side] = self.arcs.distances(self.round.flow, starts, backward=side)
        return self._distances[side]

    def leads_to_the_sink(self, nodes, flow):
        """Whether the level graph has a path with room from any of some nodes."""
        reached, waiting = set(nodes), list(nodes)
        while waiting:
            for arc in self.arcs.leaving[waiting.pop()]:
                head = self.arcs.ends[arc][1]
                if (
                    head not in reached
                    and self.run.is_level(self.round, arc)
                    and self.arcs.room(flow, arc) > 0
                ):
                    reached.add(head)
                    waiting.append(head)
        return not reached.isdisjoint(self.run.sinks)

    def shortest(self):
        return min(self.distances(0).get(sink, len(self.arcs.nodes)) for sink in self.run.sinks)

    def next_grow(self):
        return self.round.grows[self.n_grows]

    def take_move(self, kind, ends):
        move = self.round.moves[self.n_moves]
        self.n_moves += 1
        assert (move.kind, self.arcs.ends[move.arc]) == (kind, ends)
        return move

    def take_paths(self, n_paths):
        self.taken, self.n_paths = (
            self.round.paths[self.n_paths : self.n_paths + n_paths],
            self.n_paths + n_paths,
        )
        pushes = [place for place, move in enumerate(self.round.moves) if move.kind == "augment"]
        self.n_moves = pushes[self.n_paths - 1] + 1 if pushes else 0
        return self.taken

    def labels(self, path):
        return [self.arcs.ends[path.arcs[0]][0], *(self.arcs.ends[arc][1] for arc in path.arcs)]

    def has_searched(self, cost):
        assert not any(grow.edges or grow.found for grow in self.round.grows[self.n_grows :])
        return cost is None or cost[:2] == (self.round.bfs, len(self.arcs.ends))


def are(nodes, expected):
    return nodes.size == len(set(expected)) and (nodes.labels is None or set(nodes.labels) == set(expected))


@checks(timeline._step_title)
def _(seen, number, what, standing):
    check(seen, what)
    check(seen, standing)
    if what == "the flow is maximum":
        assert same(float(seen.value()), seen.arcs.value(seen.run.sources, seen.run.sinks))


@checks(timeline._left_out)
def _(seen, first, last):
    assert (first, last) == (seen.before + 1, seen.number - 1)


@checks(narrator._flow_now)
@checks(narrator._flow_so_far)
def _(seen, value):
    assert same(value, seen.value())


@checks(dinitz_words.starts)
def _(seen, sources, sinks, two_ended):
    assert (sources, sinks, two_ended) == (seen.run.sources, seen.run.sinks, seen.run.two_ended)


@checks(narrate_paths._search_starts)
def _(seen, sources, sinks, depth_first):
    assert (sources, sinks) == (seen.run.sources, seen.run.sinks)
    assert depth_first == (seen.run.algorithm == "ford_fulkerson")


@checks(phrases.depths_reached)
def _(seen, noun, first, last):
    assert first == seen.next_grow().depth + 1
    seen.last_depth = last


@checks(narrator.scanning)
def _(seen, n_events, scanned, edges, found):
    rest = seen.round.grows[seen.n_grows :]
    if seen.run.algorithm == "ford_fulkerson" and scanned.labels is None:  # an event may hold many moves
        totals = (
            (sum(g.edges for g in rest[:n]), sum(len(g.found) for g in rest[:n]))
            for n in range(len(rest) + 1)
        )
        fitting = [n for n, total in enumerate(totals) if total == (edges, found.size)]
        n_events = n_events if n_events in fitting else fitting[0]
    grows, seen.n_grows = rest[:n_events], seen.n_grows + n_events
    assert scanned.labels is None or are(scanned, [node for grow in grows for node in grow.scanned])
    assert edges in (None, sum(grow.edges for grow in grows))
    assert found.size == sum(len(grow.found) for grow in grows)
    assert found.labels is None or set(found.labels) == {node for grow in grows for node in grow.found}
    if (last := vars(seen).pop("last_depth", None)) is not None:
        assert all(seen.distances(0)[node] == last for node in grows[-1].found)


@checks(dinitz_words.cheaper_side)
def _(seen, side, edges, rival):
    grow = seen.next_grow()
    assert (side, edges, rival) == (grow.side, grow.edges, seen.arcs.volume(grow.frontiers[1 - side]))
    assert edges < rival or (edges == rival and side == 1)


@checks(dinitz_words.smaller_side)
def _(seen, side, nodes, rival):
    grow = seen.next_grow()
    assert (side, nodes, rival) == (grow.side, len(grow.scanned), len(grow.frontiers[1 - side]))
    assert nodes < rival or (nodes == rival and side == 1)


@checks(dinitz_words.side_in_turn)
def _(seen, side, opens):
    assert (seen.run.balance, side, opens) == ("alternate", seen.n_grows % 2, not seen.n_grows)


@checks(dinitz_words.chosen_side)
def _(seen, side):
    assert callable(seen.run.balance)
    assert side == seen.next_grow().side


@checks(dinitz_words.several_layers)
def _(seen, n_forward, n_backward):
    sides = [grow.side for grow in seen.round.grows[seen.n_grows :][: n_forward + n_backward]]
    assert (sides.count(0), sides.count(1)) == (n_forward, n_backward)


@checks(dinitz_words.reaches_the_sink)
def _(seen, level, cost):
    assert level == seen.shortest()
    assert seen.has_searched(cost)


@checks(dinitz_words.meet)
def _(seen, nodes, length, cost):
    assert are(nodes, seen.round.depths[0].keys() & seen.round.depths[1].keys())
    assert length == seen.shortest()
    assert seen.has_searched(cost)


@checks(dinitz_words.beside_the_sink)
def _(seen):
    level = {node for node, depth in seen.distances(0).items() if depth == seen.shortest()}
    assert not seen.leads_to_the_sink(level - {*seen.run.sinks}, seen.round.flow)


@checks(dinitz_words.too_far)
def _(seen, nodes, ahead, behind):
    from_source, to_sink = seen.distances(0), seen.distances(1)
    assert are(nodes, seen.round.skipped)
    assert ahead + behind == seen.shortest()
    assert {node for node, depth in to_sink.items() if depth <= behind} == seen.round.depths[1].keys()
    assert all(
        from_source[node] == ahead and to_sink.get(node, 10**6) > behind for node in seen.round.skipped
    )


@checks(dinitz_words.skips)
def _(seen, nodes, spared):
    assert are(nodes, seen.round.skipped)
    assert spared in (None, seen.without_skipping.rounds[seen.number - 1].dfs - seen.round.dfs)


@checks(narrate_walk._advances)
def _(seen, here, there):
    arc = seen.take_move("advance", (here, there)).arc
    assert seen.arcs.room(seen.flow(), arc) > 0


@checks(narrate_walk._arrives)
def _(seen, here, path, room):
    seen.take_move("advance", (here, path.labels[-1]))
    assert path.labels == seen.labels(seen.round.paths[seen.n_paths])
    assert same(room, seen.round.paths[seen.n_paths].amount)


@checks(narrate_walk._retreats)
def _(seen, back_to, dead_end, is_known):
    arc = seen.take_move("retreat", (back_to, dead_end)).arc
    *earlier, _ = seen.round.moves[: seen.n_moves]
    assert not seen.leads_to_the_sink([dead_end], seen.flow())
    assert "this round" in seen.text.partition(".")[0]  # a later one may well go on from there
    assert is_known == any(move.kind == "retreat" and move.reach[0] == dead_end for move in earlier)
    assert arc not in [move.arc for move in seen.round.moves[seen.n_moves :]]


@checks(narrate_walk._stays_out)
def _(seen, here, skipped, spared):
    seen.take_move("skip", (here, skipped))
    assert seen.distances(0)[skipped] + seen.distances(1).get(skipped, 10**6) > seen.shortest()
    assert spared == seen.arcs.volume([skipped])


@checks(narrate_walk._walks_on)
def _(seen, n_moves, edges, dead_ends):
    def so_far():
        moves = [move for move in seen.round.moves[: seen.n_moves] if move.reach]
        looked_at = {node: min(reach, seen.round.cursors[node]) for node, reach in (m.reach for m in moves)}
        return sum(looked_at.values()), len({move.reach[0] for move in moves if move.kind == "retreat"})

    before = so_far()
    assert "augment" not in [move.kind for move in seen.round.moves[seen.n_moves :][:n_moves]]
    seen.n_moves += n_moves
    assert (before[0] + edges, before[1] + dead_ends) == so_far()


@checks(dinitz_words.one_path)
def _(seen, rank, n_paths):
    assert (rank, n_paths) == (seen.n_paths + 1, len(seen.round.paths))


@checks(dinitz_words.several_paths)
def _(seen, first, last, n_paths, carried):
    assert (first, n_paths) == (seen.n_paths + 1, len(seen.round.paths))
    assert same(carried, sum(path.amount for path in seen.take_paths(last + 1 - first)))


@checks(phrases._had_room)
def _(seen, path, amount, filled):
    (true,) = seen.take_paths(1)
    assert path.labels == seen.labels(true)
    assert same(amount, true.amount)
    assert filled == [seen.arcs.ends[arc] for arc in true.arcs if not seen.arcs.room(seen.flow(), arc)]


@checks(phrases._takes_back)
def _(seen, n_paths, losses, in_full):
    flows = enumerate(zip(seen.taken[0].before, seen.flow(), strict=True))
    lost = [(seen.arcs.ends[arc], had - max(has, 0)) for arc, (had, has) in flows if had > max(has, 0)]
    assert n_paths == len(seen.taken)
    for told, true in zip(
        *(sorted(each, key=lambda row: (str(row[0]), row[1])) for each in (losses, lost)), strict=True
    ):
        assert told[0] == true[0]
        assert same(told[1], true[1])


@checks(dinitz_words.blocked)
def _(seen, n_paths, length, added, value):
    assert not seen.leads_to_the_sink(seen.run.sources, seen.flow())
    assert (n_paths, length) == (seen.n_paths, seen.shortest())
    assert same(added, seen.round.added)
    assert same(value, seen.value())


@checks(dinitz_words.walk_cost)
def _(seen, edges, skipped, in_vain, two_ended):
    scanned = {node for grow in seen.round.grows for node in grow.scanned}
    beyond = seen.round.depths[0].keys() - scanned - seen.round.met
    assert (edges, skipped) == (seen.round.dfs, seen.arcs.volume(seen.round.skipped))
    assert in_vain == sum(seen.round.cursors.get(node, 0) for node in beyond)
    assert not seen.leads_to_the_sink(beyond, seen.round.flow)


@checks(dinitz_words.ran_out)
def _(seen, side):
    assert (side, []) == (seen.round.grows[-1].side, seen.round.grows[-1].found)


@checks(phrases._is_maximum)
def _(seen, lead, side, reached, cut, value):
    check(seen, lead)
    inside = set(seen.distances(side))
    assert are(reached, inside)
    crossing = seen.arcs.crossing({*seen.arcs.nodes} - inside if side else inside)
    assert not any(seen.arcs.room(seen.flow(), arc) for arc in crossing)
    assert same(value, sum(seen.arcs.capacity[arc] for arc in crossing))
    full = [seen.arcs.ends[arc] for arc in crossing if seen.arcs.capacity[arc]]
    assert cut is None or sorted(cut, key=str) == sorted(full, key=str)


@checks(narrate_paths._goes_deeper)
def _(seen, here, there, room, takes_back, tried):
    grow, arc = seen.next_grow(), seen.round.moves[seen.n_grows].arc
    seen.n_grows += 1
    assert (here, there) == seen.arcs.ends[arc]
    assert same(room, seen.arcs.room(seen.flow(), arc))
    assert takes_back == (seen.flow()[arc] < 0)
    assert tried in (None, grow.edges)


@checks(narrate_paths._goes_back)
def _(seen, here, parent, tried):
    grow, arc = seen.next_grow(), seen.round.moves[seen.n_grows].arc
    seen.n_grows += 1
    known = {*seen.run.sources, *(node for each in seen.round.grows[: seen.n_grows] for node in each.found)}
    assert [here] == grow.scanned
    assert set(seen.arcs.residual(seen.flow())[here]) <= known
    assert parent == ([seen.arcs.ends[arc][0]] if grow.depth else [])
    assert tried in (None, grow.edges)


@checks(narrate_paths._finds_a_shortest)
def _(seen, path, cost):
    assert path.labels == seen.labels(seen.round.paths[0])
    assert len(path.labels) - 1 == seen.shortest()
    assert seen.has_searched(cost)


@checks(narrate_paths._finds_any)
def _(seen, path, cost):
    assert path.labels == seen.labels(seen.round.paths[0])
    assert seen.has_searched(cost)


@checks(narrate_paths._needs_no_search)
def _(seen):
    assert seen.round.is_given


@checks(narrate_paths._given_path)
def _(seen, path):
    assert path.labels == seen.labels(seen.round.paths[0])


@checks(narrate_paths._is_augmenting)
def _(seen):
    assert nx.is_path(seen.arcs.residual(seen.flow()), seen.labels(seen.round.paths[0]))


@checks(narrate_paths._path_added)
def _(seen, added, value):
    assert same(added, seen.round.added)
    assert same(value, seen.value())
