import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.sparse.csgraph import maximum_flow
from support import random_network, rows

import flowviz as fv

EDGES = [(1, 2, 5), (2, 3, 4), (3, 9, 2), (9, 1, 7)]


def edges(table, **options):
    return rows(fv.as_network(table, **options).to_frame())


def frame(*columns):
    return pd.DataFrame(EDGES, columns=list(columns) or None)


@pytest.mark.parametrize(
    "table",
    [
        EDGES,
        np.array(EDGES),
        np.array(EDGES, dtype=np.uint8),
        np.array(EDGES, dtype=np.float32),
        np.array(EDGES, dtype=object),
        np.array(EDGES, dtype=[("u", int), ("v", int), ("cap", int)]),
        frame(),
        frame("source", "target", "capacity"),
        frame("source", "target", "value"),
        frame(" From", "TO", "Weight").iloc[:, ::-1],
        frame("left", "right", "weight").iloc[:, [2, 0, 1]],
        frame("left", "right", "weight").reset_index(names="Unnamed: 0"),
        frame("src", "dst", "capacity").assign(weight=1, kind="road"),
        frame("u", "v", "capacity").astype("Int64"),
        frame("u", "v", "capacity").astype("category"),
        frame("u", "v", "capacity").astype({"u": float}),
        frame("u", "v", "capacity").set_axis(list("wwxy")),
    ],
)
def test_every_way_of_writing_a_table_gives_the_same_edges(table):
    net = fv.as_network(table)
    assert rows(net.to_frame()) == EDGES
    assert repr(net.nodes) == "[1, 2, 3, 9]"
    assert not net.directed
    assert "edges are undirected" in net.notes[-1]
    assert edges(table, directed=True, capacity=None) == [(u, v, 1) for u, v, _ in EDGES]


@pytest.mark.parametrize(
    "header",
    ["source,target,capacity", "To,From,Weight", "node1,node2,lanes", "from,to,year", "u,v,Cap (MW)"],
)
def test_a_file_and_its_frame_give_the_same_network(header, tmp_path):
    path = tmp_path / "edges.csv"
    frame(*header.split(",")).to_csv(path, index=False)
    read, converted = fv.read(path), fv.as_network(pd.read_csv(path))
    assert rows(converted.to_frame()) == rows(read.to_frame())
    assert converted.notes == read.notes


@pytest.mark.parametrize(
    ("column", "n_edges", "directed"),
    [
        ({"Type": "Directed"}, 4, True),
        ({"type": "undirected"}, 4, False),
        ({"directed": [True, True, False, True]}, 5, True),
        ({"type": "road"}, 4, False),
    ],
)
def test_a_column_gives_the_direction_as_in_a_file(column, n_edges, directed, tmp_path):
    table = frame("source", "target", "weight").assign(**column)
    table.to_csv(tmp_path / "edges.csv", index=False)
    for net in (fv.as_network(table), fv.read(tmp_path / "edges.csv")):
        assert (net.n_edges, net.directed) == (n_edges, directed)


def both_readers(header, tmp_path):
    cells = {
        "tail": list("abca"),
        "head": list("bcad"),
        "key": list("KLMN"),
        "other": list("xxyy"),
        "cap": [5, 4, 2, 7],
    }
    table = pd.DataFrame(
        {name: cells[kind] for name, kind in (column.split("=") for column in header.split(","))}
    )
    table.to_csv(tmp_path / "edges.csv", index=False)
    return lambda: fv.read(tmp_path / "edges.csv"), lambda: fv.as_network(table)


@pytest.mark.parametrize(
    "header",
    [
        "link_id=key,from_station=tail,to_station=head,operator=other,capacity_mw=cap",
        "Carrier=other,DestAirport=head,OriginAirport=tail,Seats=cap",
        "code=key,city from=tail,lat from=other,city to=head,lat to=other,weight=cap",
        "owner=other,START_STOP=tail,END_STOP=head,start_time=other,end_time=other,cap=cap",
        "pipe=key,junction1=tail,junction2=head,capacity=cap",
        "user=tail,friend=head,tag1=other,tag2=other,weight=cap",
        "Link No.=key,here=tail,there=head,capacity=cap",
    ],
)
def test_the_ends_are_found_among_other_columns(header, tmp_path):
    for reader in both_readers(header, tmp_path):
        assert rows(reader().to_frame()) == [("a", "b", 5), ("b", "c", 4), ("c", "a", 2), ("a", "d", 7)]


@pytest.mark.parametrize(
    "header",
    [
        "seats=cap,departs=tail,arrives=head",
        "flight=key,departs=tail,arrives=head,capacity=cap",
        "origin_city=other,origin_airport=tail,dest_city=other,dest_airport=head,capacity=cap",
    ],
)
def test_doubtful_ends_are_not_guessed(header, tmp_path):
    for reader in both_readers(header, tmp_path):
        with pytest.raises(fv.InputError, match="clear"):
            reader()


@pytest.mark.parametrize("name", [None, math.nan, pd.NaT, (1, 2), 0.5])
def test_a_column_may_have_any_name(name):
    assert edges(frame("left", name, "weight")) == EDGES


def test_an_iterator_of_pairs_will_do():
    assert edges(zip("ab", "bc", strict=True)) == [("a", "b", 1), ("b", "c", 1)]


@pytest.mark.parametrize(
    "row",
    [
        ("NA", "007", 2**62 + 1),
        (2**62 + 1, 2**62 + 2, 0.1),
        (2**64 - 1, 5, math.inf),
        (1.5, (0, 1), 3),
        (pd.Timestamp("2020-01-01"), pd.Timestamp("2020-01-02"), 3),
    ],
)
def test_labels_and_capacities_stay_as_they_are(row):
    assert edges(pd.DataFrame([row], columns=["source", "target", "capacity"])) == [row]


@pytest.mark.parametrize("seed", range(10))
def test_a_network_survives_its_own_frame(seed):
    net = random_network(seed, "huge", directed=True)
    assert edges(net.to_frame(), directed=True) == rows(net.to_frame())


def test_the_network_does_not_change_with_its_source():
    array = np.array(EDGES, dtype=np.uint32)
    net = fv.as_network(array, directed=True)
    array[:] = 0
    assert rows(net.to_frame()) == EDGES


def test_edges_in_both_directions_are_not_doubled():
    mirrored = [*EDGES, (4, 4, 1), *((v, u, c) for u, v, c in EDGES)]
    assert fv.max_flow(np.array(mirrored), 1, 3).value == 6
    assert "both directions" in " ".join(fv.as_network(mirrored).notes)
    assert fv.max_flow([(1, 2, 3), (2, 1, 4)], 1, 2).value == 7
    assert fv.max_flow([(1, 2, 3), (2, 1, 3), (2, 3, math.inf), (3, 2, math.inf)], 1, 3).value == 3


@pytest.mark.parametrize(
    "kind",
    [
        sparse.csr_array,
        sparse.csc_matrix,
        sparse.coo_array,
        sparse.lil_array,
        sparse.dok_array,
        np.array,
        pd.DataFrame,
    ],
)
@pytest.mark.parametrize("symmetric", [False, True])
def test_matrices_agree_with_scipy(kind, symmetric):
    matrix = np.random.default_rng(1).integers(-4, 9, (9, 9), dtype=np.int32).clip(0)
    matrix[8] = matrix[:, 8] = 0
    matrix = matrix + matrix.T if symmetric else matrix
    net = fv.as_network(kind(matrix))
    assert (net.nodes, net.directed) == (list(range(9)), not symmetric)
    for pair in [(0, 1), (1, 0), (5, 3), (2, 8)]:
        assert fv.max_flow(net, *pair).value == maximum_flow(sparse.csr_array(matrix), *pair).flow_value


def test_a_labelled_matrix_is_matched_by_label():
    matrix = pd.DataFrame([[0, 0.5], [2**40, 0]], index=["a", "b"], columns=["a", "b"])
    assert sorted(edges(matrix[["b", "a"]])) == [("a", "b", 0.5), ("b", "a", 2**40)]


def test_repeated_entries_add_up_without_wrapping_and_zeros_are_no_edges():
    matrix = sparse.coo_array((np.int8([100, 100, 0]), ([0, 0, 1], [1, 1, 2])), shape=(3, 3))
    assert edges(matrix) == [(0, 1, 100), (0, 1, 100)]


def test_a_huge_empty_matrix_costs_no_memory():
    net = fv.as_network(sparse.coo_array(([3], ([5], [10**11])), shape=(10**12, 10**12)))
    assert net.nodes == [5, 10**11]
    assert "Left out" in net.notes[0]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (frame("source", "target", "gas").assign(oil=1), "capacity='gas'"),
        (frame("source", "source", "weight"), "repeats a column name"),
        (frame("other", "id", "source"), "columns="),
        (pd.DataFrame(), "ends of the edges are missing"),
        (pd.DataFrame({"u": ["a", None], "v": ["b", "c"]}, index=[7, 8]), "row 8 is missing"),
        (pd.DataFrame({"u": [1, 2], "v": [2, 3], "weight": pd.array([1, None])}), "row 1 is missing"),
        (pd.DataFrame({"u": [1], "v": [2], "weight": ["heavy"]}), "row 0 is 'heavy'"),
        (np.zeros((2, 9)), "Transpose"),
        (np.zeros(4), "shape"),
        (np.array([[0, 1, 1], [1, 0, 1], [1, 1, 0]]), "edges or an adjacency matrix"),
        (np.array([[0.5, 1, 2]]), "whole numbers"),
        (np.array([[2**53 + 1, 1, 0.5]]), "hold exactly"),
        (np.array([[0, 1, -2]]), "row 0 is negative"),
        (np.ma.masked_equal(EDGES, 5), "masked"),
        (sparse.csr_array((2, 3)), "square"),
        (sparse.csr_array([[0, 1j], [0, 0]]), "not a number"),
        (sparse.csr_array([[0, math.nan], [0, 0]]), "NaN"),
    ],
)
def test_unclear_tables_are_refused(table, message):
    with pytest.raises(fv.InputError, match=message):
        fv.as_network(table)


CELLS = st.sampled_from([0, 1, 2, -1, 2**63, 2**70, 0.5, math.inf, math.nan, None, pd.NA, True, "a", (1,)])
NAMES = st.sampled_from(["source", "target", "weight", "Capacity", "x", 0, 1, 2, None])


@given(st.data(), st.integers(1, 4), st.sampled_from([..., None, "x", 2]), st.sampled_from([None, True]))
def test_any_table_gives_a_network_or_an_input_error(data, width, capacity, directed):
    cells = data.draw(st.lists(st.tuples(*[CELLS] * width), max_size=4))
    table = pd.DataFrame(
        cells, columns=data.draw(st.lists(NAMES, min_size=width, max_size=width, unique=True))
    )
    for form in (cells, table, table.to_numpy()):
        try:
            net = fv.as_network(form, capacity=capacity, directed=directed)
        except fv.InputError:
            continue
        assert (net.to_frame().capacity >= 0).all()
        assert not pd.Series(net.nodes, dtype=object).isna().any()
