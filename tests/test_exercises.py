"""The course's checkers, each with right and wrong answers to the exercise that the notebooks set."""

import runpy
from functools import cache
from itertools import accumulate

import pytest
from matplotlib.figure import Figure
from support import ROOT

import flowviz as fv

CHECKERS = runpy.run_path(str(ROOT / "notebooks" / "exercises.py"))
load = cache(fv.datasets.load)


@cache
def girg():
    return fv.generators.girg(10_000, seed=1)


def hubs(net):
    return sorted(net.nodes, key=net.degree)[-2:]


def ring():
    return fv.Network.from_edges([("a", "b", 4), ("b", "c", 1), ("c", "d", 3), ("d", "a", 2)])


def undo_trace():
    return fv.trace(load("undo"), "s", "t")


def plot(values, kind="plot", label="round"):
    ax = Figure().add_subplot(xlabel=label, ylabel="flow")
    getattr(ax, kind)(range(len(values)), values)
    return ax.figure


def stop_beyond(longest):
    return lambda meeting: fv.STOP if meeting.distance > longest else None


GIVEN = {
    "edge_to_widen": lambda: (load("far-cut"), "s", "t"),
    "layer": lambda: (load("far-cut"), "a", 2),
    "many_rounds": lambda: (4,),
    "large_saving": lambda: (load("example"), 20),
    "fewest_switches": lambda: (load("example"), 979, 724),
    "upper_bound": lambda: (load("lesmis"), "Myriel", "Fantine"),
    "nontrivial_pair": lambda: (girg(),),
    "hard_pair": lambda: (girg(), 500_000),
    "largest_k": lambda: (load("lesmis"), ["Bossuet", "Fantine", "Thenardier"]),
    "cut_tree": lambda: (ring(),),
    "hidden_bottleneck": tuple,
    "stopping_hook": lambda: (load("example"), *hubs(load("example")), 5),
    "progress_plot": lambda: (undo_trace(),),
}

THREE_LENGTHS = [("s", "t"), ("s", "a"), ("a", "t"), ("s", "b"), ("b", "c"), ("c", "t")]

RIGHT = [
    ("edge_to_widen", ("c", "e")),
    ("edge_to_widen", ["f", "d"]),
    ("layer", {"d", "e"}),
    ("many_rounds", THREE_LENGTHS),
    ("fewest_switches", fv.Variant(bidirectional=True, skip=True)),
    ("upper_bound", 31),
    ("largest_k", 24),
    ("cut_tree", [("a", "b", 5), ("c", "d", 4), ("a", "d", 3)]),
    ("hidden_bottleneck", [("s", "a", 2), ("a", "b", 1), ("b", "t", 2)]),
    ("stopping_hook", stop_beyond(5)),
    *(
        ("progress_plot", plot(list(accumulate([3, 2, 0])), kind))
        for kind in ("plot", "step", "bar", "scatter")
    ),
]

WRONG = [
    ("edge_to_widen", ("s", "a"), "still allows only 5"),
    ("layer", {"d", "f"}, "its distance from a is 3"),
    ("layer", {"d"}, "1 of 2 nodes"),
    ("many_rounds", THREE_LENGTHS[:3], "3 of 4 rounds"),
    ("large_saving", (979, 724), "Try terminals of low degree"),
    ("fewest_switches", fv.Variant(bidirectional=True), "A switch is missing"),
    ("fewest_switches", fv.Variant(bidirectional=True, skip=True, time_stamps=True), "Without time_stamps"),
    ("upper_bound", 47, "the other terminal"),
    ("upper_bound", 10, "Add up the capacities"),
    ("nontrivial_pair", (8518, 6422), "fills all edges"),
    ("hard_pair", (8518, 6422), "The smaller degree"),
    ("largest_k", 56, "cannot send each other 56"),
    ("largest_k", 3, "also at a larger k"),
    ("cut_tree", [("a", "b", 5), ("c", "d", 4), ("a", "c", 4)], "must be the maximum flow"),
    ("cut_tree", [("a", "b", 5), ("c", "d", 4), ("b", "c", 3)], "In the network that costs"),
    ("cut_tree", [("a", "b", 5)], "with 3 edges"),
    ("hidden_bottleneck", [("s", "a", 1), ("a", "t", 2)], "fills all edges"),
    ("stopping_hook", stop_beyond(6), "Return fv.STOP"),
    ("stopping_hook", stop_beyond(4), "The run stopped"),
    ("progress_plot", plot([3, 2, 0]), "Add it up"),
    ("progress_plot", plot([3, 5, 5], label=""), "label both axes"),
]


def check(name, answer):
    return CHECKERS[name](*GIVEN[name](), answer)


def test_every_checker_is_tested():
    checkers = {name for name, value in CHECKERS.items() if hasattr(value, "__wrapped__")}
    assert checkers == GIVEN.keys() == {name for name, *_ in WRONG}


@pytest.mark.parametrize(("name", "answer"), RIGHT)
def test_a_right_answer_counts(name, answer):
    assert repr(check(name, answer)).startswith("✓ Right.")


@pytest.mark.parametrize(
    ("name", "kind"), [("large_saving", "low"), ("nontrivial_pair", "high"), ("hard_pair", "high")]
)
def test_following_the_hint_soon_finds_a_pair(name, kind):
    assert any(check(name, pair).right for pair in fv.sample_pairs(GIVEN[name]()[0], kind, 30))


@pytest.mark.parametrize(("name", "answer", "explanation"), WRONG)
def test_a_wrong_answer_is_explained(name, answer, explanation):
    verdict = check(name, answer)
    assert verdict.right is False
    assert explanation in verdict.text


@pytest.mark.parametrize("name", GIVEN)
def test_no_answer_and_an_answer_of_the_wrong_form_get_a_sentence(name):
    assert "not answered yet" in repr(check(name, ...))
    for answer in ("what?", -1, [], ["x", "y"], [[1], 2], {"x": 1}, [...], {("s", "a"): ...}):
        assert check(name, answer).right is False
