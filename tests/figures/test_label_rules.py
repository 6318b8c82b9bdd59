"""The rules for labels in every view, in print, on networks that nobody tuned for.

Each view is drawn on half of the networks, and each network takes another pair of a size and a style.
`--label-seeds=4` draws all views on all networks, in all four ways.
"""

import itertools
import random
from collections import defaultdict
from functools import cache, partial

import matplotlib.style
import numpy as np
import pytest
from as_a_page import tabs
from matplotlib.colors import to_rgb
from support import check_text, drawn_texts, network_with_path, pipes

import flowviz as fv
from flowviz._drawing.lettering import extent, head_extent, overlaps
from flowviz._drawing.picture import Dot, Line, Map, Picture, Text
from flowviz.figures import _maker

WAYS = list(itertools.product(["double", "single"], ["default", "dark_background"]))
WHOLE = {
    "network": {"tab": "Search"},
    "residual": {"tab": "Search", "options": {"residual": "beside"}},
    "layers": {"tab": "Search", "options": {"view": "layers"}},
    "one end": {"tab": "Search", "algorithm": "dinitz"},
    "heights": {"tab": "Search", "algorithm": "push_relabel"},
    "growth": {"tab": "Search space"},
    "work": {"tab": "Search space", "options": {"view": "work"}},
    "rounds": {"tab": "Search space", "options": {"view": "rounds"}},
    "cut": {"tab": "Cut"},
    "gain": {"tab": "Cut", "options": {"colour": "gain"}},
    "close-up": {"tab": "Cut", "options": {"view": "close-up"}},
    "race": {"tab": "Race"},
    "question": {"tab": "Your turn", "options": {"exercise": "predict"}},
    "what if": {"tab": "What if"},
}
LARGE = {name: WHOLE[name] for name in ("network", "growth", "work", "rounds", "cut", "race")}
CASES = [
    *((n_nodes, view) for n_nodes in (5, 12, 26, 60) for view in WHOLE if view != "residual" or n_nodes < 30),
    *((-n_steps, view) for n_steps in (2, 5, 7, 12) for view in LARGE),
]


def pytest_generate_tests(metafunc):
    n_seeds = metafunc.config.getoption("label_seeds")
    if "seed" in metafunc.fixturenames:
        metafunc.parametrize("seed", range(n_seeds))
    if "view" in metafunc.fixturenames:
        sizes, views = list(dict(CASES)), list(WHOLE)
        half = [(size, view) for size, view in CASES if (sizes.index(size) // 2 + views.index(view)) % 2]
        metafunc.parametrize(("size", "view"), CASES if n_seeds > 1 else half)


@cache
def question(size, seed):
    """A negative size stands for a large network with a path of so many steps."""
    if size > 0:
        return pipes(size // 2 + seed, size)
    net, sink = network_with_path(-size)
    return net, 0, sink


def gap(box, dot):
    return np.hypot(*(np.clip(dot[:2], box[:2], box[2:]) - dot[:2])) - dot.radius


def check_picture(picture, step):
    texts, lines = picture.at(step, Text), picture.at(step, Line)
    dots = [dot for dot in picture.at(step, Dot) if dot.node >= 0]
    for one, other in itertools.combinations(texts, 2):
        assert not overlaps(extent(one), extent(other)), (one, other)
    heads = [head_extent(line) for line in lines if line.arrow]
    for text in (text for text in texts if text.backed and max(text.node, text.edge) >= 0):
        assert not any(overlaps(extent(text), head) for head in heads), text

    edges = [line for line in lines if line.edge >= 0]
    curves = np.array([line.point(np.linspace(0, 1, 400)) for line in edges])
    for text in (text for text in texts if text.edge >= 0):
        distances = np.hypot(curves[:, 0] - text.x, curves[:, 1] - text.y).min(axis=1)
        own = [line.edge == text.edge for line in edges]
        is_led = any(line.dashed and line[2:4] == text[:2] for line in lines)
        assert is_led if text.dx or text.dy else distances[own].min() <= distances.min() + 1, text

    labels = defaultdict(list)
    for text in (text for text in texts if text.node >= 0 and text.backed):
        labels[text.node, text.dx].append(text)
    for (node, _), own in labels.items() if not picture.at(step, Map) else ():
        boxes = np.array([extent(text) for text in own])
        box = (*boxes[:, :2].min(axis=0), *boxes[:, 2:].max(axis=0))
        nearest = min(gap(box, dot) for dot in dots)
        is_nearest = any(dot.node == node and gap(box, dot) <= nearest + 1 for dot in dots)
        assert is_nearest or any(line.node == node for line in lines), own
    shortened = [name for own in labels.values() if "…" in (name := " ".join(text.text for text in own))]
    assert len(set(shortened)) == len(shortened)
    assert all(text.tip or any(dot.node == text.node for dot in dots) for text in texts if "…" in text.text)


def lightness(colour):
    return np.dot(to_rgb(colour), (0.3, 0.59, 0.11))


def check_figure(draw, monkeypatch):
    printed, draw_picture = [], _maker.draw_picture

    def noting(ax, picture, step, below):
        printed.append((picture, step))
        draw_picture(ax, picture, step, below)

    monkeypatch.setattr(_maker, "draw_picture", noting)
    figure = draw()
    paper, texts = lightness(figure.get_facecolor()), check_text(figure)
    inside = {text.text for each, step in printed for text in each.at(step, Text) if "on_" in text.colour}
    for text in texts:
        assert text.get_text() in inside or abs(lightness(text.get_color()) - paper) > 0.3, text
    for picture, step in printed:
        check_picture(picture, step)


@pytest.mark.slow
def test_every_view_keeps_the_rules(size, view, seed, monkeypatch):
    width, style = WAYS[(seed + list(dict(CASES)).index(size)) % len(WAYS)]
    explorer = fv.explore(*question(size, seed), state=WHOLE[view])
    board = explorer._session.shown.board
    step, move = board.numbers_of(random.Random(f"{size} {view} {seed}").randrange(len(board.steps)))
    explorer.state |= {"step": step, "move": move}
    for picture in (panel for panel in board.panels if isinstance(panel, Picture)):
        for place in range(0, len(board.steps), 1 + len(board.steps) // 6):
            check_picture(picture, place)
    with matplotlib.style.context(style):
        check_figure(lambda: explorer.figure(size=width), monkeypatch)
    explorer.close()


@pytest.mark.slow
@pytest.mark.parametrize(("width", "style"), WAYS[1:3])
def test_pairs_and_trees_keep_the_rules(width, style, seed, monkeypatch):
    net = pipes(2 * seed, 24)[0]
    pairs, tree = fv.explore_pairs(net, count=10), fv.explore_tree(net)
    for explorer in (pairs, tree):
        for tab in tabs(explorer).titles:
            explorer.state = {"tab": tab}
            with matplotlib.style.context(style):
                check_figure(partial(explorer.figure, size=width), monkeypatch)
        explorer.close()


@pytest.mark.slow
@pytest.mark.parametrize("n_networks", [2, 3])
@pytest.mark.parametrize("size", ["single", "double"])
@pytest.mark.parametrize("draw", [fv.figures.growth, fv.figures.search])
def test_the_titles_of_several_networks_stay_apart(draw, size, n_networks, monkeypatch):
    names = ["Collaborations", "Roads of a country", "Flights"][:n_networks]
    traces = {name: fv.trace(*question(-steps, 0)) for name, steps in zip(names, (5, 12, 7), strict=False)}
    check_figure(lambda: draw(traces, size=size), monkeypatch)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["search", "cut", "growth", "race"])
def test_one_panel_of_three_in_an_authors_figure(name, monkeypatch):
    own = matplotlib.figure.Figure((6.9, 2.6), layout="constrained")
    first, *others = own.subplots(1, 3)
    for ax in others:
        ax.set(xticks=[], yticks=[])
    trace, rest = fv.trace(fv.datasets.load("example"), 979, 724), ["dinitz"] * (name == "race")
    check_figure(lambda: getattr(fv.figures, name)(trace, *rest, ax=first), monkeypatch)
    assert not any("…" in text.get_text() for text in drawn_texts(own))
