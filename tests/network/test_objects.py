"""Dicts, nested lists, rustworkx, and what works for every object: text as numbers, and functions."""

import math

import igraph
import networkit as nk
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx as rx
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from support import rows

import flowviz as fv

MATRIX = [[0, 3, 2, 0], [0, 0, 1, 2], [0, 0, 0, 2**60 + 1], [0, 0, 0, 0]]
ENTRIES = [(0, 1, 3), (0, 2, 2), (1, 2, 1), (1, 3, 2), (2, 3, 2**60 + 1)]


def edges(graph, **options):
    return rows(fv.as_network(graph, **options).to_frame())


def notes(graph, **options):
    return " ".join(fv.as_network(graph, **options).notes)


def table(graph):
    return nx.to_pandas_edgelist(graph)


def named_igraph(graph):
    return igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")


HOLDERS = {
    "networkx": lambda graph: graph,
    "igraph": named_igraph,
    "rustworkx": rx.networkx_converter,
    "rustworkx with attributes": lambda graph: rx.networkx_converter(graph, keep_attributes=True),
    "list": lambda graph: list(graph.edges(data=True)),
    "edge view": lambda graph: graph.edges(data=True),
    "dict of dicts": nx.to_dict_of_dicts,
    "dict of pairs": lambda graph: dict(graph.edges),
    "pandas": table,
    "polars": lambda graph: pl.DataFrame(table(graph).to_dict("list")),
}
every_holder = pytest.mark.parametrize("hold", HOLDERS.values(), ids=HOLDERS)


def road(**data):
    return nx.DiGraph([("s", "t", data)])


@every_holder
def test_flows_agree_with_networkx(hold):
    graph = nx.gnm_random_graph(12, 50, seed=1, directed=True)
    for (*_, data), amount in zip(
        graph.edges(data=True), np.random.default_rng(1).integers(1, 9, 50).tolist(), strict=True
    ):
        data["capacity"] = amount
    net = fv.as_network(hold(graph), directed=True)
    for sink in range(1, 12):
        assert fv.max_flow(net, 0, sink).value == nx.maximum_flow_value(graph, 0, sink)


@every_holder
def test_text_is_a_number_only_under_a_capacitys_name_or_when_asked(hold):
    assert edges(hold(road(lanes="2")), capacity="lanes") == [("s", "t", 2)]
    assert edges(hold(road(lanes="2"))) == [("s", "t", 1)]
    assert edges(hold(road(capacity=" 9007199254740993 "))) == [("s", "t", 2**53 + 1)]
    for text, message in [
        ("2;3", "not a number"),
        ("1,500", "comma|decimal"),
        ("", "missing"),
        ("-1", "negative"),
    ]:
        with pytest.raises(fv.InputError, match=message):
            fv.as_network(hold(road(lanes=text)), capacity="lanes")


@every_holder
def test_a_function_gets_the_labels_and_the_data(hold):
    graph = hold(road(lanes="2", speed=50))
    found = edges(graph, capacity=lambda u, v, data: int(data["lanes"]) * data["speed"] + (u + v == "st"))
    assert found == [("s", "t", 101)]
    with pytest.raises(fv.InputError, match=r"'s' → 't', with KeyError: 'lane'.*'lanes'"):
        fv.as_network(graph, capacity=lambda u, v, data: data["lane"])
    with pytest.raises(fv.InputError, match="None, which is not a number"):
        fv.as_network(graph, capacity=lambda u, v, data: None)


@every_holder
def test_ids_are_no_capacities_and_a_bandwidth_is_pointed_out(hold):
    assert edges(hold(road(osmid=4711))) == [("s", "t", 1)]
    assert "capacity=" not in notes(hold(road(osmid=4711)))
    assert edges(hold(road(weight=2, bandwidth=100))) == [("s", "t", 2)]
    assert "bandwidth" in notes(hold(road(weight=2, bandwidth=100)))


@pytest.mark.parametrize(
    "graph",
    [ENTRIES, np.array(ENTRIES), MATRIX, sparse.coo_array(MATRIX), fv.Network.from_edges(ENTRIES, True)],
    ids=type,
)
def test_a_function_finds_a_lone_value_under_capacity(graph):
    found = edges(graph, capacity=lambda u, v, data: data["capacity"] + v)
    assert found == [(u, v, amount + v) for u, v, amount in ENTRIES]


def test_a_function_works_without_any_value():
    graph = nk.Graph(3, directed=True)
    graph.addEdge(1, 2)
    for each in (graph, [(1, 2)]):
        assert edges(each, capacity=lambda u, v, data: 10 * u + v) == [(1, 2, 12)]


@pytest.mark.parametrize("name", ["networkx", "igraph", "rustworkx with attributes"])
def test_node_capacities_are_pointed_out(name):
    graph = road(capacity=3)
    graph.nodes["s"]["weight"] = 2
    assert notes(HOLDERS[name](graph)) == ""
    graph.nodes["t"]["Capacity"] = 2
    assert "reductions.node_capacities" in notes(HOLDERS[name](graph))


def test_from_edges_takes_attributes_as_networkx_does():
    net = fv.Network.from_edges([("s", "a", {"capacity": 3, "weight": 9}), ("a", "t", {})], True)
    assert rows(net.to_frame()) == [("s", "a", 3), ("a", "t", math.inf)]
    assert "As in networkx" in net.notes[0]


@pytest.mark.parametrize("row", [list, tuple, np.array])
def test_a_square_of_four_rows_is_a_matrix(row):
    net = fv.as_network([row(cells) for cells in MATRIX])
    assert (rows(net.to_frame()), net.directed) == (ENTRIES, True)


def test_a_smaller_square_stays_edges():
    square = [[0, 1, 5], [2, 0, 4], [1, 2, 0]]
    assert edges(square) == list(map(tuple, square))
    assert "For a matrix" in notes(square)
    assert "matrix" not in notes([[0, 1, 5], [1, 2, 4], [2, 3, 1]])


def test_a_dict_of_dicts_is_directed_unless_symmetric():
    net = fv.as_network({"s": {"a": 3}, "a": {"t": 2}, "alone": {}})
    assert (net.directed, set(net.nodes)) == (True, {"s", "a", "t", "alone"})
    assert rows(net.to_frame()) == [("s", "a", 3), ("a", "t", 2)]
    net = fv.as_network({"s": {"a": 3}, "a": {"s": 3}})
    assert (net.directed, rows(net.to_frame())) == (False, [("s", "a", 3)])


def test_a_pair_is_an_edge_unless_it_has_neighbours():
    assert edges({("s", "a"): 3, ("a", "t"): 2}) == [("s", "a", 3), ("a", "t", 2)]
    assert edges({(0, 0): {(0, 1): 3}, (0, 1): {}}) == [((0, 0), (0, 1), 3)]


@pytest.mark.parametrize("kind", [rx.PyGraph, rx.PyDiGraph, rx.PyDAG])
@pytest.mark.parametrize(
    ("payloads", "ends"),
    [
        ("xst", ("s", "t")),
        ([0, 9, 4], (9, 4)),
        ("xss", (1, 2)),
        ([None] * 3, (1, 2)),
        (["x", "s", None], (1, 2)),
        ([{}, {"a": 1}, []], (1, 2)),
    ],
)
def test_rustworkx_nodes_go_by_distinct_payloads(kind, payloads, ends):
    graph = kind()
    graph.add_nodes_from(list(payloads))
    graph.add_edges_from([(0, 1, 7), (1, 2, 3), (1, 2, 4)])
    graph.remove_node(0)
    net = fv.as_network(graph)
    assert (rows(net.to_frame()), net.directed) == ([(*ends, 3), (*ends, 4)], kind is not rx.PyGraph)
    assert bool(net.notes) == (ends == (1, 2) and any(payloads))


def test_rustworkx_edges_may_carry_nothing_or_anything():
    graph = rx.generators.path_graph(2)
    assert edges(graph) == [(0, 1, 1)]
    graph.update_edge(0, 1, "wide")
    assert edges(graph, capacity=None) == [(0, 1, 1)]
    assert edges(graph, capacity=lambda u, v, payload: len(payload)) == [(0, 1, 4)]
    with pytest.raises(fv.InputError, match="neither numbers nor dicts"):
        fv.as_network(graph)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ({"s": ["a", "b"]}, "networkx.DiGraph"),
        ({"source": [1], "target": [2]}, "pandas.DataFrame"),
        ({"s": {"a": {0: {"capacity": 3}}}}, "MultiDiGraph"),
        ({"s": {"a": "3"}}, "not a number"),
        ([("s", "a", "3")], "not a number"),
        ([("s", "a", 3), ("a", "t", {"capacity": 3})], "not a number"),
        (MATRIX[:3], "Write each edge"),
        ([("s", "a", 3, 1)] * 4, "Write each edge"),
        (pd.Series([1, 2]), "index of"),
    ],
)
def test_unclear_objects_are_refused(graph, message):
    with pytest.raises(fv.InputError, match=message):
        fv.as_network(graph)


KEYS = st.sampled_from(["s", "a", "capacity", 0, None, ("s", "a"), (0, 1, 2)])
NESTED = st.recursive(
    KEYS | st.sampled_from([3, -1, 2**70, math.nan, "2"]),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=12,
)


@given(NESTED, st.sampled_from([..., None, "a", lambda u, v, data: data["capacity"]]))
def test_any_nesting_gives_a_network_or_an_input_error(graph, capacity):
    try:
        net = fv.as_network(graph, capacity=capacity)
    except fv.InputError:
        return
    assert (net.to_frame().capacity >= 0).all()
