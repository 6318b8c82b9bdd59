import itertools

import networkx as nx
import numpy as np
import pytest
from support import ALL_VARIANTS, random_network

import flowviz as fv
from flowviz._trace.record import Ended, Grew, Pushed
from flowviz._trace.record_run import record_of
from flowviz._trace.replay import STATES, replays

PUBLIC_CLASSES = {
    "forward_search": ["forward"],
    "next_forward_layer": ["next_forward", "skipped"],
    "intersection": ["intersection"],
    "next_backward_layer": ["next_backward"],
    "backward_search": ["backward"],
}


def runs(variant):
    for seed in range(30):
        trace = fv.trace(random_network(seed, max_nodes=30), [0], [1], variant)
        yield trace, record_of(trace)


@pytest.mark.parametrize("variant", ALL_VARIANTS[::3], ids=lambda variant: variant.name)
def test_a_replay_ends_each_round_in_the_traces_classes_and_counts(variant):
    for trace, run in runs(variant):
        for each, replay in zip(trace.rounds, replays(run), strict=True):
            for attribute, states in PUBLIC_CLASSES.items():
                members = np.isin(replay.states(), list(map(STATES.index, states)))
                assert set(np.flatnonzero(members)) == getattr(each, attribute)
            scanned = sum(grew.volume for grew in replay.round.each(Grew))
            assert scanned == each.counts["forward_edges"] + each.counts["backward_edges"]
            assert replay.round.each(Ended)[0].probes.sum() == each.counts["dfs_edges"]


def test_after_every_event_the_flow_is_feasible_and_the_depths_are_distances():
    for _, run in runs("dinitz_opt"):
        arcs, total = run.graph.arcs, 0
        ends = list(zip(arcs.head[arcs.twin].tolist(), arcs.head.tolist(), strict=True))
        for replay in replays(run):
            room = nx.DiGraph(edge for arc, edge in enumerate(ends) if replay.earlier.residual(arc))
            room.add_node(0)
            distances = nx.single_source_shortest_path_length(room, 0, replay.depth(0))
            assert replay.depths_of(0, np.array(list(distances))).tolist() == list(distances.values())
            for after, event in zip(itertools.count(1), replay.round.events):
                flow, total = replay.flow(after), total + (event.units if isinstance(event, Pushed) else 0)
                sent = np.bincount([u for u, _ in ends], [flow.along(arc) for arc in range(len(ends))], 2)
                assert sent.tolist() == [total, -total, *[0] * (len(sent) - 2)]
                assert all(flow.residual(arc) >= 0 for arc in range(len(ends)))
        assert total == run.flow.value
