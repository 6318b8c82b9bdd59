"""Whichever way `auto` takes, it gives the value and the cut of plain Dinitz."""

import random
from itertools import pairwise

import pytest
from support import CAPACITY_KINDS, check_flow, interrupt_inside

import flowviz as fv
from flowviz._solver import batch
from flowviz._solver.guide import Guidance, build_guide


def with_capacities(net, kind, seed=0):
    rng, edges = random.Random(seed), net.to_frame()
    pairs = zip(edges["source"].tolist(), edges["target"].tolist(), strict=True)
    return fv.Network.from_edges([(u, v, CAPACITY_KINDS[kind](rng)) for u, v in pairs], net.directed)


def long_ladder(n_rungs, kind):
    """Each rung is a path of another length, so each takes a round of its own."""
    rng, wide = random.Random(0), {"unit": n_rungs, "small": 9 * n_rungs, "huge": 2**63 - 1}.get(kind, 1e205)
    draw = (lambda rng: 2**53 + rng.randint(0, 9)) if kind == "huge" else CAPACITY_KINDS[kind]
    edges = [((side, i + side), (side, i + 1 - side), wide) for side in (0, 1) for i in range(n_rungs)]
    edges += [((0, i), (1, i), draw(rng)) for i in range(n_rungs)]
    return fv.Network.from_edges(edges, directed=True)


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_a_flow_that_is_handed_over_has_the_same_value_and_cut(kind, monkeypatch):
    net, handed, hand_over = long_ladder(400, kind), [], batch.hand_over
    monkeypatch.setattr(batch, "hand_over", lambda *given: handed.append(1) or hand_over(*given))
    pairs = [((0, 0), (1, 0)), ((0, 398), (1, 397)), ([(0, 0), (0, 7)], [(1, 0), (1, 3)])]
    for pair in pairs[::2]:
        flow, expected = fv.max_flow(net, *pair), fv.max_flow(net, *pair, "dinitz")
        assert (flow.value, flow.cut.source_side) == (expected.value, expected.cut.source_side)
        check_flow(net, flow, *pair)
    values = fv.flow_values(net, pairs, "dinitz").tolist()
    assert fv.flow_values(net, pairs).tolist() == values
    assert len(handed) == 4
    assert fv.survey(net, pairs, ["auto"]).to_frame()["value"].tolist() == values


def test_an_interrupt_ends_a_flow_that_was_handed_over(monkeypatch):
    net = long_ladder(400, "unit")
    monkeypatch.setattr("flowviz._solver.push_relabel.SLICE", 1)  # makes it long
    interrupt_inside("hand_over")
    with pytest.raises(KeyboardInterrupt):
        fv.flow_values(net, [((0, 0), (1, 0))] * 10_000)
    assert fv.max_flow(net, (0, 0), (1, 0)).value == 400


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "directed"), [("unit", False), ("small", True), ("huge", False)])
def test_costly_flows_between_hubs_are_finished_by_the_search_trees(kind, directed):
    girg = fv.generators.girg(8000, avg_degree=16, seed=2)
    net = with_capacities(fv.as_network(girg, directed=directed), kind)
    guidance = net._once(Guidance)
    guidance.guide, guidance.waiting = build_guide(net), False
    hubs = sorted(net.nodes, key=net.degree)[-12:]
    pairs = [*pairwise(hubs), (hubs[:3], hubs[3:6])]
    assert fv.flow_values(net, pairs).tolist() == fv.flow_values(net, pairs, "push_relabel").tolist()
    assert guidance.guide.hub >= 0
    assert max(fv.trace(net, *pair).to_frame()["forward_edges"].sum() for pair in pairs) > batch._TREES_FROM
    flow = fv.max_flow(net, *pairs[-1])
    assert flow.cut.source_side == fv.max_flow(net, *pairs[-1], "dinitz_opt").cut.source_side
