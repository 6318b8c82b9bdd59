"""Ford-Fulkerson and Edmonds-Karp, against plain Python."""

import itertools

import pytest
from support import CAPACITY_KINDS, SINGLE_PATH, exact, interrupt_inside, random_network, rows, shared

import flowviz as fv
from flowviz._network.terminals import find_terminals
from flowviz._solver.variants import METHODS
from flowviz._trace import recording

ZIG, ZAG = ("s", "a", "b", "t"), ("s", "b", "a", "t")


def zigzag(wide=5):
    edges = [("s", "a", wide), ("s", "b", wide), ("a", "b", 1), ("a", "t", wide), ("b", "t", wide)]
    return fv.Network.from_edges(edges, directed=True)


def arc_lists(net):
    """Return each node's arcs as [head, room, twin]."""
    lists = {node: [] for node in net.nodes}
    for u, v, capacity in rows(net.to_frame()):
        there, back = [v, exact(capacity)], [u, 0 if net.directed else exact(capacity)]
        there.append(back)
        back.append(there)
        lists[u].append(there)
        lists[v].append(back)
    return lists


def depth_first(lists, sources, sinks):
    seen, tried = set(sources), 0

    def visit(path):
        nonlocal tried
        if path[-1][0] in sinks:
            return path
        for arc in lists[path[-1][0]]:
            tried += 1
            if arc[1] and arc[0] not in seen:
                seen.add(arc[0])
                if found := visit([*path, arc]):
                    return found
        return None

    return next(filter(None, (visit([[source]]) for source in sources)), None), seen, tried


def breadth_first(lists, sources, sinks):
    seen, paths, tried = set(sources), [[[source]] for source in sources], 0
    while paths and not any(path[-1][0] in sinks for path in paths):
        shorter, paths = paths, []
        for path in shorter:
            for arc in lists[path[-1][0]]:
                tried += 1
                if arc[1] and arc[0] not in seen:
                    seen.add(arc[0])
                    paths.append([*path, arc])
    return next((path for path in paths if path[-1][0] in sinks), None), seen, tried


def cases(kind):
    for seed in range(40):
        net = random_network(seed, kind, max_nodes=14)
        yield (net, [0, 2], [3, 1]) if net.n_nodes > 4 and seed % 2 else (net, [0], [1])


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
@pytest.mark.parametrize(
    ("name", "search"), [("ford_fulkerson", depth_first), ("edmonds_karp", breadth_first)]
)
def test_each_round_takes_the_path_of_a_plain_search(name, search, kind):
    for net, sources, sinks in cases(kind):
        trace, lists = fv.trace(net, sources, sinks, name), arc_lists(net)
        for each in trace.rounds:
            path, seen, tried = search(lists, sources, sinks)
            assert each.forward_search | each.next_forward_layer == seen
            assert (each.counts["forward_edges"], each.counts["dfs_edges"]) == (tried, 0)
            assert [taken.nodes for taken in each.paths] == ([tuple(arc[0] for arc in path)] if path else [])
            if path:
                amount = min(arc[1] for arc in path[1:])
                assert each.flow == pytest.approx(amount, rel=1e-15, abs=0)
                for arc in path[1:]:
                    arc[1] -= amount
                    arc[2][1] += amount
        dinitz = fv.max_flow(net, sources, sinks, "dinitz")
        assert path is None
        assert trace.value == dinitz.value == fv.flow_values(net, [(sources, sinks)], name)[0]
        assert trace.cut.source_side == dinitz.cut.source_side == seen


@pytest.mark.parametrize("name", METHODS)
def test_every_path_has_room_and_all_but_ford_fulkersons_are_shortest(name):
    for net, sources, sinks in cases("small"):
        lists = arc_lists(net)
        for path in (path for each in fv.trace(net, sources, sinks, name).rounds for path in each.paths):
            assert name == "ford_fulkerson" or len(path.nodes) == len(breadth_first(lists, sources, sinks)[0])
            for u, v in itertools.pairwise(path):
                left = path.amount
                for arc in (arc for arc in lists[u] if arc[0] == v):
                    sent = min(left, arc[1])
                    arc[1], arc[2][1], left = arc[1] - sent, arc[2][1] + sent, left - sent
                assert left == 0
        assert breadth_first(lists, sources, sinks)[0] is None


@pytest.mark.parametrize("name", SINGLE_PATH)
def test_hooks_and_surveys_see_what_the_trace_holds(name):
    for net, sources, sinks in itertools.islice(cases("small"), 12):
        layers, meetings, paths = [], [], []
        hooks = fv.Hooks(on_layer=layers.append, on_meeting=meetings.append, on_augmentation=paths.append)
        trace = fv.trace(net, sources, sinks, name, hooks)
        kept = [(layer.depth, layer.nodes, layer.found) for each in trace.rounds for layer in each.layers]
        assert [(layer.depth, layer.nodes, layer.found) for layer in layers] == kept
        assert [meeting.distance for meeting in meetings] == [len(path.nodes) - 1 for path in paths]
        table = trace.to_frame()
        surveyed = fv.survey(net, [(sources, sinks)], name, progress=False).rounds_frame()
        assert surveyed[table.columns].equals(table)


def test_given_paths_come_first_and_then_it_goes_on_by_itself():
    for hooks in (None, {"on_layer": lambda layer: None}):
        trace = fv.trace(zigzag(), "s", "t", "ford_fulkerson", hooks, paths=[ZIG, ZAG] * 2)
        assert [each.paths[0].nodes for each in trace.rounds[:5]] == [ZIG, ZAG, ZIG, ZAG, ZIG]
        assert (trace.value, trace.rounds[0].layers) == (10, ())
    assert len(fv.trace(zigzag(), "s", "t", "ford_fulkerson", paths=[ZIG, ZAG] * 5).rounds) == 11


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        ([ZIG, ZIG], "Path 2 .* a → b has no room"),
        ([ZAG], "b → a has no room"),
        ([("s", "t")], "no edge s → t"),
        ([("a", "t")], "Start it at s"),
        ([()], "Start it at s"),
        ([("s", "a", "b", "a", "t")], "detour through a"),
        ([("s", "x", "t")], "no node 'x'"),
        (ZIG, "list of paths"),
        ([[["s"]]], "no label"),
        (itertools.cycle([ZIG, ZAG]), "only the first few"),
    ],
)
def test_a_wrong_path_is_explained(paths, message):
    with pytest.raises(fv.InputError, match=message):
        fv.trace(zigzag(), "s", "t", "ford_fulkerson", paths=paths)


def test_only_ford_fulkerson_takes_paths():
    with pytest.raises(fv.InputError, match='algorithm="ford_fulkerson"'):
        fv.trace(zigzag(), "s", "t", "edmonds_karp", paths=[ZIG])


def test_dinic_is_dinitz():
    assert fv.trace(zigzag(), "s", "t", "dinic").algorithm == "dinitz"
    assert fv.max_flow(zigzag(), "s", "t", "dinic").value == 10
    assert fv.survey(zigzag(), [("s", "t")], ["dinic", "dinitz"], progress=False).algorithms == ["dinitz"]


def doubling(stages):
    """Return a network on which a depth-first search needs twice the rounds for each further stage."""
    edges = [(("s", 0), ("t", 0), 1)]
    for i in range(1, stages + 1):
        s, t, inner_s, inner_t, wide = ("s", i), ("t", i), ("s", i - 1), ("t", i - 1), 2 ** (i - 1)
        edges += [(s, inner_s, wide), (s, inner_t, wide), (inner_s, t, wide), (inner_t, t, wide)]
    return fv.Network.from_edges(edges, directed=True), ("s", stages), ("t", stages)


def test_an_absurdly_long_run_is_stopped_for_a_view_and_can_be_interrupted():
    net, source, sink = doubling(40)
    with pytest.raises(fv.InputError, match=r"stopped after .* rounds.*edmonds_karp"):
        recording.record_within_limits(net, find_terminals(net, source, sink), METHODS["ford_fulkerson"])
    assert fv.max_flow(net, source, sink, "edmonds_karp").value == 2**40
    interrupt_inside("_solve")
    with pytest.raises(KeyboardInterrupt):
        fv.max_flow(net, source, sink, "ford_fulkerson")


@pytest.mark.slow
@pytest.mark.parametrize("name", SINGLE_PATH)
def test_an_honest_long_run_is_not_stopped(name):
    net = fv.read(shared("networks/ak-4102.max"))
    trace = recording.record_within_limits(net, find_terminals(net, *net.terminals), METHODS[name])
    assert trace.value == fv.max_flow(net, *net.terminals).value
