"""A table means the same as a text file, a sheet and a DataFrame, and the advice of a refusal works."""

import ast
import io
import json
import random
import re
import warnings

import networkx as nx
import pandas as pd
import pytest

import flowviz as fv
from flowviz._files import table as text_tables

ENDS = [("from", "to"), ("Source", "Target"), ("u", "v"), ("from_city", "to_city"), ("Start", "Ziel")]
AMOUNTS = ["capacity", "weight", "Poids", "volume", "Capacity (design)", "Max flow (l/s)"]
EXTRAS = {
    "Pipe No.": lambda rng, row: 101 + row,
    "Material": lambda rng, row: rng.choice(["cast iron", "PVC, lined", "Blei"]),
    "length_m": lambda rng, row: rng.randrange(5, 900) / 4,
    "Closed": lambda rng, row: rng.random() < 0.5,
    "oneway": lambda rng, row: rng.random() < 0.5,
    "directed": lambda rng, row: rng.randrange(2),
    "Type": lambda rng, row: rng.choice(["Directed", "Undirected"]),
    "Capacity (2024)": lambda rng, row: rng.randrange(1, 50),
    "lanes": lambda rng, row: rng.randrange(1, 5),
    "lower": lambda rng, row: rng.randrange(2),
}


def outcome(read, **options):
    """Return the network, if any, with its doubts or its refusal."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return read(**options), [str(each.message) for each in caught]
        except fv.InputError as error:
            return None, [re.sub(r"^Cannot read \S+ ", "", str(error))]


def described(net, said):
    return net and (net.directed, net.to_frame(data=True).astype(str).to_dict("list")), said


def random_table(rng):
    nodes = rng.choice([list(range(3, 10)), ["well", "Łódź", "St. Mary's", "tank 2", "a;b", "t"]])
    rows = [rng.sample(nodes, 2) for _ in range(rng.randrange(6, 12))]
    table = pd.DataFrame(rows, columns=list(rng.choice(ENDS)))
    spell = rng.choice([int, lambda amount: amount + 0.5, lambda amount: f"{amount * 1000:,}.5"])
    for name in rng.sample(AMOUNTS, rng.choice([0, 1, 1, 1, 2])):
        table[name] = [spell(rng.randrange(1, 60)) for _ in rows]
    for name in rng.sample(list(EXTRAS), rng.randrange(4)):
        table[name] = [EXTRAS[name](rng, row) for row in range(len(rows))]
    if rng.random() < 0.2 and table.shape[1] == 3 and table.columns[2] in AMOUNTS:
        table = table.astype(object)
        table.loc[len(table)] = ["Total", None, spell(999)]
    if "Ziel" in table:  # only a column of numbers shows that such names are a header
        return table.assign(length_m=2.5) if table.iloc[-1, 0] != "Total" else table
    return table[rng.sample(list(table), table.shape[1])]


def advice_in(text):
    """Return the first option that a message spells out."""
    found = re.search(r"(\w+)=(\([^)]*\)|'[^']*'|\"[^\"]*\"|\w+)", text)
    return {found[1]: ast.literal_eval(found[2])}


def followed(read):
    """Follow the advice until there is a network without a doubt."""
    options = {}
    for _ in range(6):
        net, said = outcome(read, **options)
        if not said:
            return net
        assert not advice_in(said[0]).items() <= options.items(), said
        advice = advice_in(said[0])
        if "ignore" in advice or ("two_way" in advice and "two_way" in options):
            advice = {"ignore": [*options.get("ignore", []), re.search("ignore='(.*?)'", said[0])[1]]}
        options |= advice
    raise AssertionError(said)


@pytest.mark.parametrize("seed", range(4))
def test_a_table_reads_alike_as_text_as_a_sheet_and_as_a_frame(seed, tmp_path):
    rng = random.Random(seed)
    for turn in range(40):
        table = random_table(rng)
        table.to_csv(csv := tmp_path / "table.csv", index=False)
        expected = described(*outcome(fv.read, path=csv))
        assert described(*outcome(fv.as_network, graph=table)) == expected, table
        if turn < 8:  # a sheet takes a process of its own
            table.to_excel(sheet := tmp_path / "table.xlsx", index=False)
            net, said = outcome(fv.read, path=sheet)
            assert said == expected[1], table
            assert not net or net.to_frame().equals(outcome(fv.read, path=csv)[0].to_frame())
        for read in (
            lambda csv=csv, **more: fv.read(csv, **more),
            lambda own=table, **more: fv.as_network(own, **more),
        ):
            assert followed(read).n_edges >= 3


@pytest.mark.parametrize("seed", range(3))
def test_the_quick_ways_through_a_file_agree_with_its_frame(seed, read, monkeypatch):
    monkeypatch.setattr(text_tables, "SCAN_FROM_BYTES", 0)
    monkeypatch.setattr("flowviz._files.scan._WORTH_COMPILING", 0)
    monkeypatch.setattr("flowviz._files.edge_list.MOST_ROWS", 0)
    rng = random.Random(seed)
    for _ in range(30):
        table = random_table(rng)
        found = outcome(read, content=table.to_csv(index=False), name="table.csv")
        assert described(*found) == described(*outcome(fv.as_network, graph=table)), table


@pytest.fixture(params=["file", "frame"])
def table(request, read):
    def reader(text, **options):
        text = text.replace(" / ", "\n")
        is_file = request.param == "file"
        return read(text, **options) if is_file else fv.as_network(pd.read_csv(io.StringIO(text)), **options)

    return reader


OSM = "u,v,oneway,capacity / 1,2,False,600 / 2,1,False,600 / 2,3,True,5000"


@pytest.mark.parametrize(
    ("text", "options", "ends", "value"),
    [
        ("from,to,directed,capacity / s,a,1,1 / t,a,0,1", {}, "st", 1),
        (OSM, {"two_way": ("oneway", False)}, (1, 3), 600),
        ("Source,Target,Poids / s,a,30 / a,t,20", {}, "st", 20),
        ("Pipe No.,from,to,Max flow (l/s) / 7,s,a,30 / 2,a,t,20", {}, "st", 20),
        ("from,to,Passenger number / s,a,1070 / a,t,2075", {}, "st", 1070),
        ("x,y,w / Halle (Saale) Hbf,Bonn,3", {}, ("Halle (Saale) Hbf", "Bonn"), 3),
        ('from,to,volume / s,a,"3,000.5" / a,t,"4,000.5" / Total,,"7,001.0"', {}, "st", 3000.5),
        ("from,to,capacity / 1,2,3 / 2,3,2 / Total,,5", {}, (1, 3), 2),
        ("from,to,capacity / -,-,- / s,a,3 / a,t,2", {}, "st", 2),
        ("from,to,label / s,a,0/3 / a,t,1/2", {"capacity": "label"}, "st", 2),
    ],
)
def test_tables_that_need_no_question(table, text, options, ends, value):
    net, said = outcome(table, text=text, **options)
    assert (fv.max_flow(net, *ends).value, said) == (value, [])


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("u,v,capacity / 1,2,6 / 2,1,6 / 2,3,5 / 3,2,5 / 3,4,1", {}, "directed=True"),
        (OSM + " / 3,4,False,7", {"two_way": ("oneway", False)}, "equal opposite"),
        ("from,to,Capacity (design),Capacity (2024) / s,t,3,2", {}, "capacity='Capacity (2024)'"),
        ("from,to,capacity,capacity / s,t,3,2", {}, "capacity='capacity.1'"),
        ("from,to,Paid / s,a,70 / a,t,80", {}, "If it holds ids"),
        ("from,to,capacity,Gesperrt / s,a,3,True / a,t,2,False", {}, "ignore='Gesperrt'"),
        ('name,capacity,geometry / A,3,"LINESTRING (0 0, 1 1)"', {}, "ends of the edges are missing"),
        (
            "SUID,interaction,name,shared name / 8,pp,s (pp) a,s (pp) a / 9,pp,a (pp) t,a (pp) t",
            {},
            "Both ends",
        ),
    ],
)
def test_tables_that_get_a_doubt_or_a_refusal(table, text, options, words):
    (said,) = outcome(table, text=text, **options)[1]
    assert words in said


def test_a_column_of_lists_and_an_undirected_graph():
    streets = pd.DataFrame({"osmid": [[1, 2], 3], "u": [1, 2], "v": [2, 3], "capacity": [4, 5]})
    assert fv.as_network(streets).to_frame(data=True)["osmid"].tolist() == [[1, 2], 3]
    graph = nx.Graph([("s", "a", {"oneway": True}), ("a", "t", {"oneway": False})])
    with pytest.warns(fv.InputWarning, match="undirected, so its one-way edges"):
        fv.as_network(graph, two_way=("oneway", False))


WITH_LABEL = {
    "dot": 'digraph {{ s -> t [label="{}"] }}',
    "gml": 'graph [ node [ id 0 label "s" ] node [ id 1 label "t" ] edge [ source 0 target 1 label "{}" ] ]',
    "yEd": '<graphml><graph><node id="s"/><node id="t"/><edge source="s" target="t">'
    "<data><y:EdgeLabel>{}</y:EdgeLabel></data></edge></graph></graphml>",
    "json": '[{{"source": "s", "target": "t", "label": "{}"}}]',
    "csv": "from,to,label\ns,t,{}",
}


@pytest.mark.parametrize("label", ["7", "0/7", "7 l/s", "cap=7"])
@pytest.mark.parametrize("kind", WITH_LABEL)
def test_an_amount_in_a_label_is_read_or_named(read, kind, label):
    net = followed(lambda **options: read(WITH_LABEL[kind].format(label), **options))
    assert fv.max_flow(net, "s", "t").value == 7


def test_other_refusals_name_their_cause(read):
    with pytest.raises(fv.InputError, match="GeoJSON"):
        read(json.dumps({"type": "FeatureCollection", "features": []}))
    with pytest.raises(fv.InputError, match="problem line, as in 'p max"):
        read("p 3 2\na 1 2 8\na 2 3 5")
    assert fv.max_flow(read("p max 3 2\na 1 2 8\na 2 3 5"), 1, 3).value == 5


def test_an_unknown_node_names_the_option_that_would_find_it(read):
    nodes = "".join(f'<node id="n{i}"><data key="v">{name}</data></node>' for i, name in enumerate("st"))
    text = f'<graphml><key id="v" attr.name="name"/><graph>{nodes}'
    text += '<edge source="n0" target="n1"/></graph></graphml>'
    polish = "from,to\nŁódź,t".encode("cp1250")
    with pytest.raises(fv.InputError, match="labels='name'"):
        fv.max_flow(read(text), "s", "t")
    with pytest.raises(fv.InputError, match=r"no node 'Łódź'.*encoding="):
        fv.max_flow(read(polish), "Łódź", "t")
    assert fv.max_flow(read(text, labels="name"), "s", "t").value == 1
    assert fv.max_flow(read(polish, encoding="cp1250"), "Łódź", "t").value == 1


@pytest.mark.parametrize("names", [("a b", "a\u00a0b"), ("\u00e9", "e\u0301")])
def test_exact_spelling_rewrites_no_label(read, names):
    edges = [{"source": name, "target": "t"} for name in names]
    for text in (json.dumps(edges), pd.DataFrame(edges).to_csv(index=False)):
        assert read(text, spelling="exact").nodes == [names[0], "t", names[1]]
        assert read(text).nodes == [names[0], "t"]


def test_a_large_list_with_nearly_every_edge_twice_is_doubted():
    edges = fv.generators.girg(4000, seed=1).to_frame().to_numpy()
    assert outcome(fv.as_network, graph=edges)[1] == []
    (said,) = outcome(fv.as_network, graph=[*edges.tolist(), *edges[1:, [1, 0, 2]].tolist()])[1]
    assert "directed=True" in said


def test_a_frame_without_names_and_a_function_that_uses_truth_values():
    for rows, options in (([["s", "t", "remark", 5]], {}), ([[5, "s", "t"]], {"capacity": 0})):
        assert fv.as_network(pd.DataFrame(rows), **options).to_frame().to_numpy().tolist() == [["s", "t", 5]]
    pipes = pd.DataFrame({"u": [1, 2], "v": [2, 3], "open": [True, False]})
    assert outcome(fv.as_network, graph=pipes, capacity=lambda u, v, row: int(row["open"]))[1] == []


@pytest.mark.parametrize(
    ("name", "value"),
    [
        (name, 1)
        for name in ("pipeid", "roadid", "linkid2", "SEGMENTID", "osmid", "wayid", "gid", "pipe_id", "PipeID")
    ]
    + [(name, 70) for name in ("Poids", "Fluid", "liquid", "solid", "Passenger number")],
)
def test_an_id_is_no_capacity_and_a_word_that_ends_like_one_may_be(name, value, tmp_path):
    (path := tmp_path / "pipes.csv").write_text(f"from,to,{name}\ns,a,70\na,t,85\n")
    assert [fv.max_flow(net, "s", "t").value for net in (fv.read(path), pd.read_csv(path))] == [value] * 2


def test_digits_that_a_frame_keeps_as_text_are_capacities_only_by_name():
    frame = pd.DataFrame({"u": ["s", "a"], "v": ["a", "t"], "zip": ["10115", "80331"]})
    net, doubts = outcome(lambda: fv.as_network(frame))
    assert fv.max_flow(net, "s", "t").value == 1
    assert "capacity='zip'" in doubts[0]
    assert fv.max_flow(frame.assign(lanes=[2, 3]), "s", "t").value == 2
    assert fv.max_flow(frame.rename(columns={"zip": "capacity"}), "s", "t").value == 10115
