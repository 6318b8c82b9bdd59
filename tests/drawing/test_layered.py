import math
import random
from itertools import combinations

import networkx as nx
import pytest

import flowviz as fv
from flowviz._drawing.lettering import Lettering, extent
from flowviz._drawing.picture import Dot, Picture
from flowviz._drawing.whole import whole_spots
from flowviz._network.graph import Graph
from flowviz._network.terminals import find_terminals

TEXTBOOK = [
    *[("s", "v1", 16), ("s", "v2", 13), ("v1", "v3", 12), ("v2", "v1", 4), ("v2", "v4", 14)],
    *[("v3", "v2", 9), ("v3", "t", 20), ("v4", "v3", 7), ("v4", "t", 4)],
]


def places(net, source, sink, size=(600, 420)):
    spots = whole_spots(Graph(net), *size, find_terminals(net, source, sink))
    return {label: spots[node] for node, label in enumerate(net.nodes)}


def columns(spots):
    ordered = sorted(spots, key=lambda label: spots[label].y)
    return [
        [label for label in ordered if spots[label].x == x] for x in sorted({s.x for s in spots.values()})
    ]


@pytest.mark.parametrize("directed", [True, False])
def test_the_textbook_network_is_drawn_as_in_the_book(directed):
    spots = places(fv.Network.from_edges(TEXTBOOK, directed), "s", "t")
    assert columns(spots) == [["s"], ["v1", "v2"], ["v3", "v4"], ["t"]]
    assert spots["s"].y == spots["t"].y
    assert spots["v1"].y == spots["v3"].y


def test_arrows_name_the_terminals_where_nothing_else_does():
    net = fv.Network.from_edges(TEXTBOOK, directed=True)
    assert list(whole_spots(Graph(net), 600, 420).values()) == list(places(net, "s", "t").values())


@pytest.mark.parametrize("size", [(600, 420), (320, 304)])
@pytest.mark.parametrize("seed", range(12))
def test_a_matching_has_four_columns(seed, size):
    rng, n = random.Random(seed), 2 + seed
    left, right = [f"L{i}" for i in range(n)], [f"R{i}" for i in range(n)]
    edges = [("s", u) for u in left] + [(v, "t") for v in right]
    edges += [(rng.choice(left), rng.choice(right)) for _ in range(min(2 * n, 50 - 2 * n))]
    found = columns(places(fv.Network.from_edges(edges, directed=True), "s", "t", size))
    assert list(map(set, found)) == [{"s"}, set(left), set(right), {"t"}]


def test_a_matching_that_needs_no_crossing_has_none():
    zigzag = [(f"L{i}", f"R{j}") for i in range(6) for j in (i, i + 1)]
    random.Random(0).shuffle(zigzag)
    edges = [*zigzag, *(("s", f"L{i}") for i in range(6)), *((f"R{i}", "t") for i in range(7))]
    spots = places(fv.Network.from_edges(edges, directed=True), "s", "t")
    for (a, b), (c, d) in combinations(zigzag, 2):
        assert (spots[a].y - spots[c].y) * (spots[b].y - spots[d].y) >= 0


@pytest.mark.parametrize("seed", range(40))
def test_any_small_network_gets_the_same_distinct_places_inside_the_picture(seed):
    rng = random.Random(seed)
    n = rng.randint(4, 30)
    edges = [rng.sample(range(n), 2) for _ in range(rng.randint(0, 50))]
    terminals = ([0, 1], [2, 3]) if seed % 3 == 0 else ([0], [3])
    spots, again = (
        places(fv.Network.from_edges(edges, seed % 2 == 0, nodes=range(n)), *terminals) for _ in "ab"
    )
    assert spots == again
    assert all(r <= x <= 600 - r and r <= y <= 420 - r for x, y, r in spots.values())
    assert all(math.dist(a[:2], b[:2]) > a.radius + b.radius for a, b in combinations(spots.values(), 2))


def test_sets_of_terminals_have_the_outer_columns():
    found = columns(places(fv.as_network(nx.cycle_graph(9)), [0, 1], [4, 6]))
    assert (set(found[0]), set(found[-1])) == ({0, 1}, {4, 6})


def test_long_names_are_not_cut_where_there_is_room():
    names = ["Llanfairpwllgwyngyll", "Internationalisation", "Royal Tunbridge Wells Central Station"]
    net = fv.Network.from_edges([names[:2], names[1:]], directed=True)
    texts = [text.get_text() for text in fv.figures.cut(fv.max_flow(net, *names[::2])).axes[0].texts]
    assert all(name in " ".join(texts) for name in names)


@pytest.mark.parametrize("name", ["s", "v1", "29", "Bob", "WW", "mill"])
def test_a_name_inside_a_dot_keeps_off_its_rim(name):
    text = Lettering(Picture(100, 100, "")).on_dot(Dot(50, 50, 13, "seen"), name)
    assert text or len(name) > 2 or name == "WW"
    assert text is None or math.hypot(extent(text)[2] - 50, 0.36 * text.size) < 12
