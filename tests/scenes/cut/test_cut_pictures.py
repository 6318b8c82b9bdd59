"""What the pictures of a cut let a reader count, against the network itself."""

import itertools
import random
import re

import networkx as nx
import pytest
from support import drawn_texts, rows

import flowviz as fv
from flowviz._drawing.picture import Band, Dot, Line, Map, Text
from flowviz._drawing.step_legends import keys_on
from flowviz._scenes.cut.picture import CutLook, cut_scene
from flowviz._trace.flow_record import FlowRecord
from flowviz.figures._map_image import MapImage


def scene_of(flow, view=None, colour="sides"):
    record = FlowRecord(flow)
    return cut_scene(record, record.cut(), CutLook(view, colour), (900, 400), [])


def texts(scene):
    return [text.text for picture in scene.pictures for text in picture.at(0, Text)]


def with_a_corner(n_edges, capacity=lambda: 1, size=12):
    """Return the flow from a hub into a clique, which hangs on a large network by so many edges."""
    rng, graph = random.Random(n_edges), nx.barabasi_albert_graph(1500, 6, seed=1)
    edges = [(u, v, 1000) for u, v in graph.edges]
    edges += [(f"c{u}", f"c{v}", 1000) for u, v in itertools.combinations(range(size), 2)]
    edges += [(u, f"c{rng.randrange(size)}", capacity()) for u in rng.sample(range(1, 1500), n_edges)]
    return fv.max_flow(edges, 0, "c0")


def crossing_lines(picture):
    """Return the level red lines that span the border, from top to bottom."""
    grounds = sorted(
        (band for band in picture.at(0, Band) if band.colour.endswith("_side")), key=lambda b: min(b.xs)
    )
    gap = max(grounds[0].xs), min(grounds[1].xs)
    return sorted(
        (line for line in picture.at(0, Line) if (line.x0, line.x1) == gap), key=lambda line: line.y0
    )


@pytest.mark.parametrize("n_edges", [1, 5, 16, 17, 60, 150])
def test_a_close_up_has_every_cut_edge_apart_and_the_whole_small_side(n_edges):
    rng = random.Random(0)
    flow = with_a_corner(n_edges, lambda: rng.randint(2, 5))
    scene = scene_of(flow)
    (picture,), capacities = scene.pictures, sorted(flow.cut.to_frame()["capacity"])
    lines = crossing_lines(picture)
    assert len(lines) == n_edges
    assert all(
        below.y0 - above.y0 > (above.width + below.width) / 2 for above, below in itertools.pairwise(lines)
    )
    widths = sorted(line.width for line in lines)
    assert widths == pytest.approx([each * widths[-1] / capacities[-1] for each in capacities], abs=0.2)
    nodes = flow._net.nodes
    inside = {nodes[dot.node] for dot in picture.at(0, Dot) if dot.colour == "sink_side_text"}
    assert inside == flow.cut.sink_side
    assert inside <= set(texts(scene))
    assert f"flow of {flow.value} fills" in str(scene.claim)


@pytest.mark.parametrize("n_edges", [40, 900])
def test_bundles_account_for_every_path(n_edges):
    flow = with_a_corner(n_edges)
    scene = scene_of(flow)
    lengths, counted = [len(path.nodes) - 1 for path in flow.paths()], 0
    for found in filter(
        None, (re.fullmatch(r"(\d+) paths? of (\d+)(?:–(\d+))? edges", each) for each in texts(scene))
    ):
        amount, shortest, longest = int(found[1]), int(found[2]), int(found[3] or found[2])
        assert amount == sum(shortest <= length <= longest for length in lengths)
        counted += amount
    assert counted == n_edges
    assert any("bundled by" in text for text in texts(scene))
    assert ("bundled too" in str(scene.about)) == (n_edges == 900)


@pytest.mark.parametrize("n_edges", [5, 40, 900])
def test_a_close_up_explains_the_marks_that_it_has_and_no_others(n_edges):
    scene = scene_of(with_a_corner(n_edges))
    keys = " ".join(key.text for key in keys_on(scene.pictures))
    assert ("flow/capacity" in str(scene.about)) == ("1/1" in texts(scene)) == (n_edges == 5)
    assert ("stubs" in str(scene.about)) == ("bundle" not in keys) == (n_edges == 5)


def test_nodes_that_are_connected_to_nothing_do_not_make_a_side_of_a_terminal():
    flow = fv.max_flow([("s", "a", 5), ("a", "b", 5), ("b", "t", 1), ("x", "y", 1)], "s", "t")
    assert str(scene_of(flow).claim).endswith("the only edge into the sink")


def test_a_long_chain_is_shortened_and_says_by_how_much():
    flow = fv.max_flow([(i, i + 1, 1 if i == 990 else 2) for i in range(1000)], 0, 1000)
    assert "990 edges in a row" in texts(scene_of(flow))


def test_a_cut_that_is_too_small_to_see_on_a_map_is_magnified():
    grid = nx.grid_2d_graph(40, 80)
    grid.remove_edges_from(((row, 40), (row, 41)) for row in range(40) if row not in (20, 22))
    nx.set_node_attributes(grid, {node: node[::-1] for node in grid}, "pos")
    scene = scene_of(fv.max_flow(grid, (5, 5), (30, 70)))
    assert scene.pictures[0].at(0, Map)
    assert ("Magnified: 2 cut edges" in texts(scene), texts(scene).count("1/1")) == (True, 2)


def test_a_grid_shows_its_image_and_only_the_borders_between_pixels():
    net = fv.generators.segmentation_grid((20, 30))
    flow = fv.max_flow(net, *net.terminals)
    image, sides = scene_of(flow).pictures
    greys = {node: patch.colour for _, patch in image.at(0, Map)[0].patches for node in patch.nodes.tolist()}
    bright = {v for u, v, _ in rows(net.to_frame()) if u == net.terminals[0]}
    assert all((greys[pixel] >= "grey4") == (pixel in bright) for pixel in range(600))
    assert len(sides.at(0, Line)) == sum(max(u, v) < 600 for u, v, _ in rows(flow.cut.to_frame()))


@pytest.mark.parametrize("seed", range(8))
def test_a_matching_shows_its_pairs_and_rings_that_touch_every_possible_one(seed):
    rng = random.Random(seed)
    pairs = [(f"n{rng.randrange(8)}", f"n{rng.randrange(8)}") for _ in range(11)]
    net = fv.reductions.matching(pairs)
    flow = fv.max_flow(net, *net.terminals)
    record = FlowRecord(flow)
    for cut in record.cuts.listed[:10]:
        (picture,) = cut_scene(record, cut, CutLook(), (600, 420), []).pictures
        rings = {dot[:2] for dot in picture.at(0, Dot) if dot.shape == "ring"}
        lines = picture.at(0, Line)
        assert len(rings) == flow.value == sum(line.colour == "ink" for line in lines)
        assert len(lines) == len(set(pairs))
        assert all(line[:2] in rings or line[2:4] in rings for line in lines)
        assert {text.text for text in picture.at(0, Text)} == set(itertools.chain(*pairs))


def test_gains_and_losses_are_named_with_their_amounts():
    pipes = [("s", "a", 4), ("s", "b", 3), ("a", "b", 1), ("a", "t", 2), ("b", "t", 9)]
    flow = fv.max_flow(fv.Network.from_edges(pipes, directed=True), "s", "t")
    gain, loss = scene_of(flow, colour="gain"), scene_of(flow, colour="loss")
    assert str(gain.claim) == "Widening s → b can raise the flow by 5, to 11"
    assert {"3 (+5)", "1 (+1)", "2 (+1)"} <= set(texts(gain))
    assert str(loss.claim) == "Losing b → t costs 4 of the flow of 6"
    assert fv.figures.cut(flow, colour="loss").table.equals(flow.bottlenecks())


def test_the_figure_takes_any_cut_and_refuses_what_it_cannot_use():
    flow = fv.max_flow([(i, i + 1, capacity) for i, capacity in enumerate([5, 2, 2, 2, 5])], 0, 5)
    for cut in (*flow.cuts(), fv.gomory_hu(flow._net).cut()):
        assert fv.figures.cut(cut).table.equals(cut.to_frame())
    shown = {text.get_text() for text in drawn_texts(fv.figures.cut(flow, colour="gain"))}
    assert {"cut 1", "cut 2", "cut 3", "Widening any one edge gains nothing"} <= shown
    for options, cure in (
        ({"nearest": "sink"}, "nearest_sink"),
        ({"view": "pairs"}, "matching"),
        ({"colour": "x"}, "gain"),
    ):
        with pytest.raises(fv.InputError, match=cure):
            fv.figures.cut(flow.cut, **options)


def test_stray_components_are_counted_apart_from_the_sides():
    edges = rows(with_a_corner(5)._net.to_frame()) + [(f"a{i}", f"b{i}", 1) for i in range(1000)]
    scene = scene_of(flow := fv.max_flow(edges, 0, "c0"))
    assert "Sink side: 12 nodes" in texts(scene)
    assert "leave out 2,000 nodes" in str(scene.about)
    keys = [text.get_text() for text in fv.figures.cut(flow, view="map").legends[0].get_texts()]
    assert {"sink side: 12 nodes", "joined to neither terminal: 2,000 nodes"} <= set(keys)


def test_a_mark_for_several_edges_has_a_colour_of_loss_only_if_all_of_them_have_it():
    chain = [(i, i + 1, 1 if i == 990 else 2) for i in range(1000)]
    for edges, colour in ((chain, "ramp6"), ([*chain, (500, "detour", 0.5), ("detour", 501, 0.5)], "muted")):
        (picture,) = scene_of(fv.max_flow(edges, 0, 1000), colour="loss").pictures
        assert {line.colour for line in picture.at(0, Line) if line.dashed and line.colour != "ink"} == {
            colour
        }


@pytest.mark.parametrize("size", ["single", "double"])
@pytest.mark.parametrize("n_edges", [5, 40, 900])
def test_every_kind_of_close_up_can_be_printed(n_edges, size):
    figure = fv.figures.cut(with_a_corner(n_edges), size=size)
    assert f"all {n_edges} edges" in " ".join(figure.axes[0].get_title().split())


@pytest.mark.parametrize("colour", ["sides", "gain", "loss"])
@pytest.mark.parametrize("view", [None, "close-up", "map"])
def test_a_legend_has_no_key_for_a_line_that_is_not_drawn(view, colour):
    for flow in (fv.max_flow([("s", "a", 2), ("a", "t", 2)], "s", "t"), with_a_corner(40)):
        scene = scene_of(flow, view, colour)
        named = {
            key.colour for key in keys_on(scene.pictures) if key.shape in ("line", "arrow", "glow", "dashed")
        }
        assert named <= {line.colour for line in scene.pictures[0].at(0, Line)}


def test_very_long_paths_get_the_map_unless_a_close_up_is_asked_for(monkeypatch):
    flow = fv.max_flow(fv.datasets.load("example"), 555, 807)
    assert not fv.figures.cut(flow).findobj(MapImage)
    monkeypatch.setattr("flowviz._trace.flow_paths._MOST_EDGES", 5)
    assert fv.figures.cut(flow).findobj(MapImage)
    assert not fv.figures.cut(flow, view="close-up").findobj(MapImage)
