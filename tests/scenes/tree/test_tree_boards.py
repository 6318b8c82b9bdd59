import io
import math
from itertools import combinations, permutations

import pytest
from support import CAPACITY_KINDS, random_network, shared

import flowviz as fv
from flowviz._drawing.lettering import extent
from flowviz._drawing.picture import Box, Dot, Text
from flowviz._scenes.tree.board import cuts_board, groups_board, levels, with_cuts
from flowviz._scenes.tree.fold import Outline


def outline_of(net):
    return Outline(fv.gomory_hu(net, progress=False))


def node_dots(outline, board, step=0):
    dots = board.rows[0][0].at(step, Dot)
    return {outline.label(dot.node): dot for dot in dots if dot.node < outline.graph.n_nodes}


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
@pytest.mark.parametrize("seed", range(4))
def test_the_colours_are_the_sides_of_the_trees_cut(kind, seed):
    outline = outline_of(random_network(seed, kind, directed=False, max_nodes=6))
    for pair in permutations(range(outline.graph.n_nodes), 2):
        board = cuts_board(outline, pair, outline.listed, 660)
        blue = {label for label, dot in node_dots(outline, board).items() if dot.colour == "source_side"}
        assert blue == outline.tree.cut(*pair).source_side
        assert [box.colour for box in board.rows[0][0].at(0, Box)].count("cut") == 1
        assert all(str(step.title) != "The tree" for step in board.steps)
        network = with_cuts(board, outline, pair, None).rows[0][1]
        assert {outline.label(dot.node) for dot in network.at(0, Dot) if dot.colour == "source_side"} == blue


@pytest.mark.parametrize("name", ["karate", "lesmis", "example"])
def test_the_listed_cuts_are_the_most_balanced_that_are_not_trivial(name):
    outline = outline_of(fv.datasets.load(name))
    cuts = [outline.tree.cut(u, v) for u, v, _ in outline.tree.to_frame().itertuples(index=False)]
    sizes = [min(len(cut.source_side), len(cut.sink_side)) for cut in cuts if not cut.trivial]
    assert outline.balance[outline.listed].tolist() == sorted(sizes, reverse=True)[:8]


@pytest.mark.parametrize("width", [375, 660])
@pytest.mark.parametrize("name", ["karate", "lesmis", "example", "fb-pages-tvshow.edges"])
def test_folding_loses_no_node_and_no_text_covers_another(name, width):
    outline = outline_of(fv.read(shared(f"networks/{name}")) if "." in name else fv.datasets.load(name))
    assert sum(1 + branch.folded for branch in outline.fold([5, 20], width)) == outline.graph.n_nodes
    board = cuts_board(outline, (5, 20), [], width)
    boxes = [extent(text) for text in board.rows[0][0].at(0, Text)]
    assert all(left >= 0 and top >= 0 and right <= width for left, top, right, _ in boxes)
    assert all(
        a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1] for a, b in combinations(boxes, 2)
    )
    assert "It draws" in str(board.about)


def test_a_long_thin_tree_is_folded_along_its_length():
    outline = outline_of([(i, i + 1, 2 + i % 5 if i != 4000 else 1) for i in range(5000)])
    board = cuts_board(outline, (3, 4990), outline.listed, 660)
    assert str(board.steps[0].title) == "Flow 1 between 3 and 4990"
    assert len(node_dots(outline, board)) < 16
    assert "dashed" in str(board.about)


def test_the_colours_are_the_largest_groups():
    outline = outline_of(fv.datasets.load("lesmis"))
    for k in levels(outline):
        board, groups = groups_board(outline, k, 660), outline.tree.groups(k, min_size=2)
        assert [int(row[2]) for row in board.tables[0].rows] == [len(group) for group in groups[:8]]
        dots = node_dots(outline, board)
        blue = {label for label, dot in dots.items() if dot.colour == "category0"}
        assert blue in [group & dots.keys() for group in groups if len(group) == len(groups[0])]
    assert "No two nodes" in str(groups_board(outline, math.inf, 660).steps[0].caption)


@pytest.mark.parametrize("size", ["single", "double"])
def test_the_figure_keeps_labels_as_text_and_holds_the_tree(size):
    tree = fv.gomory_hu([("$x_1$", "</script>", 2), ("</script>", r"$\nope{$", 1)], progress=False)
    figure = fv.figures.tree(tree, "$x_1$", r"$\nope{$", size=size)
    figure.savefig(io.BytesIO(), format="pdf")
    assert {"$x_1$", "</script>"} <= {text.get_text() for text in figure.axes[0].texts}
    assert figure.table.equals(tree.to_frame())


@pytest.mark.parametrize(
    ("options", "sentence"),
    [
        ({"source": 0}, "both a source and a sink"),
        ({"source": 0, "sink": 1, "k": 2}, "not both"),
        ({"source": 0, "sink": 0}, "must differ"),
        ({"source": [0, 2], "sink": 1}, "single nodes"),
        ({"k": "3"}, "must be a number"),
    ],
)
def test_the_figure_refuses_what_it_cannot_show(options, sentence):
    with pytest.raises(fv.InputError, match=sentence):
        fv.figures.tree([(0, 1), (1, 2)], **options)
