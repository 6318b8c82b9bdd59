import itertools
import json
import math
from fractions import Fraction

import pytest
from support import (
    ALGORITHMS,
    brute_force_cuts,
    check_flow,
    interrupt_inside,
    random_network,
    rows,
    shared,
    solve_or_skip,
)

import flowviz as fv


def hard_cases():
    return json.loads(shared("expected/hard-cases.json").read_text())


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_hard_cases(algorithm):
    for case in hard_cases():
        edges = [(u, v, math.inf if c == "inf" else c) for u, v, c in case["edges"]]
        terminals = case["source"], case["sink"]
        if "error" in case:
            with pytest.raises(fv.UnboundedFlowError if case["error"] == "unbounded" else fv.InputError):
                fv.max_flow(fv.Network.from_edges(edges, case["directed"]), *terminals, algorithm)
            continue
        net = fv.Network.from_edges(edges, case["directed"])
        if (flow := solve_or_skip(net, *terminals, algorithm)) is not None:
            exact = isinstance(case["value"], int)
            assert flow.value == (case["value"] if exact else pytest.approx(case["value"], rel=1e-15, abs=0))
            assert fv.flow_values(net, [terminals], algorithm).tolist() == [flow.value]
            check_flow(net, flow, *terminals)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_infinite_edges_are_never_cut_and_an_infinite_path_is_shown(algorithm):
    for seed in range(60):
        base = random_network(seed, ["small", "decimal"][seed % 2])
        edges = [(u, v, math.inf if i % 3 == 0 else c) for i, (u, v, c) in enumerate(rows(base.to_frame()))]
        net = fv.Network.from_edges(edges, base.directed, nodes=base.nodes)
        least, sides = brute_force_cuts(net, 0, 1)
        if algorithm == "boykov_kolmogorov":
            pytest.importorskip("maxflow")
        if least < math.inf:
            flow = fv.max_flow(net, 0, 1, algorithm)
            check_flow(net, flow, 0, 1)
            assert flow.cut.source_side == sides[0]
            continue
        with pytest.raises(fv.UnboundedFlowError, match="0 → ") as caught:
            fv.flow_values(net, [(0, 1)], algorithm)
        path, infinite = caught.value.path, {(u, v) for u, v, c in edges if c == math.inf}
        assert (path[0], path[-1]) == (0, 1)
        for u, v in itertools.pairwise(path):
            assert (u, v) in infinite or (not net.directed and (v, u) in infinite)


def test_no_hook_sees_a_part_of_an_unbounded_flow():
    seen = []
    with pytest.raises(fv.UnboundedFlowError):
        fv.trace(fv.Network.from_edges([(0, 1, math.inf)]), 0, 1, hooks={"on_augmentation": seen.append})
    assert not seen


def test_decimals_add_up_as_written():
    flow = fv.max_flow(fv.Network.from_edges([(0, 1, 0.1), (0, 1, 0.2), (1, 2, 0.3)]), 0, 2)
    assert flow.value == 0.3
    assert (flow.cut.source_side, flow.cut.nearest_sink.source_side) == ({0}, {0, 1})


def test_the_smallest_float_counts_beside_the_largest():
    net = fv.Network.from_edges([(0, 1, 1e308), (0, 1, 5e-324), (1, 2, 1e308)], directed=True)
    assert fv.max_flow(net, 0, 2).cut.source_side == {0, 1}
    with pytest.raises(fv.InputError, match="largest float"):
        _ = fv.max_flow(fv.Network.from_edges([(0, 1, 1e308)] * 2), 0, 1).value


def test_a_whole_fraction_stays_an_integer():
    assert fv.max_flow(fv.Network.from_edges([(0, 1, Fraction(2**60 + 1))]), 0, 1).value == 2**60 + 1


@pytest.mark.slow
@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("algorithm", ["auto", "dinitz", "push_relabel"])
def test_an_interrupt_ends_a_long_run_and_leaves_the_network_usable(algorithm, workers):
    net = fv.generators.layered(60, 200, seed=1)
    near = tuple(net.to_frame().iloc[500, :2].tolist())
    expected = fv.flow_values(net, [near], algorithm)[0]
    interrupt_inside("values")
    with pytest.raises(KeyboardInterrupt):
        fv.flow_values(net, [net.terminals] * 50_000, algorithm, workers=workers)  # would take many minutes
    flow = fv.max_flow(net, *near, algorithm)
    assert flow.value == expected
    check_flow(net, flow, *near)
