import html
import io
import math

import pytest
from as_a_page import control, screen, send, status_line, tabs
from support import rows

import flowviz as fv
from flowviz._scenes.names import title_of


def opened_pair(explorer, title):
    tabs(explorer).selected_index = tabs(explorer).titles.index(title)
    explorer._worker.wait()
    return explorer._tab


@pytest.mark.parametrize("title", ["Search", "Search space", "Cut", "Race", "Your turn", "What if"])
def test_the_line_of_python_makes_the_figure_that_is_downloaded(title):
    net = fv.datasets.load("undo")
    explorer = fv.explore(net, ["s", "d"], "t", algorithm=fv.Variant(skip=True))
    explorer.step = 4
    opened_pair(explorer, title)
    recipe, images = explorer._recipe(), []
    for figure in (recipe.figure(), eval(recipe.code(), {"fv": fv, "net": net})):
        images.append(io.BytesIO())
        figure.savefig(images[-1], format="png", dpi=50)
    assert images[0].getvalue() == images[1].getvalue()


def edit(explorer, **gesture):
    send(explorer, edit=gesture)
    explorer._worker.wait()


def by_name(explorer, ends, typed):
    tab = explorer._tab
    tab._typed[0].value, tab._typed[1].value = ends
    tab._edit_by_name(typed)
    explorer._worker.wait()


@pytest.mark.parametrize("directed", [False, True])
def test_edits_make_new_networks_and_can_be_undone_and_redone(directed):
    edges = [("s", "a", 2), ("s", "a", 1), ("a", "t", 5)]
    net = fv.Network.from_edges(edges, directed)
    explorer, values = fv.explore(net, "s", "t"), []
    opened_pair(explorer, "What if")
    for ends, typed in (("sa", "4"), ("st", "0.5"), ("at", None), ("ts", "inf" if directed else "7")):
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
    tab = opened_pair(explorer, "What if")
    by_name(explorer, ends, typed)
    assert sentence in tab._note.value
    assert explorer.network is net


def test_the_terminals_outlast_every_edit_and_the_python_rebuilds_the_network():
    explorer = fv.explore([(1, 2, 3), (2, 3, math.inf), (3, 4, 2.5)], "1", [3, 4], tab="What if")
    explorer._worker.wait()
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
        exec(html.unescape(explorer._tab._code.value.removeprefix("<pre>").removesuffix("</pre>")), names)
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
    assert "paths=[('s', 'a'" in explorer._recipe().code()
    for title in ("Search space", "Race", "Your turn"):
        opened_pair(explorer, title)
        assert "fv-problem" not in status_line(explorer)
    explorer.sink = "b"
    assert explorer.trace.value == 10


@pytest.mark.parametrize("tab", ["Search", "Search space", "Cut", "Race", "Predict", "Your turn", "What if"])
def test_every_tab_can_be_the_first_and_there_are_six(tab):
    explorer = fv.explore(fv.datasets.load("undo"), tab=tab)
    assert explorer.trace.value == 5
    assert screen(explorer).shown.rows
    assert len(tabs(explorer).titles) == 6


def test_the_race_takes_the_chosen_algorithm_and_its_menus_agree_with_the_picture():
    explorer = fv.explore(fv.datasets.load("undo"))
    control(explorer, "Algorithm").label = "Edmonds-Karp"
    tabs(explorer).selected_index = tabs(explorer).titles.index("Race")
    right = explorer._race_tab._menus[1]
    for change, name in (
        (lambda: None, "dinitz_opt"),
        (lambda: setattr(right._names, "label", "Dinitz"), "dinitz"),
        (lambda: setattr(right._switches["bidirectional"], "value", True), "dinitz_bi"),
        (lambda: setattr(right._balance, "value", "nodes"), "dinitz_bi+nodes"),
        (lambda: setattr(right._names, "label", "Ford-Fulkerson"), "ford_fulkerson"),
    ):
        change()
        explorer._worker.wait()
        board = screen(explorer).shown
        assert [str(picture.title) for picture in board.rows[0]] == ["Edmonds-Karp", title_of(name)]
        assert right._names.label == title_of(name)
        assert screen(explorer).steps["race"] == len(board.steps) - 1
