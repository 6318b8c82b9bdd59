"""Formats without a signature, which must be told from edge lists by their shape."""

import random

import networkx as nx
import pandas as pd
import pytest
from support import rows

import flowviz as fv

NUMBERED = [(0, 1, 3), (0, 2, 2.5), (1, 3, 4), (2, 3, 1)]
NAMED = [("s", "a", 3), ("s", "b", 2.5), ("a", "t", 4), ("b", "t", 1)]
BARE = "0 3 2.5 0\n0 0 0 4\n0 0 0 1\n0 0 0 0\n"
LABELLED = ",s,a,b,t\ns,0,3,2.5,0\na,0,0,0,4\nb,0,0,0,1\nt,0,0,0,0\n"
K4 = "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n"


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        (BARE, NUMBERED),
        (BARE.replace(" ", ","), NUMBERED),
        (BARE.replace(" ", ";").replace(".", ","), NUMBERED),
        ("4\n" + BARE, NUMBERED),
        ("4 4\n" + BARE, NUMBERED),
        ("Pipes\n" + BARE, NUMBERED),
        (",3,2.5,0\n0,,0,4\n0,0,,1\n0,0,0,\n", NUMBERED),
        ("7" + BARE[1:], NUMBERED),
        (",3,2.5,\n,,,4\n,,,1\n,,,0\n", NUMBERED),
        (f"```csv\n{LABELLED}```\n", NAMED),
        ("s a b t\n" + BARE, NAMED),
        (LABELLED, NAMED),
        (LABELLED.replace(",", "\t"), NAMED),
        (LABELLED.replace(",", " "), NAMED),
        (LABELLED.replace(",0", ","), NAMED),
        (LABELLED.replace(",0", ",-"), NAMED),
        ("from/to" + LABELLED, NAMED),
        ("Pipes of the north,,,,\n\n" + LABELLED, NAMED),
        (LABELLED.partition("\n")[2], NAMED),
        ("source,a,b,t\ns,3,2.5,\na,,,4\nb,,,1\n", NAMED),
        (",a,b,t,Total\ns,3,2.5,,5.5\na,,,4,4\nb,,,1,1\nTotal,3,2.5,5,10.5\n", NAMED),
        (LABELLED.translate(str.maketrans("sabt", "0123")), NUMBERED),
        (
            LABELLED.translate(str.maketrans("ab", "ij")),
            [("s", "i", 3), ("s", "j", 2.5), ("i", "t", 4), ("j", "t", 1)],
        ),
        (LABELLED.translate(str.maketrans("sabt,", "0123 ")), NUMBERED),
    ],
)
def test_every_layout_of_a_matrix_gives_the_same_directed_network(read, content, edges):
    net = read(content)
    assert (rows(net.to_frame()), net.directed, net.n_nodes) == (edges, True, 4)


@pytest.mark.parametrize("n_nodes", [4, 9, 230])
def test_matrices_and_adjacency_lists_of_other_libraries(read, tmp_path, n_nodes):
    graph = nx.gnp_random_graph(n_nodes, 3 / n_nodes, seed=n_nodes)
    frame = nx.to_pandas_adjacency(graph)
    nx.write_adjlist(graph, tmp_path / "list")
    colons = "".join(f"{u}: {', '.join(map(str, graph[u]))}\n" for u in graph)
    for content in (
        frame.to_csv(),
        frame.to_string(),
        frame.to_csv(header=False, index=False),
        (tmp_path / "list").read_text(),
        colons,
    ):
        net = read(content)
        assert (net.nodes, net.directed, net.n_edges) == (list(graph), False, graph.size())
        assert nx.utils.edges_equal(net.to_networkx().edges, graph.edges)


@pytest.mark.parametrize(
    ("head", "tail", "terminals"),
    [
        ("5 2", "", None),
        ("5\n2", "", None),
        ("5 2 1 5", "", (1, 5)),
        ("5 2\n1 5", "", (1, 5)),
        ("5\n2\n1\n5", "", (1, 5)),
        ("5\n1 5\n2", "", (1, 5)),
        ("5 2", "1 5\n", (1, 5)),
    ],
)
def test_contest_files_give_all_nodes_and_their_terminals(read, head, tail, terminals):
    net = read(f"{head}\n1 2 7\n2 5 8\n{tail}", directed=True)
    assert (rows(net.to_frame()), net.terminals) == ([(1, 2, 7), (2, 5, 8)], terminals)
    assert net.nodes == [1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    ("content", "name", "edges"),
    [
        ("3 2 0 2\n0 1\n1 2\n", "a", [(0, 1, 1), (1, 2, 1)]),
        ("3 2 s t\ns a 4\na t 5\n", "a", [("s", "a", 4), ("a", "t", 5)]),
        ("a: b, New York\nb: a\nc:\n", "a", [("a", "b", 1), ("a", "New York", 1)]),
        ("1: 2 3\n2: 3\n", "a", [(1, 2, 1), (1, 3, 1), (2, 3, 1)]),
        ("a: b (3), c (4)\nb: c (5)\n", "a", [("a", "b", 3), ("a", "c", 4), ("b", "c", 5)]),
        ("1 2 3\n2 1\n3 1\n", "a", [(1, 2, 1), (1, 3, 1)]),
        ("1 2 3\n", "a.adjlist", [(1, 2, 1), (1, 3, 1)]),
        ("# a\nb 2\nc 0.5\n# b\nc\n", "a", [("a", "b", 2), ("a", "c", 0.5), ("b", "c", 1)]),
        ("# 1\n2 7\n# 2\n3 8\n", "a", [(1, 2, 7), (2, 3, 8)]),
        ("# 1\n2 7\n", "a.lgl", [(1, 2, 7)]),
        ("a pp b c\na pp b\na pd b\nd\n", "a", [("a", "b", 1), ("a", "c", 1), ("a", "b", 1)]),
        ("A x\tlikes\tB y\nB y\tlikes\tC\n", "a", [("A x", "B y", 1), ("B y", "C", 1)]),
        ("1 -1 2\n", "a.sif", [(1, 2, 1)]),
        ("% asym posweighted\n1 2\n2 3 5\n3 4\n", "a", [(1, 2, 1), (2, 3, 5), (3, 4, 1)]),
        ("% asym positive\n" + "1 2\n" * 300 + "2 3 5\n", "a", [(1, 2, 1)] * 300 + [(2, 3, 5)]),
        ("% sym dynamic\n% 4 3 3\n1 2 +1 1\n2 3 +1 2\n2 1 -1 3\n1 3 +1 4\n", "a", [(2, 3, 1), (1, 3, 1)]),
        ("% asym dynamic\n1 2 -1 9\n1 2 +1 5\n2 1 +1 6\n", "a", [(2, 1, 1)]),
        ("from,to,capacity\n,,MW\na,b,2\nb,c,3\nTotal,,5\n", "a", [("a", "b", 2), ("b", "c", 3)]),
        ("from;to;gas\n[-];[-];[m³/h]\n1;2;2\n2;3;3\n;;5\n;;\n", "a", [(1, 2, 2), (2, 3, 3)]),
        (
            "Mains\nNo.,Inlet,Outlet,Load\n,,,L/s\n1,a,b,2\n2,b,c,3\nTotal,,,#UNCALCULATED!\n",
            "a",
            [("a", "b", 2), ("b", "c", 3)],
        ),
        ("Downstream site,Upstream site,Load\n-,-,L/s\nb,a,2\nc,b,3\n", "a", [("a", "b", 2), ("b", "c", 3)]),
        # These only look like another format.
        ("from,to,capacity\na,b,2\nb,Total,3\n", "a", [("a", "b", 2), ("b", "Total", 3)]),
        ("a t 3\nb t 4\n", "a", [("a", "t", 3), ("b", "t", 4)]),
        ("s,1,5\n1,2,3\n5,3,4\n", "a", [("s", "1", 5), ("1", "2", 3), ("5", "3", 4)]),
        ("# edges\n1 2\n# more\n2 3\n", "a", [(1, 2, 1), (2, 3, 1)]),
        ("Up: one,b\nUp: two,b\n", "a.csv", [("Up: one", "b", 1), ("Up: two", "b", 1)]),
        (K4, "a.edges", [(1, 2, 3), (2, 1, 3), (3, 1, 2), (4, 1, 2)]),
    ],
)
def test_edges_come_out_as_the_format_says(read, content, name, edges):
    assert rows(read(content, name).to_frame()) == edges


@pytest.mark.parametrize(
    ("content", "option", "n_edges", "otherwise"),
    [
        ("3 2\n1 2\n2 3\n", "contest", 3, 2),
        ("3 2 1 3\n1 2 5 9\n2 3 5 9\n", "contest", 3, 2),
        ("1 2 5 1\n2 3 5 1\n3 4 5 1\n1 4 5 1\n", "matrix", 4, 12),
    ],
)
def test_rows_of_equal_width_stay_edges_with_a_note(read, content, option, n_edges, otherwise):
    net = read(content)
    assert (net.n_edges, read(content, format=option).n_edges) == (n_edges, otherwise)
    assert f'format="{option}"' in " ".join(net.notes)


def test_a_regular_adjacency_list_must_be_settled(read):
    with pytest.raises(fv.InputError, match=r'"edgelist".*"adjlist"'):
        read(K4)
    assert read(K4, format="adjlist").n_edges == read(K4, "k4.adjlist").n_edges == 6
    assert read(K4, format="edgelist").n_edges == read(K4, capacity=2).n_edges == 4


def test_random_edge_lists_are_never_taken_for_another_format(read):
    rng = random.Random(0)
    for _ in range(500):
        names, extra = rng.choice([range(1, 7), "sabcdt"]), rng.randrange(4)
        edges = [
            (*rng.sample(names, 2), *rng.choices(range(1, 7), k=extra)) for _ in range(rng.randint(1, 7))
        ]
        content = "".join(" ".join(map(str, edge)) + "\n" for edge in edges)
        found = read(content, directed=True, header=None if extra else False).to_frame()
        assert rows(found) == [(*edge, 1)[:3] for edge in edges], content


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("4 3 1 4\n1 2 5\n2 4 5\n", "promises 3 edges.*cut off"),
        ("4\n3\n1 2 5\n2 4 5\n", "promises 3 edges.*cut off"),
        ("4 3\n1 2 5\n2 4 5\n3 4", "promises 3 edges.*cut off"),
        ("4 2 1 1\n1 2 5\n2 4 5\n", "both source and sink"),
        (f"{2**40} 1\n1 2 5\n", "limit"),
        ("5\n" + "".join("0 " * (i + 1) + "1 " * (4 - i) + "\n" for i in range(4)), "promises 5 rows"),
        ("".join("0 " * (i + 1) + "1 " * (4 - i) + "\n" for i in range(4)), "4 rows and 5 columns"),
        ("#DIV/0!" + BARE[1:].replace(" ", ","), "line 1, in the column 0 is '#DIV/0!'"),
        (LABELLED.replace("4", "4x"), "line 3, in the column t is '4x'"),
        (",x,y,z\na,1,0,\nb,,2,3\n", 'format="matrix"'),
        ("".join("," * (i + 1) + "1," * (8 - i) + "\n" for i in range(9)), "8 rows and 9 columns"),
        (BARE[:-3], "Line 4 has 3 cells"),
        (LABELLED.replace("4", "-4"), "line 3, in the column t is negative"),
        ("a likes b\nc hates d\n", 'format="sif"'),
        ("a,likes,b\nb,hates,d\n", r"columns=\(0, 2\)"),
        ("% sym dynamic\n1 2 3 1\n", "line 2 is 3"),
        ("from,to,capacity\n,,3\na,b,2\nb,c,2\n", "line 2 has only one end"),
    ],
)
def test_broken_files_are_refused(read, content, message):
    with pytest.raises(fv.InputError, match=message):
        read(content)


def test_a_reverse_capacity_is_the_way_back(read):
    table = "source,target,capacity,reverse_capacity\n1,2,5,2\n2,3,5,3\n"
    assert fv.max_flow(read(table), 3, 1).value == 2
    assert fv.max_flow(read(table, capacity="capacity"), 3, 1).value == 5
    assert rows(read(table.replace(",3\n", ",-1\n")).to_frame()) == [(1, 2, 5), (2, 1, 2), (2, 3, 5)]


@pytest.mark.parametrize(
    "name",
    [
        "osmid",
        "OSM_ID",
        "wayId",
        "fid",
        "objectid",
        "key",
        "edge_key",
        "id_link",
        "length_m",
        "Shape_Leng",
        "edgeLength",
        "Length(km)",
        "distance_km",
        "cost",
        "reverse_cost",
        "unitcost",
        "capacity_cost",
    ],
)
def test_no_id_key_length_or_cost_is_taken_or_suggested(read, name):
    frame = pd.DataFrame({"u": [1, 2], "v": [2, 3], name: [70, 80]})
    for net in (read(frame.to_csv(index=False)), fv.as_network(frame)):
        assert net.to_frame()["capacity"].tolist() == [1, 1]
        assert f"capacity={name!r}" not in " ".join(net.notes)
    with pytest.raises(fv.InputError, match="capacity='gas'") as error:
        read(frame.assign(gas=1, oil=2).to_csv(index=False))
    assert name not in str(error.value)


@pytest.mark.parametrize("name", ["liquid", "lanes", "wavelengths", "cars per km", "width"])
def test_a_lone_quantity_is_still_the_capacity(read, name):
    assert rows(read(f"u,v,{name}\n1,2,7\n").to_frame()) == [(1, 2, 7)]


def test_a_weight_beside_a_bandwidth_wins_with_a_note(read):
    net = read("u,v,weight,bandwidth\n1,2,7,100\n")
    assert rows(net.to_frame()) == [(1, 2, 7)]
    assert "capacity='bandwidth'" in " ".join(net.notes)
