"""The pictures of moves: the walk, the two rules, and push-relabel's heights."""

import pytest

import flowviz as fv
from flowviz._drawing.picture import Dot, Line, Map, Text
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import clock, race_board
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.timeline import make_timeline

NETWORKS = {
    **{name: fv.datasets.load(name) for name in ("skip", "undo", "hub", "far-cut")},
    **{f"exercise {seed}": fv.generators.exercise(10, seed=seed) for seed in range(3)},
}
each_network = pytest.mark.parametrize("net", NETWORKS.values(), ids=NETWORKS)


def board_of(trace, view="network", **look):
    return search_board(make_timeline(trace, moves=True), Look(view, **look))


def labels_at(picture, step, net):
    return {(dot.x, dot.y): net._labels.of([dot.node])[0] for dot in picture.at(step, Dot) if dot.node >= 0}


def arcs_in(picture, step, net, colour):
    at = labels_at(picture, step, net)
    lines = [line for line in picture.at(step, Line) if line.colour == colour]
    return [(at[line.x0, line.y0], at[line.x1, line.y1]) for line in lines]


@pytest.mark.parametrize("algorithm", ["dinitz", "dinitz_bi", "dinitz_opt"])
@pytest.mark.parametrize(
    ("name", "view"), [*((name, "network") for name in NETWORKS), ("undo", "levels"), ("skip", "layers")]
)
def test_each_move_shows_its_walk_its_arc_and_the_dead_ends(name, algorithm, view):
    net = NETWORKS[name]
    trace = fv.trace(net, "s", "t", algorithm)
    board, moves = board_of(trace, view), iter(move for each in trace.rounds for move in each.moves)
    picture, walk, dead = board.rows[0][0], [], set()
    for place, step in enumerate(board.steps):
        if ": start" in str(step.title):
            dead = set()
        if ": augment" in str(step.title):
            assert next(moves).nodes == ("s", *(head for _, head in walk))
            walk = []
        if step.move:
            move = next(moves)
            walk = {"advance": [*walk, move.nodes], "retreat": walk[:-1], "skip": walk}[move.kind]
            dead |= {move.nodes[0]} if move.kind == "retreat" else set()
            assert move.kind in str(step.title)
            assert move.kind in board.pseudocode[step.line]
            assert arcs_in(picture, place, net, "probed") == [move.nodes]
        assert arcs_in(picture, place, net, "choice") == walk
        left = {net._labels.of([dot.node])[0] for dot in picture.at(place, Dot) if dot.group == "dead_end"}
        assert left == dead
    assert next(moves, None) is None
    assert board.stride == "move"
    for legend, step in zip(board.legends(), board.steps, strict=True):
        assert len(legend) <= 6
        assert not step.move or any(key.colour == "probed" for entry in legend for key in entry.keys)


@pytest.mark.parametrize("name", ["skip", "karate", "example"])
def test_moves_change_no_step_number_and_no_total(name):
    net = fv.datasets.load(name)
    trace = fv.trace(net, *(net.terminals or (3, 700)), "dinitz")
    coarse, fine = make_timeline(trace), make_timeline(trace, moves=True)
    assert [fine.steps[place] for place in fine.numbered] == coarse.steps
    assert len(fine.steps) > len(coarse.steps)
    assert clock(fine)[-1] == clock(coarse)[-1]
    assert (clock(fine)[1:] >= clock(fine)[:-1]).all()


def test_the_map_fills_with_dead_ends_as_the_depth_first_search_goes():
    trace = fv.trace(fv.datasets.load("example"), 3, 700, "dinitz")
    timeline = make_timeline(trace, moves=True)
    picture, view = search_board(timeline, Look("map")).rows[0][0], timeline.views[0]
    painted = [
        sum(len(patch.nodes) for _, patch in picture.at(step, Map)[0].patches if patch.colour == "probed")
        for step in range(view.met, view.end + 1)
    ]
    assert painted == sorted(painted)
    assert len(set(painted)) > 5
    assert painted[-1] == len({move.nodes[0] for move in trace.rounds[0].moves if move.kind == "retreat"})


def test_the_level_graph_leaves_out_the_other_edges():
    net = NETWORKS["skip"]
    board = board_of(fv.trace(net, "s", "t"), "levels")
    complete = next(place for place, step in enumerate(board.steps) if "level graph" in str(step.title))
    assert len(arcs_in(board.rows[0][0], complete - 1, net, "edge")) == 13
    kept = {"".join(arc) for arc in arcs_in(board.rows[0][0], complete, net, "edge")}
    assert kept == {"sa", "sm", "sb", "mc", "md", "ct", "dt"}


@each_network
def test_both_sums_stand_before_a_side_grows(net):
    trace = fv.trace(net, "s", "t")
    board, layers = board_of(trace), [layer for each in trace.rounds for layer in each.layers]
    places = [place - 1 for place, step in enumerate(board.steps) if ": search" in str(step.title)]
    for place, layer in zip(places, layers, strict=True):
        texts = board.rows[0][0].at(place, Text)
        for side, volume in (("forward", layer.forward_volume), ("backward", layer.backward_volume)):
            own = [text.text for text in texts if text.colour == f"{side}_text"]
            (total,) = [text for text in own if "frontier" in text]
            assert (
                int(total.split()[-2]) == volume == sum(int(text.split()[0]) for text in own if text != total)
            )


def test_the_skip_rule_shows_its_distances_and_its_race():
    net = NETWORKS["skip"]
    board = board_of(fv.trace(net, "s", "t"))
    place = next(place for place, step in enumerate(board.steps) if "skip rule" in str(step.title))
    picture = board.rows[0][0]
    at, beside = labels_at(picture, place, net), {}
    for text in picture.at(place, Text):
        if text.colour.endswith("_text"):
            beside.setdefault(at[text.x, text.y], []).append(text.text)
    far, near = ["1 from s", "over 2 to t"], ["1 to t"]
    assert beside == {"a": far, "b": far, "m": ["1 from s", "2 to t"], "c": near, "d": near}
    assert "more than 2 from the sink" in str(board.steps[place].caption)

    lanes = tuple(make_timeline(fv.trace(net, "s", "t", each)) for each in ("dinitz_bi", "dinitz_opt"))
    race = race_board(lanes, lanes, Look("network"))
    entered = [
        {head for step in range(len(race.steps)) for _, head in arcs_in(lane, step, net, "choice")}
        for lane in race.rows[0]
    ]
    assert entered[0] - entered[1] == {"a", "b"}
    assert "The skip rule makes all of that difference" in str(race.steps[-1].caption)


@pytest.mark.parametrize("name", ["undo", "skip", "far-cut"])
@pytest.mark.parametrize("residual", [False, True])
def test_a_node_stands_at_its_height_and_shows_its_excess(name, residual):
    net = NETWORKS[name]
    trace = fv.trace(net, "s", "t", "push_relabel")
    board, moves = board_of(trace, residual=residual), iter(m for each in trace.rounds for m in each.moves)
    picture = board.rows[0][0]
    first = {label: place for place, label in labels_at(picture, 0, net).items()}
    ground, pitch = first["t"][1], (first["t"][1] - first["s"][1]) / net.n_nodes
    height, excess = dict.fromkeys(first, 0) | {"s": net.n_nodes}, dict.fromkeys(first, 0)
    for place, step in enumerate(board.steps):
        if ": relabel" in str(step.title):
            move = next(moves)
            height[move.nodes[0]] = move.height
        elif ": push" in str(step.title):
            move = next(moves)
            excess[move.nodes[0]] -= move.amount
            excess[move.nodes[1]] += move.amount
            assert arcs_in(picture, place, net, "probed") == [move.nodes]
        at = labels_at(picture, place, net)
        assert {label: round((ground - y) / pitch) for (_, y), label in at.items()} == height
        written = {at[t.x, t.y]: t.text for t in picture.at(place, Text) if t.text.startswith("excess")}
        assert written == {v: f"excess {units}" for v, units in excess.items() if units and v not in "st"}
        assert ("value is known" in str(step.title)) == any(
            "value is known" in t.text for t in picture.at(place, Text)
        )
        assert len(board.legends()[place]) <= 6
    assert next(moves, None) is None


@pytest.mark.slow
def test_push_relabel_is_exported_and_drawn_at_every_size(tmp_path):
    dense = fv.generators.erdos_renyi(60, avg_degree=40, seed=1)
    cases = [(NETWORKS["undo"], "s", "t"), (fv.datasets.load("karate"), 0, 33), (dense, 0, 1)]
    for place, case in enumerate([*cases, ([("s", "a"), ("b", "t")], "s", "t")]):
        trace = fv.trace(*case, "push_relabel")
        trace.to_html(tmp_path / f"{place}.html")
        if case[0] is not dense:  # its pages are drawn as the figure below is, and are many
            trace.to_pdf(tmp_path / f"{place}.pdf", by="round")
        assert "No excess is left" in str(fv.figures.step(trace, -1).caption)
        assert fv.figures.cut(trace).table["capacity"].sum() == trace.value


def test_a_figure_and_slides_take_moves():
    from flowviz.figures._slides import Slides

    trace = fv.trace(NETWORKS["skip"], "s", "t")
    assert "c is a dead end" in str(fv.figures.step(trace, 6, move=3, view="levels").caption)
    with pytest.raises(fv.InputError, match="at most 5"):
        fv.figures.step(trace, 6, move=6)
    slides, n_moves = (
        Slides(trace, None, False, None),
        len(trace.rounds[0].moves) - len(trace.rounds[0].paths),
    )
    assert len(slides.stops("move")) == len(slides.stops("step")) + n_moves
