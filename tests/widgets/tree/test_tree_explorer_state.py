import math

import pytest

import flowviz as fv


def settled(widget):
    assert widget.tree is not None
    return widget


def caption(widget):
    screen = settled(widget)._screen
    return screen.shown.steps[0 if widget._tab_bar.selected_index else screen.steps.get("cuts", 0)].title


def opened(widget):
    hidden = settled(widget)._explorer is None or widget._explorer.layout.display == "none"
    return None if hidden else (widget._explorer.source, widget._explorer.sink)


def choose(widget, source, sink):
    widget._boxes["source"].value, widget._boxes["sink"].value = source, sink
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
        assert opened(choose(widget, source, sink)) == (source, sink)
        tab = widget._explorer._cut_tab
        assert tab._cuts[tab.which.value].result == widget.tree.cut(source, sink)


def test_it_opens_on_its_most_balanced_cut(lesmis):
    assert (caption(lesmis), opened(lesmis)) == ("Flow 81 between Marius and Valjean", ("Marius", "Valjean"))


def test_two_clicks_choose_a_pair_and_a_third_starts_the_next(lesmis):
    nodes = lesmis.tree.network.nodes
    lesmis._clicked(nodes.index("Myriel"))
    assert opened(lesmis) is None
    lesmis._clicked(nodes.index("Javert"))
    assert opened(lesmis) == ("Myriel", "Javert")
    assert caption(lesmis) == "Flow 11 between Myriel and Javert"
    lesmis._clicked(nodes.index("Marius"))
    assert "The source is Marius" in settled(lesmis)._status.value


def test_stepping_opens_the_listed_cuts_and_comes_back_to_the_pair(lesmis):
    choose(lesmis, "Napoleon", "Javert")._screen.steps = {"cuts": 1}
    assert opened(lesmis) == ("Marius", "Valjean")
    assert lesmis._recipe().code() == "fv.figures.tree(fv.gomory_hu(net), 'Marius', 'Valjean')"
    lesmis._screen.steps = {"cuts": 0}
    assert opened(lesmis) == ("Napoleon", "Javert")
    lesmis._screen.steps = {"cuts": 1}
    settled(lesmis)._boxes["sink"].value = "Myriel"
    assert caption(lesmis) == "Flow 11 between Marius and Myriel"


def test_the_slider_sets_k(lesmis):
    lesmis._tab_bar.selected_index, lesmis._k.value = 1, 81
    assert caption(lesmis).endswith("k = 81")
    assert lesmis._recipe().figure().table.equals(lesmis.tree.to_frame())


@pytest.mark.parametrize(
    ("source", "sentence"),
    [
        ("<b>", "no node &#x27;&lt;b&gt;&#x27;"),
        ("Javert", "must differ"),
        ("Marius, Cosette", "single nodes"),
    ],
)
def test_a_bad_pair_is_a_sentence_above_the_bare_tree(lesmis, source, sentence):
    assert sentence in choose(lesmis, source, "Javert")._status.value
    assert (caption(lesmis), opened(lesmis)) == ("The tree", None)


def test_nodes_that_no_cut_separates_open_none():
    widget = choose(settled(fv.explore_tree([("a", "b", math.inf), ("b", "c", 1)])), "a", "b")
    assert (caption(widget), opened(widget)) == ("Flow ∞ between a and b", None)


def test_a_single_node_is_a_tree():
    assert caption(fv.explore_tree(fv.Network.from_edges([], nodes=["a"]))) == "The tree"


@pytest.mark.parametrize(("edges", "sentence"), [([("a", "b")], "is directed"), ([], "needs a node")])
def test_a_network_without_a_tree_gets_a_sentence(edges, sentence):
    widget = fv.explore_tree(fv.Network.from_edges(edges, directed=bool(edges)))
    assert widget.tree is None
    assert sentence in widget._status.value
