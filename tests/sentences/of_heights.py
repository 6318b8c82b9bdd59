"""Checks of what the steps of push-relabel say. A reader makes each move again, if it is allowed."""

from types import SimpleNamespace

from sentences.checking import check, checks, same

from flowviz._scenes.run import heights, narrate_heights


class HeightsReader:
    def __init__(self, arcs, sources, sinks, trace):
        self.arcs, self.run = arcs, SimpleNamespace(sources=sources, sinks=sinks)
        self.flow, self.moves = [0] * len(arcs.ends), [move for each in trace.rounds for move in each.moves]
        self.n_nodes, self.inner = (
            len(arcs.nodes),
            [node for node in arcs.nodes if node not in sources + sinks],
        )
        self.heights = {node: self.n_nodes * (node in sources) for node in arcs.nodes}

    def read(self, step):
        self.number = step.title.facts[0]
        check(self, step.caption)
        check(self, step.title)

    def excess(self, node):
        return -sum(self.flow[arc] for arc in self.arcs.leaving[node])

    def value(self):
        return sum(map(self.excess, self.run.sinks))

    def held(self):
        return {node: self.excess(node) for node in self.inner if self.excess(node)}

    def with_room(self, node):
        return [arc for arc in self.arcs.leaving[node] if self.arcs.room(self.flow, arc) > 0]

    def move(self):
        """Make the next move. Return the arc and the amount of a push."""
        move = self.moves.pop(0)
        if move.kind == "relabel":
            self.heights[move.nodes[0]] = move.height
            return None
        arc = next(arc for arc in self.with_room(move.nodes[0]) if self.arcs.ends[arc] == move.nodes)
        amount = self.arcs.room(self.flow, arc)
        if move.nodes[0] not in self.run.sources:
            amount = min(amount, self.excess(move.nodes[0]))
        self.flow = self.arcs.pushed(self.flow, [arc], amount)
        return arc, amount


@checks(narrate_heights._received)
def _(seen, amount):
    assert same(amount, seen.value())


@checks(narrate_heights._lifted)
def _(seen, sources, n_nodes):
    assert (sources, n_nodes) == (seen.run.sources, seen.n_nodes)


@checks(narrate_heights._fills)
def _(seen, there, amount):
    arc, _ = seen.move()
    assert seen.arcs.ends[arc] in [(source, there) for source in seen.run.sources]
    assert same(amount, seen.arcs.capacity[arc])


@checks(narrate_heights._pushes)
def _(seen, here, there, height, excess, amount, is_all, takes_back):
    before = seen.flow
    assert same(excess, seen.excess(here))
    assert seen.heights[here] == height == seen.heights[there] + 1
    arc, pushed = seen.move()
    assert seen.arcs.ends[arc] == (here, there)
    assert same(amount, pushed)
    assert not (seen.excess(here) if is_all else seen.arcs.room(seen.flow, arc))
    assert takes_back == (before[arc] < 0)


@checks(narrate_heights._rises)
def _(seen, node, excess, before, lowest, height, waits):
    reached = {head: seen.heights[head] for _, head in (seen.arcs.ends[arc] for arc in seen.with_room(node))}
    assert same(excess, seen.excess(node))
    assert seen.heights[node] == before <= reached[lowest] == min(reached.values()) == height - 1
    seen.move()
    assert seen.heights[node] == height
    if waits:
        assert not seen.arcs.distances(seen.flow, [node]).keys() & {*seen.run.sinks}
        assert not any(move.nodes[0] == node for move in seen.moves if move.round == 1)


@checks(narrate_heights._several_moves)
def _(seen, pushes, relabels):
    assert [seen.move() is None for _ in range(pushes + relabels)].count(True) == relabels


@checks(narrate_heights._is_known)
def _(seen, n_nodes, value, held, total):
    assert same(value, seen.arcs.value(seen.run.sources, seen.run.sinks))
    assert same(total, sum(seen.held().values()))
    assert held.keys() == seen.held().keys()
    assert all(
        seen.heights[node] >= n_nodes and same(amount, seen.excess(node)) for node, amount in held.items()
    )
    seen.at_the_break = seen.value(), sum(seen.held().values())


@checks(heights._verdict)
def _(seen, value, held):
    assert all(map(same, (value, held), seen.at_the_break))


@checks(narrate_heights._sends_back)
def _(seen, has_excess):
    assert has_excess == bool(seen.held())


@checks(narrate_heights._is_a_flow)
def _(seen, value, n_cut_edges):
    capacities = [
        seen.arcs.capacity[a] for a in seen.arcs.crossing(seen.arcs.distances(seen.flow, seen.run.sources))
    ]
    assert not seen.held()
    assert same(value, sum(capacities))
    assert n_cut_edges == sum(map(bool, capacities))
