"""What `write` writes, `read` reads back."""

import math

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import rows

import flowviz as fv

AWKWARD = [
    "=1+1",
    "#x",
    "%x",
    "007",
    "7",
    "1.0",
    'a"b',
    "'a'",
    "a\nb",
    "a\r",
    " a",
    "",
    "NA",
    "a,b",
    "a;b",
    "a\tb",
]
LIKE_SYNTAX = [
    "source",
    "target",
    "capacity",
    "graph [",
    "p max 1 2",
    "*Vertices 2",
    "u\u0308",
    "\ufeff",
    "{}",
]
LABELS = st.sampled_from(
    [
        st.integers(-5, 5),
        st.integers(),
        st.text("ab1 ,;|.\"'", min_size=1, max_size=4),
        st.sampled_from(AWKWARD + LIKE_SYNTAX) | st.text(max_size=3) | st.integers(0, 9),
        st.tuples(st.integers(0, 2), st.sampled_from(AWKWARD)),
    ]
)
CAPACITIES = st.sampled_from(
    [st.just(1), st.integers(0, 2**63 - 1) | st.just(math.inf), st.floats(min_value=0), st.just(1.234)]
)


@st.composite
def networks(draw):
    nodes = draw(st.lists(draw(LABELS), min_size=1, max_size=5, unique=True))
    node = st.sampled_from(nodes)
    edges = draw(st.lists(st.tuples(node, node, draw(CAPACITIES)), max_size=6))
    return fv.Network.from_edges(edges, draw(st.booleans()), nodes=nodes)


def content(net):
    edges = [((u, v) if net.directed else {u, v}, c) for u, v, c in rows(net.to_frame())]
    return net.directed, set(net.nodes), edges


@settings(max_examples=int(2.5 * settings().max_examples))
@given(networks(), st.sampled_from(["csv", "tsv", "edges", "max", "csv.gz"]))
def test_a_written_network_reads_back_the_same(tmp_path_factory, net, suffix):
    path = tmp_path_factory.getbasetemp() / f"written.{suffix}"
    fv.write(net, path, overwrite=True)
    assert content(fv.read(path)) == content(fv.as_network(net, directed=net.directed or suffix == "max"))


def test_opposite_undirected_edges_both_survive(tmp_path):
    fv.write([("a", "b", 3)], tmp_path / "one.csv")
    fv.write(fv.Network.from_edges([("a", "b", 3), ("b", "a", 3)]), tmp_path / "two.csv")
    assert [fv.max_flow(fv.read(tmp_path / name), "a", "b").value for name in ("one.csv", "two.csv")] == [
        3,
        6,
    ]


def test_other_libraries_read_the_lists(tmp_path):
    net = fv.Network.from_edges([("a", "b", 3)], directed=True)
    fv.write(net, tmp_path / "net.csv")
    fv.write(net, tmp_path / "net.edges")
    assert rows(pd.read_csv(tmp_path / "net.csv")) == [("a", "b", 3, "Directed")]
    assert list(nx.read_weighted_edgelist(tmp_path / "net.edges").edges(data="weight")) == [("a", "b", 3)]


def test_no_cell_begins_like_a_formula(tmp_path):
    fv.write([("=1+1", "@x"), ("+a", "-b")], tmp_path / "net.csv")
    assert {cell[0] for row in rows(pd.read_csv(tmp_path / "net.csv")) for cell in row[:2]} == {'"'}


def test_dimacs_holds_the_terminals(tmp_path):
    fv.write(fv.Network.from_edges([(1, 2, 3)], directed=True), tmp_path / "plain.max", terminals=(1, 2))
    assert (tmp_path / "plain.max").read_text() == "p max 2 1\nn 1 s\nn 2 t\na 1 2 3\n"
    fv.write([("a", "c"), ("b", "c")], tmp_path / "named.max", terminals=(["a", "b"], "c"))
    fv.write(fv.read(tmp_path / "named.max"), tmp_path / "copy", format="dimacs")
    assert fv.read(tmp_path / "copy").terminals == (["a", "b"], "c")


@pytest.mark.parametrize(
    ("edges", "name", "options", "message"),
    [
        ([(1, 2)], "kept.csv", {}, "overwrite=True"),
        ([(frozenset(), 2)], "kept.csv", {"overwrite": True}, "cannot be written"),
        ([(1, 2)], "new.gml", {}, "format="),
        ([(1, 2)], "new.csv", {"terminals": (1, 2)}, "only DIMACS"),
        ([(1, 2)], "new.max", {"terminals": (1, 9)}, "no node 9"),
        ([(1, 2)], "absent/new.csv", {}, "Check the folder"),
    ],
)
def test_a_refused_write_leaves_the_folder_as_it_was(tmp_path, edges, name, options, message):
    (tmp_path / "kept.csv").write_text("kept")
    with pytest.raises(fv.InputError, match=message):
        fv.write(edges, tmp_path / name, **options)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"kept.csv": "kept"}
