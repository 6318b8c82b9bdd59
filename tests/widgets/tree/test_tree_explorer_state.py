import math

import pytest
from as_a_page import control, open_tab, opened, screen, send, settled, status_line, tabs

import flowviz as fv


def caption(widget):
    shown = screen(settled(widget))
    return str(shown.shown.steps[0 if tabs(widget).selected_index else shown.steps.get("cuts", 0)].title)


def opened_pair(widget):
    hidden = opened(settled(widget)) is None or opened(widget).layout.display == "none"
    return None if hidden else (opened(widget).source, opened(widget).sink)


def choose(widget, source, sink):
    control(widget, "Source").value, control(widget, "Sink").value = source, sink
    return settled(widget)


@pytest.fixture
def lesmis():
    return settled(fv.explore_tree(fv.datasets.load("lesmis")))


def test_a_finished_tree_is_shown_as_it_is():
    tree = fv.gomory_hu([("a", "b")], progress=False)
    assert fv.explore_tree(tree).tree is tree


def test_the_cut_that_opens_is_the_trees_own():
    widget = settled(fv.explore_tree([("a", "b", 1), ("b", "c", 1)]))
    for source, sink in ("ac", "ca"):
        assert opened_pair(choose(widget, source, sink)) == (source, sink)
        assert widget.cut == widget.tree.cut(source, sink)
        assert opened(widget).figure().table.equals(widget.cut.to_frame())


def test_no_other_pairs_cut_is_called_the_trees(lesmis):
    below = settled(opened(lesmis))
    assert control(below, "Which cut").label == "The tree's cut"
    below.sink = "Javert"
    assert "tree" not in control(settled(below), "Which cut").label


def test_it_opens_on_its_most_balanced_cut(lesmis):
    assert (caption(lesmis), opened_pair(lesmis)) == (
        "Flow 81 between Marius and Valjean",
        ("Marius", "Valjean"),
    )


def test_two_clicks_choose_a_pair_and_a_third_starts_the_next(lesmis):
    nodes = lesmis.tree.network.nodes
    send(lesmis, node=nodes.index("Myriel"))
    assert opened_pair(lesmis) is None
    send(lesmis, node=nodes.index("Javert"))
    assert opened_pair(lesmis) == ("Myriel", "Javert")
    assert caption(lesmis) == "Flow 11 between Myriel and Javert"
    send(lesmis, node=nodes.index("Marius"))
    assert "The source is Marius" in status_line(settled(lesmis))


def test_stepping_opens_the_listed_cuts_and_comes_back_to_the_pair(lesmis):
    screen(choose(lesmis, "Napoleon", "Javert")).steps = {"cuts": 1}
    assert opened_pair(lesmis) == ("Marius", "Valjean")
    assert lesmis.cut == lesmis.tree.cut("Marius", "Valjean")
    screen(lesmis).steps = {"cuts": 0}
    assert opened_pair(lesmis) == ("Napoleon", "Javert")
    screen(lesmis).steps = {"cuts": 1}
    control(settled(lesmis), "Sink").value = "Myriel"
    assert caption(lesmis) == "Flow 11 between Marius and Myriel"


@pytest.mark.slow
@pytest.mark.parametrize("k", [81, 22, 22.5, 1000])
def test_any_k_can_be_typed(lesmis, k):
    control(open_tab(lesmis, "Groups"), "k").value = k
    assert caption(lesmis).endswith(f"k = {k:,}")
    assert control(lesmis, "k").value == lesmis.state["options"]["k"] == k


@pytest.mark.parametrize("name", ["lesmis", "karate"])
def test_the_groups_open_on_a_k_that_has_several(name):
    widget = fv.explore_tree(fv.datasets.load(name), state={"tab": "Groups"})
    assert len(widget.tree.groups(widget.state["options"]["k"])) > 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "sentence"),
    [
        ("<b>", "no node &#x27;&lt;b&gt;&#x27;"),
        ("Javert", "must differ"),
        ("Marius, Cosette", "single nodes"),
    ],
)
def test_a_bad_pair_is_a_sentence_above_the_bare_tree(lesmis, source, sentence):
    assert sentence in status_line(choose(lesmis, source, "Javert"))
    assert (caption(lesmis), opened_pair(lesmis)) == ("The tree", None)


def test_nodes_that_no_cut_separates_open_none():
    widget = choose(settled(fv.explore_tree([("a", "b", math.inf), ("b", "c", 1)])), "a", "b")
    assert (caption(widget), opened_pair(widget)) == ("Flow ∞ between a and b", None)


def test_a_single_node_is_a_tree():
    assert caption(fv.explore_tree(fv.Network.from_edges([], nodes=["a"]))) == "The tree"


@pytest.mark.parametrize(("edges", "sentence"), [([("a", "b")], "is directed"), ([], "needs a node")])
def test_a_network_without_a_tree_gets_a_sentence(edges, sentence):
    widget = fv.explore_tree(fv.Network.from_edges(edges, directed=bool(edges)))
    assert widget.tree is None
    assert sentence in status_line(widget)
