import itertools
import math

import networkx as nx
import pytest
from support import ALL_VARIANTS, CAPACITY_KINDS, random_network, rows

import flowviz as fv
from flowviz._browser.pack import pack
from flowviz._browser.payload import board_data
from flowviz._drawing.lettering import extent
from flowviz._drawing.map_picture import RING
from flowviz._drawing.palette import COLOURS
from flowviz._drawing.picture import ALWAYS, MARKS, Box, Dot, Line, Map, Picture, Text
from flowviz._scenes.cut.board import cut_board
from flowviz._scenes.cut.picture import CutLook
from flowviz._scenes.pairs.against import against_board
from flowviz._scenes.run.look import SHOWS, Look
from flowviz._scenes.run.race import race_board
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.space import counterpart, space_board
from flowviz._scenes.run.timeline import make_timeline
from flowviz._scenes.run.why import why_board
from flowviz._trace.flow_record import FlowRecord

CLASS_ATTRIBUTES = {
    "forward": "forward_search",
    "next_forward": "next_forward_layer",
    "intersection": "intersection",
    "next_backward": "next_backward_layer",
    "backward": "backward_search",
}


def boards(net, source, sink, variant="dinitz_opt"):
    trace = fv.trace(net, source, sink, variant)
    timeline = make_timeline(trace)
    other = make_timeline(fv.trace(net, source, sink, counterpart(trace._variant)))
    searches = [
        search_board(timeline, Look(*way)) for way in itertools.product(["layers", "network"], [False, True])
    ]
    flow = timeline.run.flow
    cuts = [cut_board(flow, flow.cut(nearest), CutLook()) for nearest in ("source", "sink")]
    return [*searches, *(make(timeline, other, Look("network")) for make in (space_board, why_board)), *cuts]


def map_boards(net, source, sink, first="dinitz"):
    lanes = [make_timeline(fv.trace(net, source, sink, name)) for name in (first, "dinitz_opt")]
    looks = [Look("map", False, *way) for way in itertools.product(SHOWS, [False, True])]
    return [
        *(search_board(lanes[index % 2], look, with_layers=index < 2) for index, look in enumerate(looks)),
        why_board(*lanes, looks[0]._replace(layout="distances")),
        race_board(lanes, lanes, looks[0]),
        against_board(*lanes, "another pair", "disk"),
        cut_board(lanes[0].run.flow, lanes[0].run.flow.cut(), CutLook("map", layout="disk")),
    ]


def packed(board):
    return pack(board_data(board, "test"))


def is_named(dot, picture, board):
    """A ring has one key for all its colours, and terminals and meeting nodes are named on the map."""
    if dot.key == RING:
        return RING in board.legend
    return any(other[:2] == dot[:2] and other.outline == "ink" for other in picture.during(ALWAYS, Dot))


def check_board(board):
    assert packed(board)  # no NaN or infinity gets through
    assert str(board.about)
    assert not board.pseudocode or max(map(len, board.legends())) <= 6
    assert all(str(step.title) and str(step.caption) for step in board.steps)
    explained = {key.colour for key in board.legend}
    headings = {text.colour for row in board.rows for _, text in row[0].timed(Text) if " side" in text.text}
    explained |= headings | {colour.removesuffix("_text") for colour in headings}
    for picture in itertools.chain(*board.rows):
        for kind in MARKS[1:]:
            assert {mark.colour for _, mark in picture.timed(kind)} <= COLOURS.keys()
        for _, each in picture.timed(Map):
            assert {patch.colour for _, patch in each.patches} <= explained | {"untouched"}
        for _, dot in picture.timed(Dot):
            assert dot.colour in explained or (picture.timed(Map) and is_named(dot, picture, board))
            assert 0 <= dot.x <= picture.width
            assert 0 <= dot.y <= picture.height
        for _, text in picture.timed(Text) if isinstance(picture, Picture) else ():
            left, top, right, bottom = extent(text)
            assert -4 <= left <= right <= picture.width + 4, text
            assert -4 <= top <= bottom <= picture.height + 4, text


@pytest.mark.slow
@pytest.mark.parametrize("variant", ALL_VARIANTS[::3], ids=lambda variant: variant.name)
def test_every_board_of_random_networks_is_drawable(variant):
    for kind, max_nodes in itertools.product(CAPACITY_KINDS, [8, 60]):
        net = random_network(f"{kind}{variant.name}", kind, max_nodes=max_nodes)
        for board in boards(net, 0, 1, variant):
            check_board(board)


AWKWARD = {
    "one edge": lambda: (fv.Network.from_edges([(0, 1)]), 0, 1),
    "no edge": lambda: (fv.Network.from_edges([], nodes=[0, 1]), 0, 1),
    "isolated source": lambda: (fv.Network.from_edges(nx.path_graph(300).edges, nodes=[-1]), -1, 9),
    "isolated sink": lambda: (fv.Network.from_edges(nx.star_graph(300).edges, nodes=[-1]), 9, -1),
    "infinite edges": lambda: (fv.Network.from_edges([(0, 1, math.inf), (1, 2, 3), (2, 3, math.inf)]), 0, 3),
    "long chain": lambda: (fv.Network.from_edges(nx.path_graph(3000).edges), 0, 2999),
    "grid": lambda: (fv.Network.from_edges(nx.grid_2d_graph(30, 30).edges), (3, 3), (25, 20)),
    "neighbours": lambda: (fv.Network.from_edges(nx.barabasi_albert_graph(900, 3, seed=1).edges), 0, 1),
    "many terminals": lambda: (fv.datasets.load("example"), list(range(100)), list(range(500, 600))),
    "star": lambda: (fv.Network.from_edges(nx.star_graph(2000).edges), 1, 2),
    "clique": lambda: (fv.Network.from_edges(nx.complete_graph(60).edges), 1, 2),
    "long labels": lambda: (
        fv.Network.from_edges([("W" * 200, "東京" * 50), ("東京" * 50, "")]),
        "W" * 200,
        "",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("variant", ["dinitz", "dinitz_opt"])
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks_give_drawable_boards(case, variant):
    for board in boards(*AWKWARD[case](), variant):
        check_board(board)
        assert len(packed(board)) < 300_000


@pytest.mark.slow
@pytest.mark.parametrize("case", [*AWKWARD, *CAPACITY_KINDS])
def test_every_view_and_colour_of_a_cut_is_drawable(case):
    asked = AWKWARD[case]() if case in AWKWARD else (random_network(case, case, max_nodes=30), 0, 1)
    flow = FlowRecord(fv.max_flow(*asked))
    for view, colour in itertools.product(["close-up", "network", "map"], ["sides", "gain", "loss"]):
        check_board(cut_board(flow, flow.cuts.listed[len(flow.cuts.listed) // 2], CutLook(view, colour)))


@pytest.mark.parametrize("variant", ["dinitz", "dinitz_opt"])
def test_the_pictures_agree_with_the_trace_at_each_rounds_end(variant):
    net = fv.datasets.load("example")
    for pair in fv.sample_pairs(net, "low", 3) + fv.sample_pairs(net, "high", 1):
        trace = fv.trace(net, *pair, variant)
        timeline = make_timeline(trace)
        layers, network = (
            search_board(timeline, Look(view, show="seen")).rows[0][0] for view in ("layers", "network")
        )
        for view, (name, attribute) in itertools.product(timeline.views, CLASS_ATTRIBUTES.items()):
            members, end = getattr(trace.rounds[view.round.number - 1], attribute), view.end
            assert {net.nodes[dot.node] for dot in layers.at(end, Dot) if dot.colour == name} <= members
            colours = {
                n: patch.colour for _, patch in network.at(end, Map)[0].patches for n in patch.nodes.tolist()
            }
            assert {net.nodes[node] for node, colour in colours.items() if colour == name} == members
            blocks = [
                box for box in layers.at(end, Box) if box.colour == name and box.group and not box.pattern
            ]
            folded = sum(int(box.tip.split()[0].replace(",", "")) for box in blocks)
            assert folded + sum(dot.colour == name for dot in layers.at(end, Dot)) == len(members)


def test_a_caption_says_why_a_side_grows_and_what_a_path_takes_back():
    hub = [("s", i) for i in range(5)] + [(0, "x"), ("x", "t")]
    steps = make_timeline(fv.trace(fv.Network.from_edges(hub), "s", "t")).steps
    assert str(steps[1].caption).startswith(
        "The backward side grew, because its frontier had 1 edge and the other had 5."
    )
    steps = make_timeline(fv.trace(fv.datasets.load("undo"), "s", "t")).steps
    assert sum("takes back flow" in str(step.caption) for step in steps) == 1


def test_a_run_of_many_rounds_is_limited_and_says_so():
    edges = [((k, i) if i else "s", (k, i + 1) if i < k else "t") for k in range(60) for i in range(k + 1)]
    board = search_board(make_timeline(fv.trace(fv.Network.from_edges(edges), "s", "t")), Look())
    assert "Of 61 rounds, 30 are drawn" in str(board.about)
    assert any("Rounds 30 to 60 are not drawn" in str(step.caption) for step in board.steps)
    assert "60 is the maximum" in str(board.steps[-1].caption)


def test_the_flows_paths_add_up_and_each_crosses_the_cut_once():
    for seed in range(60):
        flow = fv.max_flow(random_network(seed, max_nodes=25), 0, 1)
        paths, side = FlowRecord(flow).paths(1000), flow.cut.source_side
        assert sum(path.units for path in paths) == flow.value
        carrying = {(u, v) for u, v, *_ in rows(flow.to_frame())}
        for path in paths:
            steps = list(itertools.pairwise(path.nodes))
            assert (path.nodes[0], path.nodes[-1]) == (0, 1)
            assert set(steps) <= carrying
            assert sum((u in side) != (v in side) for u, v in steps) == 1


@pytest.mark.parametrize("variant", ["dinitz", "dinitz_opt"])
@pytest.mark.parametrize("name", ["undo", "far-cut", "many-cuts"])
def test_the_last_step_marks_a_minimum_cut(name, variant):
    trace = fv.trace(fv.datasets.load(name), "s", "t", variant)
    board = search_board(make_timeline(trace), Look("network"))
    picture, last = board.rows[0][0], len(board.steps) - 1
    label_at = {(dot.x, dot.y): trace.network.nodes[dot.node] for dot in picture.at(last, Dot)}
    marked = [line for line in picture.at(last, Line) if line.colour == "cut"]
    edges = {(label_at[line.x0, line.y0], label_at[line.x1, line.y1]) for line in marked}
    assert edges in [{row[:2] for row in rows(cut.to_frame())} for cut in (trace.cut, trace.cut.nearest_sink)]


@pytest.mark.parametrize("name", ["undo", "far-cut", "many-cuts"])
def test_names_on_a_small_network_keep_off_its_edges(name):
    edges = [
        (f"Town {u}", f"Town {v}", capacity) for u, v, capacity in rows(fv.datasets.load(name).to_frame())
    ]
    *_, network, _, space, why, cut, _ = boards(fv.Network.from_edges(edges, True), "Town s", "Town t")
    for picture in itertools.chain(*network.rows, *space.rows, *why.rows[:1], *cut.rows):
        points = [line.point(t / 50) for line in picture.at(0, Line) for t in range(51)]
        for text in picture.at(0, Text):
            left, top, right, bottom = extent(text)
            assert "Town" not in text.text or not any(
                left < x < right and top + 2 < y < bottom - 2 for x, y in points
            )


@pytest.mark.slow
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks_give_drawable_maps(case):
    for board in map_boards(*AWKWARD[case]()):
        check_board(board)


def test_blocks_and_bands_are_true_to_one_scale():
    net = fv.generators.girg(20_000, exponent=2.3)
    trace = fv.trace(net, *fv.sample_pairs(net, "top", 1)[0])
    timeline = make_timeline(trace)
    picture = search_board(timeline, Look("layers")).rows[0][0]
    blocks = [(box.y1 - box.y0, box.tip) for _, box in picture.timed(Box) if "class" in box.tip]
    per_edge = [tall / int(tip.split()[2].replace(",", "")) for tall, tip in blocks if tall > 1.51]
    assert len(per_edge) > 5
    assert per_edge == pytest.approx([per_edge[0]] * len(per_edge))
    widest = max(each.flow for each in trace.rounds)
    for view, each in zip(timeline.views, trace.rounds, strict=True):
        (source,) = (dot for dot in picture.at(view.end, Dot) if net.nodes[dot.node] == trace.source)
        bands = [
            line.width
            for line in picture.at(view.end, Line)
            if line[:2] == source[:2] and line.colour in ("ink", "saturated")
        ]
        assert sum(bands) == pytest.approx(22 * each.flow / widest, abs=0.7 * len(bands))


def test_compared_bars_are_as_long_as_their_counts():
    net = fv.datasets.load("example")
    lanes = [make_timeline(fv.trace(net, 979, 724, name)) for name in ("dinitz", "dinitz_opt")]
    (chart,) = space_board(*lanes, Look("network")).rows[1]
    counted = [int(box.tip.split("\n")[1].split()[0].replace(",", "")) for box in chart.at(0, Box)]
    assert [box.x1 - box.x0 for box in chart.at(0, Box)] == counted
    assert lanes[0].run.counts["forward_edges"].sum() in counted


@pytest.mark.parametrize("algorithm", ["ford_fulkerson", "edmonds_karp", "dinitz"])
def test_the_bar_under_a_map_counts_what_the_search_scanned(algorithm):
    net = fv.datasets.load("example")
    for board in map_boards(net, 979, 724, algorithm):
        check_board(board)
    timeline = make_timeline(fv.trace(net, 979, 724, algorithm))
    gauge = search_board(timeline, Look("map")).rows[1][0]
    for view in timeline.views:
        scanned = f"scans {view.round.counts['forward_edges']:,} edge"
        assert any(scanned in text.text for text in gauge.at(view.end, Text))


def test_beside_another_pair_a_node_has_the_colour_of_what_scanned_it_more():
    """On a path, the search and the walk each scan a node once, so the walk must not hide the search."""
    net = fv.as_network(list(itertools.pairwise(range(400))))
    lanes = [make_timeline(fv.trace(net, 0, sink, "dinitz")) for sink in (399, 50)]
    (drawn,) = against_board(*lanes, "another pair", "disk").rows[0][0].at(0, Map)
    sizes = {patch.colour: len(patch.nodes) for _, patch in drawn.patches}
    assert (sizes["forward"], sizes.get("probed", 0)) == (399, 0)
