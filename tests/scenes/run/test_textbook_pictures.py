import itertools
from collections import Counter

import pytest
from support import random_network, rows

import flowviz as fv
from flowviz._drawing.picture import Box, Dot, Line, Text
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.timeline import make_timeline


@pytest.mark.parametrize("seed", range(25))
def test_the_residual_view_has_one_arrow_for_each_step_with_room(seed):
    net = random_network(seed)
    trace, room = fv.trace(net, 0, 1), Counter()
    for u, v, capacity in rows(net.to_frame()):
        room[u, v] += capacity
        room[v, u] += 0 if net.directed else capacity
    unused = +room
    for u, v, _, amount in rows(trace.flow.to_frame()):
        room[u, v] -= amount
        room[v, u] += amount
    board = search_board(make_timeline(trace), Look("network", "beside"))
    picture, last = board.rows[0][1], len(board.steps) - 1
    node_at = {dot[:2]: dot.node for dot in picture.at(last, Dot)}
    arrows = [
        ((node_at[line[:2]], node_at[line[2:4]]), line.colour)
        for line in picture.at(last, Line)
        if line.arrow
    ]
    assert sorted(arrows) == sorted((step, "ink" if step in unused else "saturated") for step in +room)
    numbers = Counter(
        int(text.text) for text in picture.at(last, Text) if text.backed and text.text.isdigit()
    )
    assert numbers <= Counter((+room).values())


@pytest.mark.parametrize("algorithm", ["dinitz", "edmonds_karp", "ford_fulkerson"])
def test_one_ended_pictures_use_a_textbooks_words(algorithm):
    timeline = make_timeline(fv.trace(fv.datasets.load("undo"), "s", "t", algorithm))
    for look in itertools.starmap(Look, itertools.product(["network", "layers"], [False, True])):
        board = search_board(timeline, look)
        ((picture,),) = board.rows  # no bars until they are asked for
        texts = {text.text for _, text in picture.timed(Text)}
        tips = [mark.tip for kind in (Dot, Box) for _, mark in picture.timed(kind)]
        words = " ".join([*texts, *tips, str(board.about), *(key.text for key in board.legend)])
        assert not any(word in words for word in ("forward", "meet", "undo 0", " edges"))
        assert "0" not in texts
        assert "level 3" in texts or algorithm != "dinitz"
    assert len(search_board(timeline, Look("network", counts=True)).rows) == 2


@pytest.mark.parametrize("algorithm", ["dinitz", "dinitz_opt", "edmonds_karp", "ford_fulkerson"])
@pytest.mark.parametrize("seed", range(4))
def test_the_residual_view_highlights_only_arrows_that_it_has(algorithm, seed):
    timeline = make_timeline(fv.trace(fv.generators.exercise(seed=seed), "s", "t", algorithm))
    board = search_board(timeline, Look("network", True))
    bands = 0
    for step in range(len(board.steps)):
        lines = board.rows[0][0].at(step, Line)
        highlighted = {line[:4] for line in lines if not line.arrow and line.edge >= 0}
        assert highlighted <= {line[:4] for line in lines if line.arrow}
        bands += len(highlighted)
    assert bands
