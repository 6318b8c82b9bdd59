import html
import math

import pytest
from as_a_page import control, edit, line_of_python, open_tab, press, screen, settled, status_line, tabs
from support import rows

import flowviz as fv
from flowviz._scenes.names import title_of


def by_name(explorer, ends, typed, twin=None):
    control(explorer, "Edge from").value, control(explorer, "to").value = ends
    control(explorer, "capacity").value = typed or ""
    if twin is not None:
        control(explorer, "Which edge").label = twin
    press(explorer, "Remove" if typed is None else "Set")


@pytest.mark.parametrize("directed", [False, True])
def test_edits_make_new_networks_and_can_be_undone_and_redone(directed):
    edges = [("s", "a", 2), ("s", "a", 1), ("a", "t", 5)]
    net = fv.Network.from_edges(edges, directed)
    explorer, values = fv.explore(net, "s", "t"), []
    open_tab(explorer, "What if")
    for ends, typed in (("sa", "3"), ("st", "0.5"), ("at", None), ("ts", "inf" if directed else "7")):
        by_name(explorer, ends, typed)
        values.append(explorer.trace.value)
    assert values == [4, 4.5, 0.5, 0.5 if directed else 7]
    assert explorer.trace.network is explorer.network
    assert rows(net.to_frame()) == edges
    for _ in range(5):
        edit(explorer, undo=True)
    assert explorer.network is net
    assert explorer.trace.value == 3
    edit(explorer, redo=True)
    assert explorer.trace.value == 4


@pytest.mark.parametrize(
    ("ends", "typed", "sentence"),
    [
        ("sa", "-1", "negative"),
        ("sa", "nan", "missing"),
        ("sa", "x", "Type a capacity"),
        ("ss", "1", "different"),
        ("st", None, "no edge"),
        ("sz", "1", "no node"),
    ],
)
def test_a_bad_edit_gets_a_sentence_and_changes_nothing(ends, typed, sentence):
    net = fv.datasets.load("undo")
    explorer = fv.explore(net)
    open_tab(explorer, "What if")
    by_name(explorer, ends, typed)
    assert sentence in explorer._what_if.note.value
    assert explorer.network is net


def test_the_terminals_outlast_every_edit_and_the_python_rebuilds_the_network():
    explorer = fv.explore([(1, 2, 3), (2, 3, math.inf), (3, 4, 2.5)], "1", [3, 4], tab="What if")
    settled(explorer)
    gestures = [
        {"rename": 0, "name": "it's <b>"},
        {"add": True, "x": -50, "y": 9},
        {"move": 2, "x": 300, "y": 40},
    ]
    for gesture in [
        *gestures,
        {"directed": True},
        {"remove": 1},
        {"remove": 1},
        {"resize": 4, "capacity": "1"},
    ]:
        edit(explorer, **gesture)
        assert (explorer.source, explorer.sink) == ("it's <b>", [3, 4])
        names = {"fv": fv}
        exec(html.unescape(explorer._what_if._code.value.removeprefix("<pre>").removesuffix("</pre>")), names)
        graphs = [net.to_networkx() for net in (names["net"], explorer.network)]
        assert (type(graphs[0]), graphs[0].nodes, graphs[0].adj) == (
            type(graphs[1]),
            graphs[1].nodes,
            graphs[1].adj,
        )
    edit(explorer, remove=0)
    assert "no node" in str(screen(explorer).shown.steps[0].caption)
    for _ in range(7):
        edit(explorer, undo=True)
    assert (explorer.source, explorer.sink, explorer.trace.value) == (1, [3, 4], 3)


def test_given_paths_come_first_until_the_pair_changes():
    net = fv.Network.from_edges(
        [("s", "a", 9), ("s", "b", 9), ("a", "b", 1), ("a", "t", 9), ("b", "t", 9)], True
    )
    explorer = fv.explore(net, algorithm="ford_fulkerson", paths=[tuple("sabt"), tuple("sbat")])
    assert [each.paths[0].nodes for each in explorer.trace.rounds[:2]] == [tuple("sabt"), tuple("sbat")]
    assert (
        eval(line_of_python(explorer), {"fv": fv, "net": net})
        .trace.to_frame()
        .equals(explorer.trace.to_frame())
    )
    for title in ("Search space", "Race", "Your turn"):
        open_tab(explorer, title)
        assert "fv-problem" not in status_line(explorer)
    explorer.sink = "b"
    assert explorer.trace.value == 10


@pytest.mark.parametrize("tab", ["Search", "Search space", "Cut", "Race", "Predict", "Your turn", "What if"])
def test_every_tab_can_be_the_first_and_there_are_six(tab):
    explorer = fv.explore(fv.datasets.load("undo"), tab=tab)
    assert explorer.trace.value == 5
    assert screen(explorer).shown.rows
    assert tabs(explorer)._dom_classes == ("fv-without-tab-1",)


def test_the_race_takes_the_chosen_algorithm_and_its_menus_agree_with_the_picture():
    explorer = fv.explore(fv.datasets.load("undo"))
    control(explorer, "Algorithm").label = "Edmonds-Karp"
    right = open_tab(explorer, "Race")._lanes["right"]
    for change, name in (
        (lambda: None, "dinitz_opt"),
        (lambda: setattr(right._names, "label", "Dinitz"), "dinitz"),
        (lambda: setattr(right._switches["bidirectional"], "value", True), "dinitz_bi"),
        (lambda: setattr(right._balance, "value", "nodes"), "dinitz_bi+nodes"),
        (lambda: setattr(right._names, "label", "Ford-Fulkerson"), "ford_fulkerson"),
    ):
        change()
        board = screen(settled(explorer)).shown
        assert [str(picture.title) for picture in board.rows[0]] == ["Edmonds-Karp", title_of(name)]
        assert right._names.label == title_of(name)
        assert explorer.state["step"] == len(board.steps) - 1


PIPES = [("s", "a", 40), ("s", "a", 25), ("a", "t", 100)]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("twin", "typed", "left"),
    [
        ("the 1st, of capacity 40", None, [25]),
        ("the 2nd, of capacity 25", None, [40]),
        ("the 2nd, of capacity 25", "7", [40, 7]),
    ],
)
def test_only_the_chosen_one_of_two_parallel_edges_changes(directed, twin, typed, left):
    explorer = settled(fv.explore(fv.Network.from_edges(PIPES, directed), "s", "t", tab="What if"))
    by_name(explorer, "sa", typed, twin)
    assert [capacity for *ends, capacity in rows(explorer.network.to_frame()) if ends == ["s", "a"]] == left
    assert explorer.trace.value == sum(left)


def test_a_doubt_outlasts_every_edit(tmp_path):
    (file := tmp_path / "pipes.csv").write_text("from,to,capacity\ns,Mill,3\nmill,t,2\ns,t,1\n")
    with pytest.warns(UserWarning, match="mill"):
        net = fv.read(file)
    explorer = settled(fv.explore(net, "s", "t", tab="What if"))
    by_name(explorer, "st", "5")
    assert explorer.network is not net
    assert explorer.network._doubts == net._doubts != ()


def test_a_double_click_makes_one_node():
    explorer = settled(fv.explore())
    for _ in range(2):
        edit(explorer, add=True, x=100, y=100)
    assert explorer.network.n_nodes == 1


@pytest.mark.parametrize(("key", "role"), [(0, "source"), (1, "sink")])
def test_a_terminal_that_is_deleted_and_placed_again_is_the_terminal(key, role):
    explorer = settled(fv.explore())
    for x in (100, 300):
        edit(explorer, add=True, x=x, y=100)
    before = getattr(explorer, role)
    edit(explorer, remove=key)
    edit(explorer, add=True, x=200, y=250)
    assert explorer.state[role] == getattr(explorer, role) == before


def test_a_renamed_drawing_reopens_with_its_own_terminals():
    net = fv.datasets.load("undo")
    explorer = settled(fv.explore(net, "a", "t", tab="What if"))
    edit(explorer, rename=net.nodes.index("a"), name="well")
    again = eval(line_of_python(explorer), {"fv": fv, "net": net})
    assert (again.source, again.sink, again.trace.value) == ("well", "t", fv.max_flow(net, "a", "t").value)


def test_each_algorithm_keeps_its_own_attempt():
    explorer = fv.explore(fv.datasets.load("undo"), algorithm="dinitz", tab="Your turn")
    path = list(explorer.trace.rounds[0].paths[0].nodes)
    explorer.state = explorer.state | {"options": {"paths": [path]}}
    for title, paths in (("Edmonds-Karp", []), ("Dinitz", [path])):
        control(explorer, "Algorithm").label = title
        assert explorer.state["options"]["paths"] == paths
