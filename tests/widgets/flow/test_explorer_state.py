import math
import threading

import networkx as nx
import pytest
from as_a_page import control, press, screen, settled, status_line
from support import interrupt_inside

import flowviz as fv
from flowviz._drawing.picture import Text
from flowviz._solver.dinitz import advance
from flowviz._widgets.common.frame import _parts
from flowviz._widgets.flow import run


@pytest.fixture
def explorer():
    return settled(fv.explore(fv.datasets.load("undo")))


def status(explorer):
    return status_line(settled(explorer))


def test_it_starts_on_the_networks_own_terminals(explorer):
    assert (explorer.source, explorer.sink, explorer.step, explorer.trace.value) == ("s", "t", 0, 5)


@pytest.mark.parametrize(("source", "sink"), [(None, None), (7, None), (None, [7, 8])])
def test_open_terminals_are_filled_in(source, sink):
    explorer = fv.explore(fv.datasets.load("example"), source, sink)
    assert explorer.trace.value > 0
    assert source in (None, explorer.source)
    assert sink in (None, explorer.sink)


def test_the_last_of_many_quick_choices_wins():
    explorer = fv.explore(fv.datasets.load("example"), 0, 1)
    for sink in range(2, 200):
        explorer.sink = sink
    assert explorer.sink == 199
    assert "sink 199" in [text.text for text in screen(explorer).shown.rows[0][0].at(0, Text)]


def test_terminals_can_be_swapped_one_at_a_time(explorer):
    explorer.source = "t"
    assert "must differ" in status(explorer)
    assert explorer.source == "s"
    explorer.sink = "s"
    assert (explorer.source, explorer.sink) == ("t", "s")
    assert "No path with room" in status(explorer)


def test_steps_stay_in_range(explorer):
    explorer.step = -1
    last = explorer.step
    assert last == sum(not step.move for step in screen(explorer).shown.steps) - 1
    explorer.step = 10_000
    assert explorer.step == last
    with pytest.raises(fv.InputError, match="whole number"):
        explorer.step = "end"


@pytest.mark.parametrize(
    ("edges", "terminals", "sentence"),
    [
        ([("a", "b")], ("<b>", "a"), "no node &#x27;&lt;b&gt;&#x27;"),
        ([("a", "b", math.inf)], ("a", "b"), "unbounded"),
        ([], (), "needs two nodes"),
    ],
)
def test_a_bad_start_is_a_sentence(edges, terminals, sentence):
    explorer = fv.explore(fv.Network.from_edges(edges), *terminals)
    assert sentence in status(explorer)
    assert explorer.trace is None


@pytest.mark.parametrize(
    ("text", "terminal"),
    [("(1, 2)", (1, 2)), (" Doe, J ", "Doe, J"), ('"Doe, J", 7', ["Doe, J", 7]), ("7", 7)],
)
def test_any_label_can_be_typed(text, terminal):
    explorer = fv.explore(nx.star_graph(["hub", (1, 2), "Doe, J", 7, "leaf"]), "leaf", "hub")
    control(explorer, "Source").value = text
    assert explorer.source == terminal


def test_an_interrupt_ends_the_work_in_the_background(monkeypatch):
    def endless(net, terminals, variant, pulse):
        while True:
            pulse(0)

    monkeypatch.setattr("flowviz._widgets.flow.run.record_within_limits", endless)
    explorer = fv.explore([("s", "t")])
    interrupt_inside("trace")
    with pytest.raises(KeyboardInterrupt):
        _ = explorer.trace
    assert "Interrupted" in status(explorer)
    assert explorer.trace is None


def test_nodes_named_like_terminals_are_taken_as_them():
    explorer = fv.explore([("t", "a"), ("a", "b"), ("b", "s"), ("s", "c"), ("c", "d")])
    assert (explorer.source, explorer.sink) == ("s", "t")


def test_an_absurdly_long_run_is_stopped_with_a_sentence(monkeypatch):
    monkeypatch.setattr("flowviz._trace.recording._HOPELESS_ROUNDS", 5)
    edges = [edge for i in range(40) for edge in (("s", i), (i, "t"))]
    explorer = fv.explore(fv.Network.from_edges(edges, True), algorithm="ford_fulkerson")
    assert "edmonds_karp" in status(explorer).lower().replace("-", "_")
    assert explorer.trace is None


def test_closing_one_explorer_closes_nothing_that_another_uses(explorer):
    fv.explore(fv.datasets.load("skip")).close()
    assert all(part.comm is not None for part in _parts(explorer))


def test_the_trace_and_round_ones_comparison_do_not_wait_for_the_other_run(monkeypatch):
    record, may_go_on = run.record_within_limits, threading.Event()

    def held_up(net, terminals, algorithm, pulse):
        assert algorithm.bidirectional or may_go_on.wait(60)
        return record(net, terminals, algorithm, pulse)

    monkeypatch.setattr(run, "record_within_limits", held_up)
    monkeypatch.setattr(advance, "is_ready", lambda: False)
    explorer = fv.explore(fv.datasets.load("example"), 979, 724)
    assert explorer.trace.sink == 724
    first = explorer._session.shown
    may_go_on.set()
    assert first.is_preview
    assert "15× fewer" in (title := str(first.board.steps[0].title))
    assert str(explorer._session.settled().board.steps[0].title).startswith(title)


@pytest.mark.parametrize("n_paths", [2, 8])
def test_the_figure_has_the_cut_that_was_chosen(n_paths):
    net = fv.as_network([edge for i in range(n_paths) for edge in (("s", i), (i, "t"))])
    explorer = fv.explore(net, "s", "t", tab="Cut")
    cuts, which = list(explorer.trace.flow.cuts()), control(explorer, "Which cut")
    for place in (0, 2, -1):
        which.index = place % len(which.options)
        assert explorer.figure().table.equals(cuts[place].to_frame())
    assert which.options[0][0] == ("Cut 1 of 4" if n_paths == 2 else "Cut 1 of over 100")


def test_a_network_without_a_bottleneck_says_so():
    explorer = press(settled(fv.explore(nx.complete_graph(5), 0, 1)), "bottleneck")
    assert "None of 20 random pairs has a bottleneck" in status(explorer)


@pytest.mark.parametrize(
    ("text", "terminal"),
    [("lax", "LAX"), ("STRASSE, lax", ["Straße", "LAX"]), ("mill", "mill"), ("MILL", "leaf")],
)
def test_typing_ignores_letter_case_where_only_one_node_fits(text, terminal):
    explorer = fv.explore(nx.star_graph(["hub", "LAX", "Straße", "Mill", "mill", "leaf"]), "leaf", "hub")
    control(settled(explorer), "Source").value = text
    assert explorer.source == terminal
