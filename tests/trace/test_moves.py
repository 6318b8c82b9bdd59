"""Moves, replayed by code that knows only the rules."""

import pickle
import random
from collections import deque
from itertools import pairwise

import networkx as nx
import pytest

import flowviz as fv
from flowviz._trace import recording

DINITZ = ["dinitz", "dinitz_bi", "dinitz_opt", fv.Variant(skip=True)]


def random_case(seed, most_nodes=12):
    """Return edges with parallels and zeros, their direction, and two sets of terminals."""
    rng = random.Random(seed)
    n_nodes = rng.randint(4, most_nodes)
    edges = [(node, node + 1, rng.randint(0, 3)) for node in range(n_nodes - 1)]
    edges += [(*rng.sample(range(n_nodes), 2), rng.randint(0, 9)) for _ in range(rng.randint(0, 2 * n_nodes))]
    rng.shuffle(edges)
    terminals, split = rng.sample(range(n_nodes), 4), 1 + (seed % 4 == 0)
    return edges, rng.random() < 0.6, terminals[:split], terminals[-split:]


class Rules:
    """A residual network as lists of [head, room, twin], in the order of the input."""

    def __init__(self, edges, directed):
        self.arcs = {node: [] for edge in edges for node in edge[:2]}
        for tail, head, capacity in edges:
            along, against = [head, capacity], [tail, 0 if directed else capacity]
            along.append(against)
            against.append(along)
            self.arcs[tail].append(along)
            self.arcs[head].append(against)

    def distances(self, starts, backward, depth):
        found, queue = dict.fromkeys(starts, 0), deque(starts)
        while queue:
            node = queue.popleft()
            for head, room, twin in self.arcs[node] if found[node] < depth else ():
                if (twin[1] if backward else room) and head not in found:
                    found[head] = found[node] + 1
                    queue.append(head)
        return found

    def send(self, arc, amount):
        assert 0 < amount <= arc[1]
        arc[1] -= amount
        arc[2][1] += amount


def replay_round(rules, each, sources, sinks, skips):
    """Check each move against the cursors, and return how far those went."""
    depths = each.counts["forward_depth"], each.counts["backward_depth"]
    ahead, behind = rules.distances(sources, False, depths[0]), rules.distances(sinks, True, depths[1])
    barred = {node for node, depth in ahead.items() if depth == depths[0] and node not in behind and skips}
    cursors, walk, skipped, paths = dict.fromkeys(rules.arcs, 0), [], set(), []

    def next_usable(node):
        for head, room, _ in rules.arcs[node][cursors[node] :]:
            onwards = node in ahead and ahead.get(head) == ahead[node] + 1
            nearer = node in behind and behind.get(head) == behind[node] - 1
            if room and (onwards or nearer) and head not in skipped:
                return head
            cursors[node] += 1
        return None

    for move in each.moves:
        if not walk:
            assert move.nodes[0] in sources
            walk = [move.nodes[0]]
        if move.kind == "augment":
            assert list(move.nodes) == walk
            assert walk[-1] in sinks
            used = [rules.arcs[node][cursors[node]] for node in walk[:-1]]
            assert move.amount == min(arc[1] for arc in used)
            for arc in used:
                rules.send(arc, move.amount)
            paths.append((move.nodes, move.amount))
            walk = []
            continue
        if len(walk) == 1 and move.nodes[0] != walk[0]:  # one of several sources has run out
            assert move.nodes[0] in sources
            assert next_usable(walk[0]) is None
            walk = [move.nodes[0]]
        here, there = move.nodes
        assert here == walk[-1]
        assert here not in sinks
        assert move.amount is None
        if move.kind == "retreat":
            assert next_usable(here) is None
            assert there == walk[-2]
            walk.pop()
            cursors[there] += 1
        else:
            assert next_usable(here) == there
            assert move.kind == ("skip" if there in barred else "advance")
            skipped.add(there) if move.kind == "skip" else walk.append(there)
    assert len(walk) <= 1
    assert paths == [(path.nodes, path.amount) for path in each.paths]
    assert all(next_usable(source) is None for source in sources if depths[0] or source in behind)
    assert sum(len(rules.arcs[node]) for node in skipped) == each.counts["skipped_edges"]
    return sum(cursors.values())


@pytest.mark.parametrize("algorithm", DINITZ, ids=str)
def test_dinitz_moves_follow_the_rules_and_add_up_to_the_counts(algorithm):
    kinds = set()
    for seed in range(150):
        edges, directed, sources, sinks = random_case(seed)
        told = []
        net, rules = fv.Network.from_edges(edges, directed=directed), Rules(edges, directed)
        hooked = fv.trace(net, sources, sinks, algorithm, hooks={"on_move": told.append})
        trace = fv.trace(net, sources, sinks, algorithm)
        skips = algorithm not in ("dinitz", "dinitz_bi")
        for each in trace.rounds[:-1]:
            assert replay_round(rules, each, sources, sinks, skips) == each.counts["dfs_edges"], seed
        assert trace.rounds[-1].moves == ()
        assert told == [move for each in trace.rounds for move in each.moves]
        assert hooked.to_frame().equals(trace.to_frame())
        kinds |= {move.kind for move in told}
    assert kinds == {"advance", "retreat", "augment"} | ({"skip"} if skips else set())


def test_a_round_with_more_moves_than_the_recorder_holds():
    net = fv.generators.erdos_renyi(20_000, avg_degree=12, seed=1)
    first = fv.trace(net, list(range(40)), list(range(40, 80)), "dinitz")
    each = max(first.rounds, key=lambda each: each.counts["dfs_edges"])
    edges = list(net.to_frame().itertuples(index=False))
    rules = Rules(edges, False)
    for before in first.rounds[: each.number]:
        assert replay_round(rules, before, first.source, first.sink, False) == before.counts["dfs_edges"]
    assert len(each.moves) > 2**16


@pytest.mark.parametrize("algorithm", ["ford_fulkerson", "edmonds_karp"])
def test_single_path_methods_list_their_walk_and_their_path(algorithm):
    for seed in range(40):
        edges, directed, sources, sinks = random_case(seed)
        told, net = [], fv.Network.from_edges(edges, directed=directed)
        trace = fv.trace(net, sources[0], sinks, algorithm, hooks={"on_move": told.append})
        assert told == [move for each in trace.rounds for move in each.moves]
        for each in trace.rounds:
            walk = [sources[0]]
            for move in each.moves[: len(each.moves) - len(each.paths)]:
                assert move.nodes[0] == walk[-1]
                walk = [*walk, move.nodes[1]] if move.kind == "advance" else walk[:-1]
            for path in each.paths:
                assert each.moves[-1].nodes == path.nodes
                assert tuple(walk) == (path.nodes if algorithm == "ford_fulkerson" else path.nodes[:1])


@pytest.mark.parametrize("algorithm", ["dinitz_opt", "ford_fulkerson", "push_relabel"])
def test_a_hook_stops_the_run_at_any_move(algorithm):
    net = fv.datasets.load("skip")
    moves = [move for each in fv.trace(net, "s", "t", algorithm).rounds for move in each.moves]
    for last in range(len(moves)):
        countdown = iter([None] * last + [fv.STOP])
        trace = fv.trace(net, "s", "t", algorithm, hooks={"on_move": lambda _, left=countdown: next(left)})
        done = moves[: last + 1]
        assert [move for each in trace.rounds for move in each.moves] == done
        assert not trace.finished
        assert trace.value == sum(move.amount for move in done if move.amount and move.nodes[-1] == "t")


def test_moves_do_not_ask_a_balance_rule_again_and_survive_pickling():
    net, rng, asked = fv.datasets.load("karate"), random.Random(1), []

    def by_chance(forward, backward):
        asked.append(forward)
        return rng.choice(["forward", "backward"])

    told, variant = [], fv.Variant(bidirectional=True, skip=True, balance=by_chance)
    trace = fv.trace(net, 0, 33, variant, hooks={"on_move": told.append})
    asked.clear()
    assert [move for each in trace.rounds for move in each.moves] == told
    assert not asked
    trace = fv.trace(net, 0, 33)
    assert pickle.loads(pickle.dumps(trace)).rounds[1].moves == trace.rounds[1].moves


def test_a_round_stopped_in_its_search_or_at_a_path_lists_only_what_happened():
    net = fv.datasets.load("skip")
    variant = fv.Variant(bidirectional=True, balance=lambda *_: "forward")
    for hook, kinds in {"on_layer": [], "on_meeting": [], "on_augmentation": ["augment"]}.items():
        (only,) = fv.trace(net, "s", "t", variant, hooks={hook: lambda _: fv.STOP}).rounds
        assert [move.kind for move in only.moves[-1:]] == kinds


def test_push_relabel_pushes_down_by_one_relabels_exactly_and_ends_in_a_maximum_flow():
    for seed in range(300):
        edges, directed, sources, sinks = random_case(seed)
        net, rules, told = fv.Network.from_edges(edges, directed=directed), Rules(edges, directed), []
        trace, n_nodes = fv.trace(net, sources, sinks, "push_relabel", {"on_move": told.append}), net.n_nodes
        room = {(tail, head): 0 for tail in rules.arcs for head in rules.arcs}
        for tail, arcs in rules.arcs.items():
            for head, capacity, _ in arcs:
                room[tail, head] += capacity
        oracle = nx.DiGraph([(*ends, {"capacity": capacity}) for ends, capacity in room.items()])
        oracle.add_edges_from([*(("s", node) for node in sources), *((node, "t") for node in sinks)])
        value = nx.maximum_flow_value(oracle, "s", "t")
        height = {node: n_nodes if node in sources else 0 for node in rules.arcs}
        excess, inner = dict.fromkeys(height, 0), height.keys() - {*sources, *sinks}
        for each, limit in zip(trace.rounds, (n_nodes, 2 * n_nodes), strict=True):
            for move in each.moves:
                node = move.nodes[0]
                below = [height[head] for head in height if room[node, head]]
                if node not in sources:
                    assert all(height[head] or not room[tail, head] for tail in sources for head in height)
                    assert excess[node]
                    assert node in inner
                    assert height[node] == max(height[v] for v in inner if excess[v] and height[v] < limit)
                if move.kind == "relabel":
                    assert move.height == min(below) + 1 > height[node]
                    height[node] = move.height
                    continue
                head = move.nodes[1]
                assert 0 < move.amount <= room[node, head]
                assert node in sources or (height[node] == height[head] + 1 and move.amount <= excess[node])
                room[node, head] -= move.amount
                room[head, node] += move.amount
                excess[node] -= move.amount
                excess[head] += move.amount
            assert sum(excess[sink] for sink in sinks) == value
            assert not any(excess[node] and height[node] < limit for node in inner)
        assert [each.flow for each in trace.rounds] == [value, 0]
        assert trace.value == value
        assert told == [move for each in trace.rounds for move in each.moves]
        assert trace.cut.source_side == fv.max_flow(net, sources, sinks).cut.source_side
        assert sum(amount for _, amount in trace.flow.paths()) == value


@pytest.mark.parametrize("capacities", [(0.1, 0.2, 0.25), (float("inf"), 3, 2), (2**62, 2**62 - 1, 2**62)])
def test_push_relabel_is_exact_for_any_capacities(capacities):
    edges = [(*ends, capacity) for ends, capacity in zip(pairwise("sabt"), capacities, strict=True)] * 3
    trace = fv.trace(fv.Network.from_edges(edges, directed=True), "s", "t", "push_relabel")
    assert trace.value == fv.max_flow(edges, "s", "t").value == trace.cut.capacity
    assert list(trace.to_frame()) == ["round", "flow", "pushes", "relabels"]


def test_push_relabel_refuses_what_it_does_not_have(tmp_path):
    net = fv.datasets.load("undo")
    trace = fv.trace(net, "s", "t", "push_relabel")
    names = ("layers", "paths", "distance", "intersection", "forward_search", "skipped_edges")
    figures = (fv.figures.search, fv.figures.search_space, fv.figures.growth, fv.figures.rounds)
    calls = [
        *(lambda name=name: getattr(trace.rounds[0], name) for name in names),
        *(lambda draw=draw: draw(trace) for draw in figures),
        lambda: fv.figures.search(fv.trace(net, "s", "t"), compare=trace),
        lambda: fv.figures.search_space(trace, compare=False),
        lambda: fv.figures.race(trace, "dinitz"),
        lambda: fv.figures.race(fv.trace(net, "s", "t"), trace),
        lambda: fv.figures.step(trace, 1, view="layers"),
        lambda: fv.figures.step(trace, 1, counts=True),
        lambda: trace.to_pdf(tmp_path / "slides.pdf", by="path"),
        lambda: trace.to_html(tmp_path / "page.html", exercise=True),
        lambda: trace.to_html(tmp_path / "page.html", view="map"),
        lambda: fv.trace(net, "s", "t", "push_relabel", {"on_layer": print}),
        lambda: fv.explore(net, algorithm="push_relabel", tab="Race"),
    ]
    for call in calls:
        with pytest.raises(fv.InputError, match="Push-relabel has no"):
            call()
    assert not list(tmp_path.iterdir())
    with pytest.raises(fv.InputError, match="up to 200 nodes"):
        fv.trace(fv.datasets.load("example"), 0, 1, "push_relabel")


def test_moves_are_the_same_in_any_order_of_asking_and_in_turn_no_path_is_added_up_twice(monkeypatch):
    trunk = [(node, node + 1, 99) for node in range(20)]
    net = fv.Network.from_edges(
        [*trunk, *(edge for i in range(9) for edge in ((20, str(i), i + 1), (str(i), "t", 5)))]
    )
    in_turn, shuffled = (fv.trace(net, 0, "t", "edmonds_karp").rounds for _ in range(2))
    loaded, load = [], recording.load_flows
    monkeypatch.setattr(
        recording, "load_flows", lambda *given: loaded.append(len(given[2].arcs)) or load(*given)
    )
    expected = [each.moves for each in in_turn]
    assert max(loaded) <= net.n_edges + in_turn[0].distance < sum(each.distance for each in in_turn)
    for place in random.Random(0).sample(range(len(shuffled)), len(shuffled)):
        assert shuffled[place].moves == expected[place]
