"""What the captions say, and that every method can be drawn."""

import re

import pytest
from support import SINGLE_PATH, random_network

import flowviz as fv
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import race_board
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.space import space_board
from flowviz._scenes.run.timeline import make_timeline
from flowviz._solver.variants import METHODS


def captions(*arguments, counts=False, **options):
    return [str(step.caption) for step in make_timeline(fv.trace(*arguments, **options), counts).steps]


def ring(n_nodes):
    """Return a network that is not small, with a long way round for a depth-first search."""
    return fv.Network.from_edges([(i, (i + far) % n_nodes, far) for far in (1, 7) for i in range(n_nodes)])


@pytest.mark.parametrize("name", METHODS)
def test_a_small_network_is_told_by_names_and_amounts(name):
    trace = fv.trace([("s", "a", 3), ("a", "t", 2)], "s", "t", name)
    steps = make_timeline(trace).steps
    pushed = next(i for i, step in enumerate(steps) if "augment" in str(step.title))
    assert "s → a → t had room for 2, limited by a → t." in str(steps[pushed].caption)
    assert [str(step.title).split()[-1] for step in steps] == ["0"] * pushed + ["2"] * (len(steps) - pushed)
    assert "cut through a → t" in str(steps[-1].caption)
    assert not [
        step
        for step in steps
        if re.search(r"\d edge", str(step.caption)) and "because" not in str(step.caption)
    ]
    assert any("of 4 edges" in str(step.caption) for step in make_timeline(trace, counts=True).steps)


def test_every_edge_that_loses_flow_is_named():
    net = fv.Network.from_edges([*zip("sabcdsa", "abcdtdt", strict=True)], True)
    told = captions(net, "s", "t", "ford_fulkerson", paths=[tuple("sabcdt"), tuple("sdcbat")])
    assert any(each.endswith("back flow: 1 from c → d, 1 from b → c and 1 from a → b.") for each in told)


@pytest.mark.parametrize("variant", [fv.Variant(), fv.Variant(skip=True)], ids=["plain", "skip"])
def test_dinitz_from_one_end_speaks_of_levels(variant):
    for net, sink in ((random_network(5), 1), (ring(200), 100)):
        timeline = make_timeline(fv.trace(net, 0, sink, variant), counts=True)
        text = " ".join(
            [*timeline.narrator.pseudocode, *(" ".join(map(str, step[:2])) for step in timeline.steps)]
        )
        assert all(words in text for words in ("level graph", "blocking flow"))
        assert not re.search("meet|layer", text)


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        ("volume", "The backward side grew, because its frontier had 1 edge and the other had 2."),
        ("nodes", "The forward side grew, because its frontier had 1 node and the other had 2."),
        ("alternate", "The backward side grew, because it was that side's turn."),
        (lambda forward, backward: "forward", "The forward side grew, because your balance rule chose"),
    ],
)
def test_the_reason_for_a_side_is_that_of_the_rule(rule, reason):
    edges = [("s", "a"), ("s", "z"), ("a", "b"), ("a", "c"), ("b", "d"), ("c", "d"), ("d", "t")]
    told = captions(edges, "s", "t", fv.Variant(bidirectional=True, balance=rule))
    assert any(each.startswith(reason) for each in told)


def test_the_layered_arcs_of_a_depth_first_search_are_those_it_followed():
    edges = [("s", "a"), ("a", "b"), ("b", "c"), ("s", "t"), ("s", "b")]
    timeline = make_timeline(fv.trace(fv.Network.from_edges(edges, True), "s", "t", "ford_fulkerson"))
    label, arcs = timeline.run.graph.label, timeline.views[0].layered_arcs(list(range(5)))
    assert [(label(arc.tail), label(arc.head)) for arc in arcs] == edges[:4]
    assert [arc.step for arc in arcs] == [1, 2, 3, 7]


@pytest.mark.slow
@pytest.mark.parametrize("name", [*SINGLE_PATH, "given"])
def test_every_board_can_be_drawn(name):
    cases = [(random_network(seed, max_nodes=12), 0, 1) for seed in range(4)]
    for net, source, sink in [*cases, (ring(20), [0, 3], [9, 12]), (ring(150), 0, 75)]:
        other = fv.trace(net, source, sink)
        paths = [path.nodes for path in other.rounds[0].paths[:1]] if name == "given" else None
        trace = fv.trace(net, source, sink, "ford_fulkerson" if name == "given" else name, paths=paths)
        lanes = make_timeline(trace), make_timeline(other)
        for view in ("layers", "network", "map"):
            assert all(str(step.caption) for step in search_board(lanes[0], Look(view)).steps)
            assert "its own paths" in str(space_board(*lanes, Look(view)).about)
        for view in ("network", "map"):
            assert len(race_board(lanes, lanes, Look(view)).tables) == 1


@pytest.mark.parametrize("algorithm", ["dinitz", "dinitz_bi", "dinitz_opt"])
def test_every_dinitz_has_the_same_words(algorithm):
    timeline = make_timeline(fv.trace(fv.datasets.load("skip"), "s", "t", algorithm), moves=True)
    for texts in (
        timeline.narrator.pseudocode,
        *zip(*(map(str, step[:2]) for step in timeline.steps), strict=True),
    ):
        assert all(words in " ".join(texts) for words in ("level graph", "blocking flow"))
        assert "layered" not in " ".join(texts)
