"""An input is read right, or the doubt is in plain sight. The option that it names ends it."""

import ast
import io
import json
import math
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import shared

import flowviz as fv

pytestmark = pytest.mark.filterwarnings("error::flowviz.InputWarning")


def edges(net):
    return sorted((str(u), str(v), c) for u, v, c in net.to_frame().itertuples(index=False))


def doubts_of(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = call()
    return result, [str(each.message) for each in caught if each.category is fv.InputWarning]


def test_the_doubtful_inputs_are_right_or_ask(read):
    for case in json.loads(shared("expected/doubtful-inputs.json").read_text(encoding="utf-8")):
        try:
            net, doubts = doubts_of(lambda case=case: read(case["text"], case["file"], **case["options"]))
        except fv.InputError:
            assert case["may_ask"], case["name"]
            continue
        meant = case["edges"] and sorted((str(u), str(v), c) for u, v, c in case["edges"])
        assert case["may_ask"] if doubts else edges(net) == meant, (case["name"], edges(net), doubts)


@pytest.mark.slow
def test_published_files_raise_only_a_persons_doubts_and_their_calls_read_them_again():
    asked = {}
    for answers in ("networks.json", "more-formats.json"):
        for case in json.loads(shared(f"expected/{answers}").read_text(encoding="utf-8")):
            path = shared(f"networks/{case['file']}")
            net, doubts = doubts_of(lambda path=path, case=case: fv.read(path, **case.get("options", {})))
            asked |= {case["file"]: doubts} if doubts else {}
            again, _ = doubts_of(lambda net=net: eval(net._call))
            assert again.directed == net.directed, net._call
            assert again.to_frame().equals(net.to_frame()), net._call
    assert list(asked) == ["geom.net"], asked  # it has "Sung Yong Shin" and "Sung Yong. Shin"


SAT = [("a", "t", 2), ("s", "a", 3)]
STAR = "s,a\ns,b\na,t\nb,t\n"
# The text, what the warning says, the option that it names, and the edges with that option.
DOUBTS = {
    "case": (
        "from,to,cap\ns,A,3\na,t,2",
        "'A' and 'a'",
        {"spelling": "loose"},
        [("A", "t", 2), ("s", "A", 3)],
    ),
    "punctuation": (
        "s,O.M\nO M,t",
        "'O.M' and 'O M'",
        {"spelling": "exact"},
        [("O M", "t", 1), ("s", "O.M", 1)],
    ),
    "an amount in a name": (
        "s\ta (3)\na\tt",
        "leftover",
        {"spelling": "exact"},
        [("a", "t", 1), ("s", "a (3)", 1)],
    ),
    "two-way": (
        "from,to,cap,One way\ns,a,3,y\nt,a,2,n",
        "both ways",
        {"two_way": ("One way", "n")},
        [*SAT, ("t", "a", 2)],
    ),
    "no direction": ("from,to,cap,direction\ns,a,3,N\na,t,2,E", "both ways", {"ignore": "direction"}, SAT),
    "all one-way": ("from,to,cap,oneway\ns,a,3,1\na,t,2,1", "on every edge", {"directed": True}, SAT),
    "lower": (
        "from,to,min_capacity,max_capacity\ns,a,1,3\na,t,0,2",
        "not solved",
        {"ignore": "min_capacity"},
        SAT,
    ),
    "all ones": ("from,to,length\ns,a,3\na,t,2", "holds numbers", {"capacity": "length"}, SAT),
    "with units": ("from,to,load\ns,a,3 MW\na,t,2 MW", "holds numbers", {"capacity": "load"}, SAT),
    "a rival": ("from,to,weight,bandwidth\ns,a,1,3\na,t,1,2", "might be", {"capacity": "bandwidth"}, SAT),
    "four columns": ("s a 0 3\na t 1 2", "numbers too", {"capacity": 3}, SAT),
    "units": ("from,to,cap,unit\ns,a,3,MW\na,t,2,kW", "several units", {"ignore": "unit"}, SAT),
    "a usual header": (
        "from,to\nfrom,a\na,to",
        "header or an edge",
        {"header": True},
        [("a", "to", 1), ("from", "a", 1)],
    ),
    "an odd header": (
        f"Seller,Buyer\n{STAR}",
        "does not fit",
        {"header": True},
        [(*row.split(","), 1) for row in sorted(STAR.split())],
    ),
    "sizes": (
        "3 0 2\n0 1 4\n0 2 3\n1 2 1",
        "counts the edges",
        {"header": True},
        [("0", "1", 4), ("0", "2", 3), ("1", "2", 1)],
    ),
    "infinity": (",s,a,t\ns,0,3,inf\na,inf,0,2\nt,inf,inf,0", "infinite cell", {"infinite": "no edge"}, SAT),
    "a comment": ("s,a,3\n# 1,a,5\na,t,2", "as a comment", {"spelling": "exact"}, SAT),
    "a pair": ('digraph { s -> t [label="3,5"] }', "one number", {"decimal": ","}, [("s", "t", 3.5)]),
    "other ends": ("area,x,y,cap\nn,s,a,3\nn,a,t,2", "share no node", {"columns": ("x", "y")}, SAT),
}


@pytest.mark.parametrize(("text", "said", "option", "meant"), DOUBTS.values(), ids=DOUBTS)
def test_a_doubt_names_the_option_that_settles_it(read, text, said, option, meant):
    with pytest.warns(fv.InputWarning, match=said) as caught:
        net = read(text)
    ((name, _),), (warning,) = option.items(), caught
    assert f"{name}=" in str(warning.message)
    assert str(warning.message) in net.notes
    assert warning.filename.endswith("conftest.py")
    assert edges(read(text, **option)) == meant


CLEAN = {
    "numbered names": ("node1 node2\nnode2 node3", [("node1", "node2", 1), ("node2", "node3", 1)]),
    "numbered pairs": ("node1 node2\nnode3 node4", [("node1", "node2", 1), ("node3", "node4", 1)]),
    "grid names": ("1_12,11_2\n11_2,-1\n-1,1", [("-1", "1", 1), ("11_2", "-1", 1), ("1_12", "11_2", 1)]),
    "initials": ("Awada M,Awad AM", [("Awada M", "Awad AM", 1)]),
    "commented out": ("s,a,3\n# s,t,5\na,t,2", SAT),
    "years": ("Up (2009),Her (2013)", [("Up (2009)", "Her (2013)", 1)]),
    "zero bounds": ("from,to,lower,capacity,cost\ns,a,0,3,7\na,t,0,2,1", SAT),
    "ids": ("id,from,to\n7,s,a\n8,a,t", [("a", "t", 1), ("s", "a", 1)]),
    "a unit": ("s,a,3 m3/h\na,t,2 m3/h", SAT),
    "a sign": ("from;to;capacity\ns;a;3 €\na;t;2 €", SAT),
    "per year": ("from,to,tonnes per year\ns,a,3\na,t,2", SAT),
    "semicolons": ("s;a;{'capacity': 3}\na;t;{'capacity': 2}", SAT),
    "centred": ("|from|to|cap|\n|:-:|:-:|:-:|\n|s|a|3|\n|a|t|2|", SAT),
}


@pytest.mark.parametrize(("text", "meant"), CLEAN.values(), ids=CLEAN)
def test_a_clean_input_raises_nothing(read, text, meant):
    assert edges(read(text)) == meant


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("from,to,cap\ns,a,3 MW\na,t,2 kW", "mixed units"),
        ("from,to,cap\ns,a,$3\na,t,2", "mixed units"),
        ("from,to,cap\ns,a,3\na,t,2 MW", "mixed units"),
        ('{"source": "s", "target": "a"}\n{"source": "a", "target": "t"}\n', "JSON Lines"),
        ("s a -1\na t 2", "write inf"),
        ("name,bus0,bus1,s_nom\nL1,s,a,3\nL2,a,t,2", r"columns=\('bus0', 'bus1'\)"),
    ],
)
def test_a_refusal_names_the_cure(read, text, said):
    with pytest.raises(fv.InputError, match=said):
        read(text)


@pytest.mark.parametrize(
    "option",
    [
        {"two_way": "oneway"},
        {"two_way": ("oneway", 7)},
        {"two_way": ("way", 1)},
        {"ignore": "way"},
        {"ignore": [["a"]]},
        {"spelling": "lose"},
        {"infinite": "no edge"},
        {"two_way": ("oneway", 0), "directed": False},
    ],
)
def test_a_wrong_option_is_refused(read, option):
    with pytest.raises(fv.InputError, match=f"{next(iter(option))}|Choose from"):
        read("from,to,oneway\ns,a,1\na,t,0", **option)


@pytest.mark.parametrize(
    ("graph", "directed", "n_edges"),
    [
        ({"graph": {"nodes": {"s": {}, "t": {}}, "edges": [{"source": "s", "target": "t"}]}}, True, 1),
        ({"graphs": [{"directed": False, "nodes": [], "edges": [{"source": "s", "target": "t"}]}]}, False, 1),
        ({"options": {"type": "directed"}, "edges": [{"source": "s", "target": "t"}]}, True, 1),
        ({"options": {"type": "undirected"}, "edges": [{"source": "s", "target": "t"}]}, False, 1),
        (
            {
                "options": {"type": "mixed"},
                "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 3, "undirected": True}],
            },
            True,
            3,
        ),
    ],
)
def test_json_has_the_direction_that_its_format_gives(read, graph, directed, n_edges):
    net = read(json.dumps(graph))
    assert (net.directed, net.n_edges) == (directed, n_edges)


def test_merged_cells_count_for_each_of_their_rows(tmp_path):
    frame = pd.DataFrame(
        [("s", "a", 3), ("s", "b", 1), ("a", "t", 2), ("s", "t", 4)], columns=["from", "to", "cap"]
    )
    frame.groupby(["from", "to"]).sum().to_excel(tmp_path / "sums.xlsx")
    assert edges(fv.read(tmp_path / "sums.xlsx")) == sorted(frame.itertuples(index=False, name=None))


def test_a_frame_is_read_as_its_file_would_be():
    mixed = pd.read_csv(io.StringIO("from,to,capacity\n0,1,4\n0,2,3\n1,2,1\n1,t,2\n2,t,5"))
    assert fv.max_flow(fv.as_network(mixed, directed=True), 0, "t").value == 6
    for text in (",s,a,t\ns,0,3,0\na,0,0,2\nt,0,0,0", "node,s,a,t\ns,,3,\na,,,2\nt,,,", ",a,t\ns,3,0\na,0,2"):
        assert edges(fv.as_network(pd.read_csv(io.StringIO(text)))) == SAT
    with pytest.warns(fv.InputWarning, match="index_col"):
        fv.as_network(pd.read_csv(io.StringIO("V1,V2,V3\n0,3,1\n0,0,2\n0,0,0")))
    with pytest.raises(fv.InputError, match=r"columns=\('bus0', 'bus1'\)"):
        fv.as_network(pd.read_csv(io.StringIO("name,bus0,bus1,s_nom\nL1,s,a,3\nL2,a,t,2")))


def test_objects_get_the_same_doubts_as_files():
    graph = nx.DiGraph([("s", "a", {"bandwidth": 3}), ("a", "t", {"bandwidth": 2})])
    with pytest.warns(fv.InputWarning, match="capacity='bandwidth'") as caught:
        fv.max_flow(graph, "s", "t")
    assert caught[0].filename == __file__
    assert edges(fv.as_network(graph, capacity="bandwidth")) == SAT
    with pytest.warns(fv.InputWarning, match="1 and '1'"):
        fv.Network.from_edges([(0, 1), ("1", "t")])
    assert fv.max_flow(fv.Network.from_edges([(0, 1), ("1", "t")], spelling="loose"), 0, "t").value == 1
    matrix = np.where(np.eye(4, k=1), 2, math.inf)
    with pytest.warns(fv.InputWarning, match="infinite cell"):
        fv.as_network(matrix)
    assert fv.max_flow(fv.as_network(matrix, infinite="no edge"), 0, 3).value == 2
    streets = nx.MultiDiGraph(
        [(1, 2, {"oneway": True}), (2, 3, {"oneway": False}), (3, 2, {"oneway": False})]
    )
    assert fv.as_network(streets).n_edges == 3


def test_a_multigraphs_edges_are_edges():
    graph = nx.MultiGraph(
        [("s", "a", {"capacity": 3}), ("s", "a", {"capacity": 1}), ("a", "t", {"capacity": 2})]
    )
    for given in (graph.edges, nx.get_edge_attributes(graph, "capacity")):
        assert edges(fv.as_network(given)) == [("a", "t", 2), ("s", "a", 1), ("s", "a", 3)]
    with pytest.raises(fv.InputError, match="multigraph"):
        fv.Network.from_edges(graph.edges)


def test_a_doubt_shows_on_all_that_is_made_from_the_network(read, capsys, tmp_path):
    from flowviz._cli import main

    text = "from,to,cap\ns,<b>P,3\n<b>p,t,2\ns,t,1"
    with pytest.warns(fv.InputWarning):
        net = read(text)
    trace, limited = fv.trace(net, "s", "t"), fv.reductions.node_capacities(net, {"<b>P": 1}, "s", "t")
    made = [net, trace, trace.flow, trace.cut, fv.gomory_hu(net), fv.survey(net, [("s", "t")]), limited]
    pages = [each._repr_html_() for each in [*made, fv.as_network(net, directed=True)]]
    for widget in (fv.explore(net), fv.explore_pairs(net), fv.explore_tree(net)):
        pages.append("".join(getattr(part, "value", "") for part in widget.children[0].children))
        widget.close()
    assert all("In doubt" in page and "&lt;b&gt;P" in page for page in pages)
    (tmp_path / "pumps.csv").write_text(text)
    assert main(["solve", str(tmp_path / "pumps.csv"), "--source", "s", "--sink", "t"]) == 0
    assert "In doubt: The labels" in capsys.readouterr().out


def test_a_network_shows_how_it_was_read(read):
    net = read(
        "# made by hand\nPipes\nfrom,to,flow\n,,m3\ns,a,3\n# b is gone\na,t,2\nTotal,,5\n", "pipes.csv"
    )
    page = net._repr_html_()
    assert {int(line) for line in re.findall(r"[lL]ine (\d+)", page)} == {1, 2, 3, 4, 6, 8}
    assert "<td>s</td>" in page
    spelt = {each.arg: ast.literal_eval(each.value) for each in ast.parse(net._call).body[0].value.keywords}
    assert spelt == {
        "format": "edgelist",
        "header": True,
        "columns": ("from", "to"),
        "capacity": "flow",
        "directed": False,
    }
    assert "fv.read(" in page


def test_a_table_whose_cells_name_its_columns_may_be_a_matrix(read):
    for text in ("t,a,s,\n1,3,0,s\n2,0,0,a\n0,0,0,t", ",#1,b\n#1,0,12\nb,12,0"):
        with pytest.warns(fv.InputWarning, match='format="matrix"'):
            read(text)


@pytest.mark.parametrize("other", ["Cafe\u0301", "\uff23\uff41\uff46\u00e9"])
def test_labels_that_unicode_writes_in_two_ways_are_a_doubt(other):
    edges = [("s", "Caf\u00e9", 2), (other, "t", 3)]
    with pytest.warns(fv.InputWarning, match="look alike"):
        fv.as_network(edges)
    assert fv.max_flow(fv.as_network(edges, spelling="loose"), "s", "t").value == 2
