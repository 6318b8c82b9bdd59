import io

import pytest
from support import rows

import flowviz as fv


def opened(explorer, title):
    explorer._open_tab(title)
    explorer._worker.wait()
    return explorer._tab


@pytest.mark.parametrize("title", ["Search", "Search space", "Cut", "Race", "Predict", "What if"])
def test_the_line_of_python_makes_the_figure_that_is_downloaded(title):
    net = fv.datasets.load("undo")
    explorer = fv.explore(net, ["s", "d"], "t", algorithm=fv.Variant(skip=True))
    explorer.step = 4
    opened(explorer, title)
    recipe, images = explorer._recipe(), []
    for figure in (recipe.figure(), eval(recipe.code(), {"fv": fv, "net": net})):
        images.append(io.BytesIO())
        figure.savefig(images[-1], format="png", dpi=50)
    assert images[0].getvalue() == images[1].getvalue()


@pytest.mark.parametrize("directed", [False, True])
def test_edits_make_new_networks_and_can_be_undone(directed):
    edges = [("s", "a", 2), ("s", "a", 1), ("a", "t", 5)]
    net = fv.Network.from_edges(edges, directed)
    explorer = fv.explore(net, "s", "t")
    tab, values = opened(explorer, "What if"), []
    for ends, typed in (("sa", "4"), ("st", "0.5"), ("at", None), ("ts", "inf" if directed else "7")):
        for label in ends:
            explorer._clicked(net.nodes.index(label))
        tab._edit(typed)
        values.append(explorer.trace.value)
    assert values == [4, 4.5, 0.5, 0.5 if directed else 7]
    assert explorer.trace.network is explorer.network
    assert rows(net.to_frame()) == edges
    for _ in range(5):
        tab._go_back()
    assert explorer.network is net
    assert explorer.trace.value == 3


@pytest.mark.parametrize(
    ("ends", "typed", "sentence"),
    [
        ("sa", "-1", "negative"),
        ("sa", "nan", "missing"),
        ("sa", "x", "Type a capacity"),
        ("ss", "1", "different"),
        ("st", None, "no edge"),
    ],
)
def test_a_bad_edit_gets_a_sentence_and_changes_nothing(ends, typed, sentence):
    net = fv.datasets.load("undo")
    explorer = fv.explore(net)
    tab = opened(explorer, "What if")
    for label in ends:
        explorer._clicked(net.nodes.index(label))
    tab._edit(typed)
    assert sentence in tab._note.value
    assert explorer.network is net
