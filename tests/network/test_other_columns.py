"""The user's own columns stay with their edges, and a second table names and places the nodes."""

import pickle
import random

import networkx as nx
import pandas as pd
import pytest

import flowviz as fv
from flowviz._drawing.picture import Line
from flowviz._network.sketch import Sketch

PIPES = "Pipe,from,to,capacity,Länge,flow\nP1,s,a,3,1.5,x\nP2,s,a,3,2,y\nP3,a,a,1,3,z\nP4,a,t,9,,007\n"


@pytest.fixture
def pipes(tmp_path):
    (tmp_path / "pipes.csv").write_text(PIPES, encoding="utf-8")
    return fv.read(tmp_path / "pipes.csv", directed=True)


def test_results_say_which_pipe_they_mean(pipes):
    flow = fv.max_flow(pipes, "s", "t")
    assert list(pipes.to_frame()) == list(flow.cut.to_frame()) == ["source", "target", "capacity"]
    assert flow.cut.to_frame(data=True)[["Pipe", "Länge"]].to_numpy().tolist() == [["P1", 1.5], ["P2", 2]]
    assert flow.bottlenecks(data=True)["Pipe"].tolist() == ["P1", "P2", "P4"]
    table = flow.to_frame(data=True)
    assert (table["flow"].tolist(), table["flow (data)"].tolist()) == ([3, 3, 6], ["x", "y", "007"])
    assert "'Pipe', 'Länge', 'flow'" in " ".join(pipes.notes)
    for again in (pickle.loads(pickle.dumps(pipes)), fv.as_network(pipes, directed=False)):
        assert again.to_frame(data=True).equals(pipes.to_frame(data=True))


@pytest.mark.filterwarnings("ignore::flowviz.InputWarning")
@pytest.mark.parametrize("seed", range(20))
def test_each_edge_keeps_its_own_row_however_edges_are_doubled_or_dropped(seed):
    rng = random.Random(seed)
    rows = [(*rng.choices(range(5), k=2), 1 + row, row % 2) for row in range(12)]
    table = pd.DataFrame(rows, columns=["u", "v", "capacity", "lanes"])
    table, options = rng.choice(
        [
            (table, {"two_way": ("lanes", 1)}),
            (table.assign(reverse_capacity=table["capacity"].where(table["lanes"] == 0, -1)), {}),
            (pd.concat([table, table.rename(columns={"u": "v", "v": "u"})]), {}),
        ]
    )
    table = table.assign(name=table["capacity"].map("pipe {}".format))
    graph = nx.from_pandas_edgelist(table, "u", "v", ["capacity", "name"], nx.MultiGraph)
    for net in (fv.as_network(table, **options), fv.as_network(graph, directed=True)):
        flow = fv.max_flow(net, *net.nodes[:2])
        found = pd.concat(
            each(data=True) for each in (net.to_frame, flow.to_frame, flow.cut.to_frame, flow.bottlenecks)
        )
        assert found["name"].tolist() == [f"pipe {int(capacity)}" for capacity in found["capacity"]]


def test_a_long_table_drops_them_with_a_note(monkeypatch):
    monkeypatch.setattr("flowviz._network.attributes.MOST_ROWS", 1)
    net = fv.as_network(pd.DataFrame({"u": [1, 2], "v": [2, 3], "name": ["a", "b"]}))
    assert net.to_frame(data=True).shape == (2, 3)
    assert "only their ends and capacities are kept" in " ".join(net.notes)


def test_what_if_keeps_them(pipes):
    sketch = Sketch.of(pipes, [(0, 0), (50, 0), (100, 0)])
    changed = sketch.without(3).resized(4, 8).joined(0, 2, 1).network.to_frame(data=True)
    assert changed[["Pipe", "capacity"]].fillna("").to_numpy().tolist() == [["P2", 8], ["P4", 9], ["", 1]]


@pytest.mark.parametrize("colour", ["sides", "loss"])
def test_the_explorer_names_the_pipes(pipes, colour):
    state = {"tab": "Cut", "options": {"colour": colour} if colour == "loss" else {}}
    board = (explorer := fv.explore(pipes, "s", "t", state=state))._session.shown.board
    tips = " ".join(line.tip for line in board.rows[0][0].at(0, Line))
    assert all(f"({name})" in tips for name in ("P1", "P2", "P4"))
    assert all(name in str(board.tables[0].rows) for name in ("P1", "P2"))
    explorer.close()


def test_a_table_of_nodes_gives_labels_and_positions(tmp_path):
    (edges := tmp_path / "edges.csv").write_text(
        "Source,Target,Type,Id,Weight\n2,0,Directed,0,3\n0,1,Directed,1,2"
    )
    (nodes := tmp_path / "nodes.csv").write_text("Id,Label,X,Y\n1,town,2,0\n0,tank,1,1\n2,well,0,0")
    frames = pd.read_csv(edges), pd.read_csv(nodes)
    for net in (
        fv.read(edges, nodes=nodes, labels="label"),
        fv.read(edges, nodes=frames[1].set_index("Id"), labels="Label"),
        fv.as_network(frames[0], nodes=frames[1], labels="Label"),
    ):
        assert fv.max_flow(net, "well", "town").value == 2
        assert dict(net.to_networkx().nodes(data="pos")) == {"well": (0, 0), "tank": (1, 1), "town": (2, 0)}
    with pytest.raises(fv.InputError, match="labels='Label'"):
        fv.max_flow(fv.read(edges, nodes=nodes), "well", "town")
    assert fv.read(edges, nodes=frames[1][1:], labels="Label").nodes == ["tank", 1, "well"]
    for wrong, words in (
        (pd.concat([frames[1]] * 2), "twice"),
        (frames[1][["Label"]], "no end"),
        ([], "DataFrame"),
    ):
        with pytest.raises(fv.InputError, match=words):
            fv.read(edges, nodes=wrong)
