import math
from decimal import Decimal

import numpy as np
import pytest
from support import rows

import flowviz as fv


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([("a", "b", -1)], "'a' → 'b' is negative"),
        ([("a", "b", -math.inf)], "negative"),
        ([("a", "b", math.nan)], "missing"),
        ([("a", "b", "3")], "not a number"),
        ([("a", "b", None)], "not a number"),
        ([("a", "b", 2**63)], r"2\*\*63"),
        ([("a", "b", 2**53 + 1), ("b", "c", 0.5)], r"2\*\*53"),
        ([("a", "b", 1), ("b", "c")], "every edge a capacity"),
        ([("a",)], r"\(u, v\)"),
        (["ab"], r"\(u, v\)"),
        ([(["a"], "b")], "label"),
        ([(None, "b")], "missing"),
        ("edges.csv", "fv.read"),
    ],
)
def test_bad_edges_are_refused_with_the_cause(edges, message):
    with pytest.raises(fv.InputError, match=message):
        fv.Network.from_edges(edges)


def test_self_loops_are_dropped_with_a_note_and_parallel_edges_add_up():
    net = fv.Network.from_edges([(1, 1, 9), (1, 2, np.uint8(3)), (2, 1, Decimal(4))], directed=False)
    assert rows(net.to_frame()) == [(1, 2, 3), (2, 1, 4)]
    assert net.notes == ["Dropped 1 self-loop."]
    assert fv.max_flow(net, 1, 2).value == 7


def test_changing_what_a_network_hands_out_does_not_change_it():
    net = fv.Network.from_edges([(1, 2, 3)], directed=False)
    frame = net.to_frame()
    frame.iloc[0] = 7
    net.notes.append("mine")
    assert (rows(net.to_frame()), net.notes) == ([(1, 2, 3)], [])


def test_numbers_and_their_text_find_each_other_unless_both_exist():
    assert fv.max_flow(fv.Network.from_edges([(701, 5)]), "701", np.int32(5)).source == 701
    assert fv.max_flow(fv.Network.from_edges([("701", "x")]), 701, "x").source == "701"
    both = fv.Network.from_edges([(701, "x", 1), ("701", "x", 2), ((1, 2), "x", 3)])
    assert fv.flow_values(both, [(701, "x"), ("701", "x"), ((1, 2), "x")]).tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("source", "sink", "message"),
    [
        ("Valjan", "Javert", "Did you mean 'Valjean'"),
        ("javert", "Valjean", "Did you mean 'Javert'"),
        ("zzz", "Javert", "labels look like"),
        ("Javert", "Javert", "must differ"),
        (["Javert", "Cosette"], {"Cosette"}, "Cosette is both"),
        ([], "Javert", "source is empty"),
        (None, "Javert", "no node None"),
    ],
)
def test_bad_terminals_are_refused_with_the_cure(source, sink, message):
    net = fv.Network.from_edges([("Valjean", "Javert"), ("Valjean", "Cosette")])
    for solve in (fv.max_flow, fv.trace, lambda net, *pair: fv.flow_values(net, [pair])):
        with pytest.raises(fv.InputError, match=message):
            solve(net, source, sink)


@pytest.mark.parametrize("pair", [(1, 1), (1, 3), (1, 10**30), (1, 2, 5), 1])
def test_a_batch_of_numbers_is_checked_like_a_single_pair(pair):
    with pytest.raises(fv.InputError):
        fv.flow_values(fv.Network.from_edges([(1, 2), (2, 5)]), [(1, 2), pair])


def test_typed_positions_belong_to_their_labels():
    places = {2: (0, 1), 9: np.array([2.5, 0]), 1: [0, 0]}
    net = fv.Network.from_edges([(9, 2), (2, 1)], positions=places)
    assert dict(net.to_networkx().nodes(data="pos")) == {1: (0, 0), 2: (0, 1), 9: (2.5, 0)}


@pytest.mark.parametrize(
    ("positions", "message"),
    [
        ([(0, 0), (1, 0)], "must be a dict"),
        ({"well": (0, 0)}, "lacks farm"),
        ({"well": (0, 0), "Farm": (1, 0)}, "Did you mean 'farm'"),
        ({"well": (0, 0), "farm": 1}, "position of farm is 1"),
        ({"well": (0, 0), "farm": (1, float("nan"))}, "position of farm"),
    ],
)
def test_bad_positions_are_refused_with_the_cure(positions, message):
    with pytest.raises(fv.InputError, match=message):
        fv.Network.from_edges([("well", "farm")], positions=positions)


def test_suggestions_complete_numbers_and_text():
    numbers = fv.Network.from_edges([(1, 12), (120, 2), (-1, -15), (2**62, 0)])._labels
    assert numbers.starting_with("1", 9) == [1, 12, 120]
    assert numbers.starting_with("-1", 9) == [-1, -15]
    assert numbers.starting_with("x", 9) == []
    names = fv.Network.from_edges([("Jon-Snow", "Arya"), ("snowy", "Sansa")])._labels
    assert names.starting_with("SNOW", 9) == ["snowy", "Jon-Snow"]


def test_displays_keep_labels_as_text():
    label = "<img src=x onerror=alert(1)>"
    net = fv.Network.from_edges([(label, "b")], name=label)
    traced = fv.trace(net, label, "b")
    for shown in (net, traced, traced.flow, traced.cut):
        assert "<img" not in shown._repr_html_()
        assert "&lt;img" in shown._repr_html_()
