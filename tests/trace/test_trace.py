import dataclasses
import itertools
from collections import Counter

import networkx as nx
import pytest
from support import ALL_VARIANTS, check_flow, random_network, rows

import flowviz as fv

CLASS_COLUMNS = {
    "forward_search": "forward_edges",
    "next_forward_layer": "next_forward_edges",
    "intersection": "intersection_edges",
    "next_backward_layer": "next_backward_edges",
    "backward_search": "backward_edges",
}


@pytest.fixture(scope="module")
def net():
    return fv.Network.from_edges(nx.barabasi_albert_graph(200, 3, seed=2).edges)


@pytest.mark.parametrize("variant", ALL_VARIANTS, ids=lambda variant: variant.name)
def test_a_trace_replays_on_a_plain_residual_network(variant):
    for seed in range(15):
        net = random_network(seed, max_nodes=25)
        room = Counter()
        for u, v, capacity in rows(net.to_frame()):
            room[u, v] += capacity
            room[v, u] += 0 if net.directed else capacity
        for each in fv.trace(net, 0, 1, variant).rounds:
            residual = nx.DiGraph([edge for edge, left in room.items() if left])
            residual.add_nodes_from([0, 1])
            check_layers(net, each, residual, variant)
            for name, column in CLASS_COLUMNS.items():
                assert sum(map(net.degree, getattr(each, name))) == each.counts[column]
            assert len(each.skipped_edges) == each.counts["skipped_edges"]
            assert {u for u, _ in each.skipped_edges} <= each.next_forward_layer
            assert sum(path.amount for path in each.paths) == each.flow
            for path in each.paths:
                steps = list(itertools.pairwise(path.nodes))
                assert len(steps) == each.distance == nx.shortest_path_length(residual, 0, 1)
                for u, v in steps:
                    room[u, v] -= path.amount
                    room[v, u] += path.amount
                assert min(room.values()) >= 0
                assert {step for step in steps if not room[step]} <= set(path.saturated) <= set(steps)
                assert path.saturated


def check_layers(net, each, residual, variant):
    levels = {"forward": nx.bfs_layers(residual, 0), "backward": nx.bfs_layers(residual.reverse(), 1)}
    frontier = {side: set(next(layers)) for side, layers in levels.items()}
    for layer in each.layers:
        volumes = [sum(map(net.degree, frontier[side])) for side in ("forward", "backward")]
        assert [layer.forward_volume, layer.backward_volume] == volumes
        assert layer.side == (
            "forward" if volumes[0] < volumes[1] or not variant.bidirectional else "backward"
        )
        assert set(layer) == frontier[layer.side]
        frontier[layer.side] = set(next(levels[layer.side], []))
        assert set(layer.found) == frontier[layer.side]


@pytest.mark.parametrize("bidirectional", [False, True])
def test_the_skip_rule_saves_exactly_the_skipped_edges(net, bidirectional):
    variant = fv.Variant(bidirectional=bidirectional)
    for pair in fv.sample_pairs(net, "uniform", 20):
        plain = fv.trace(net, *pair, variant).to_frame()
        skipping = fv.trace(net, *pair, dataclasses.replace(variant, skip=True)).to_frame()
        assert plain["dfs_edges"].equals(skipping["dfs_edges"] + skipping["skipped_edges"])


def test_a_round_may_hold_more_paths_than_the_recorder():
    net = fv.Network.from_edges([edge for i in range(10_000) for edge in (("s", i), (i, "t"))])
    assert [path.nodes[1] for path in fv.trace(net, "s", "t").rounds[0].paths] == list(range(10_000))


def watch(net, stop_after=None):
    events = []

    def note(event):
        events.append(event)
        return fv.STOP if len(events) == stop_after else None

    hooks = fv.Hooks(on_layer=note, on_meeting=note, on_augmentation=note, on_round_end=note)
    return fv.trace(net, 20, 150, hooks=hooks), events


def test_hooks_see_what_the_trace_holds_in_order(net):
    traced, events = watch(net)
    assert traced.to_frame().equals(fv.trace(net, 20, 150).to_frame())
    remaining = iter(events)
    for each in traced.rounds:
        for layer in each.layers:
            seen = next(remaining)
            assert (repr(seen), seen.nodes, seen.found) == (repr(layer), layer.nodes, layer.found)
        if each.distance:
            assert dataclasses.astuple(next(remaining)) == (each.number, each.distance, each.intersection)
        for path in each.paths:
            seen = next(remaining)
            assert (seen.nodes, seen.amount, seen.saturated) == (path.nodes, path.amount, path.saturated)
        assert next(remaining) is each
    assert not list(remaining)


def test_a_hook_can_stop_the_run_at_any_event(net):
    _, events = watch(net)
    for limit in range(1, len(events)):
        stopped, seen = watch(net, limit)
        assert len(seen) == limit
        assert not stopped.finished
        assert stopped.value == sum(getattr(event, "amount", 0) for event in seen)
        assert stopped.value == stopped.to_frame()["flow"].sum()
        with pytest.raises(fv.InputError, match="stopped"):
            _ = stopped.cut


@pytest.mark.parametrize("name", ["on_layer", "on_meeting", "on_augmentation", "on_round_end"])
@pytest.mark.parametrize("error", [RuntimeError, KeyboardInterrupt])
def test_a_hook_that_raises_leaves_the_network_usable(net, name, error):
    before = fv.trace(net, 20, 150).to_frame()

    def fail(_):
        raise error

    with pytest.raises(error):
        fv.trace(net, 20, 150, hooks={name: fail})
    assert fv.trace(net, 20, 150).to_frame().equals(before)
    check_flow(net, fv.max_flow(net, 3, 4), 3, 4)


def test_a_hook_may_solve_other_flows_on_the_same_network(net):
    class Nested:
        def on_layer(self, _):
            return fv.max_flow(net, 1, 2).value

    assert fv.trace(net, 20, 150, hooks=Nested()).to_frame().equals(fv.trace(net, 20, 150).to_frame())


@pytest.mark.parametrize("hooks", [{"on_layers": print}, {"on_layer": 3}, print, [print]])
def test_hooks_that_would_never_be_called_are_refused(net, hooks):
    with pytest.raises(fv.InputError, match="on_augmentation"):
        fv.trace(net, 20, 150, hooks=hooks)
