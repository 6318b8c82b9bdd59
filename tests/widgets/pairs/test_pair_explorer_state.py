import math
import subprocess
import sys
import threading
from collections import Counter

import ipywidgets
import networkx as nx
import numpy as np
import pytest
from as_a_page import control, line_of_python, open_tab, opened, screen, send, settled, status_line, tabs

import flowviz as fv
from flowviz._drawing.picture import Text
from flowviz._widgets.pairs import surveying


@pytest.fixture
def explorer():
    return settled(fv.explore_pairs(fv.datasets.load("example"), kinds=["low", "high"], count=10))


def bars_title(explorer):
    tabs(explorer).selected_index = 2
    return str(screen(settled(explorer)).shown.steps[0].title)


def story(explorer):
    return str(opened(settled(explorer))._session.asked.story[-1])


def texts(explorer):
    return " ".join(text.text for text in screen(explorer).shown.rows[0][1].at(0, Text))


def test_the_line_of_python_gives_the_survey_on_screen():
    for name in ("example", "undo"):  # the small one repeats its pairs
        net = fv.datasets.load(name)
        explorer = settled(fv.explore_pairs(net, count=30, seed=3))
        again = eval(line_of_python(explorer), {"fv": fv, "net": net}).survey
        assert again.rounds_frame().equals(explorer.survey.rounds_frame())


def test_a_selection_changes_the_bars_and_lasts_while_its_pairs_are_there(explorer):
    screen(explorer).selected = [2, 11]
    assert "2 selected pairs" in bars_title(explorer)
    control(open_tab(explorer, "Pairs"), "Up").value = "saving"
    assert explorer.to_frame(selected=True)["kind"].tolist() == ["low", "high", "low", "high"]
    chosen = explorer.selected
    assert open_tab(explorer, "From one source").selected == []
    assert open_tab(explorer, "Pairs").selected == chosen
    control(explorer, "top").value = True
    assert explorer.selected == chosen
    control(explorer, "low").value = False
    assert explorer.selected == chosen[1:]
    assert screen(explorer).selected[0] == 1


def test_pairs_can_be_selected_and_the_opened_one_read_in_python(explorer):
    pairs = list(explorer.to_frame()[["source", "sink"]].itertuples(index=False, name=None))
    explorer.selected = [pairs[3], pairs[1]]
    assert (explorer.selected, screen(explorer).selected) == ([pairs[1], pairs[3]], [1, 3])
    with pytest.raises(fv.InputError, match="not in this survey"):
        explorer.selected = [pairs[0][::-1]]
    assert explorer.trace is None
    send(explorer, open=5)
    assert (explorer.trace.source, explorer.trace.sink) == pairs[5]


def test_opening_pairs_reuses_one_explorer_and_says_where_the_work_went(explorer):
    send(explorer, open=0)
    assert opened(explorer).trace is not None
    widgets = len(ipywidgets.widgets.widget._instances)
    send(explorer, open=12)
    assert opened(explorer).trace is not None
    assert "a typical pair" in str(screen(opened(explorer)).shown.steps[0].title)
    row = explorer.to_frame().query("algorithm == 'dinitz_opt' and pair == 12").iloc[0]
    assert (opened(explorer).source, opened(explorer).sink) == (row["source"], row["sink"])
    assert f"to {row['sink']}, DinitzOPT scans {row['visited_edges']:,} edges" in story(explorer)
    assert len(ipywidgets.widgets.widget._instances) == widgets


def test_a_pair_opens_on_its_costliest_round_and_is_compared_with_its_swap():
    net = fv.generators.girg(3000)
    explorer = settled(fv.explore_pairs(net, kinds="top", count=30))
    rows = explorer.to_frame().query("algorithm == 'dinitz_opt'")
    swapped = fv.survey(net, list(zip(rows["sink"], rows["source"], strict=True)), "dinitz_opt").to_frame()
    place = int(np.argmin(swapped["visited_edges"].to_numpy() / rows["visited_edges"].to_numpy()))
    send(explorer, open=place)
    assert f"swapped it scans {swapped['visited_edges'][place]:,}," in story(explorer)
    inner = opened(explorer)
    work = inner.trace.to_frame().set_index("round").eval("forward_edges + backward_edges + dfs_edges")
    assert str(inner._session.shown.data.timeline.steps[inner.step].title).startswith(
        f"Round {work.idxmax()}:"
    )


@pytest.mark.parametrize(
    ("graph", "axis"),
    [
        (nx.grid_2d_graph(60, 60), "distance"),
        (nx.barabasi_albert_graph(3000, 3, seed=1), "smaller degree"),
    ],
)
def test_the_plot_opens_on_what_goes_with_the_work(graph, axis):
    explorer = settled(fv.explore_pairs(graph, kinds=["low", "high"], count=60))
    board = screen(explorer).shown
    assert str(board.points.scatter.x.title).startswith(axis)
    assert axis in str(board.steps[0].title)
    send(explorer, open=int(board.points.histograms[1].values.argmax()))
    assert opened(explorer).trace is not None
    against = screen(opened(explorer)).shown
    assert story(explorer) in str(against.about)


def test_points_and_bars_do_not_wait_for_the_baseline(monkeypatch):
    reached, release, measure = threading.Event(), threading.Event(), surveying.measure_part

    def held_up(plan, part, check):
        while plan.algorithms == ["dinitz"] and part and not release.wait(0.01):
            check()
            reached.set()
        return measure(plan, part, check)

    monkeypatch.setattr(surveying, "measure_part", held_up)
    explorer = fv.explore_pairs(fv.datasets.load("example"), kinds="low", count=10)
    reached.wait()
    points = screen(explorer).shown.points.histograms[1].values
    tabs(explorer).selected_index = 2
    while explorer._session.shown.state.tab == "Pairs":
        reached.clear()
        reached.wait()
    bars = texts(explorer)
    release.set()
    assert np.isfinite(points).sum() == 10
    assert "source only" not in bars
    assert "source only" in texts(settled(explorer))


def test_missing_kinds_are_a_sentence():
    explorer = settled(
        fv.explore_pairs(
            fv.Network.from_edges([(1, 2), (2, 3)], True), kinds=["low", "high", "uniform", "gusfield"]
        )
    )
    assert "no high pairs" in status_line(explorer)
    assert "no gusfield pairs" in status_line(explorer)
    assert set(explorer.to_frame()["kind"]) == {"low", "uniform"}
    empty = settled(fv.explore_pairs([(1, 2)], kinds="high"))
    assert "degree=(1, 1)" in status_line(empty)
    with pytest.raises(fv.InputError, match="A high pair needs"):
        empty.to_frame()


def test_one_source_reaches_every_other_node_and_survives_a_wrong_label():
    explorer = fv.explore_pairs([("a", "b", math.inf), ("b", "c", 2), ("d", "e", 1)])
    tabs(explorer).selected_index = 1
    control(settled(explorer), "Source").value = "a"
    values = {"b": math.inf, "c": 2, "d": 0, "e": 0}
    assert explorer.to_frame().set_index("sink")["value"].to_dict() == values
    for row, sentence in enumerate(["unbounded", "From a to c", "No path with room"]):
        send(explorer, open=row)
        assert sentence in story(explorer)
    screen(explorer).selected = [0]
    tabs(explorer).selected_index = 2
    assert "no counts to draw" in status_line(settled(explorer))
    tabs(explorer).selected_index = 1
    control(explorer, "Source").value = "nobody"
    assert "no node" in status_line(settled(explorer))
    assert explorer.state["source"] == "a"


@pytest.mark.slow
def test_python_exits_with_an_explorer_still_open():
    script = "import flowviz as fv; explorer = fv.explore_pairs([(1, 2)]); print(len(explorer.to_frame()))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=300).strip() == "8"


@pytest.mark.parametrize("options", [{"kinds": ["medium"]}, {"count": 0}, {"count": 10**6}, {"seed": None}])
def test_bad_options_are_refused(options):
    with pytest.raises(fv.InputError, match=next(iter(options))):
        fv.explore_pairs([(1, 2)], **options)


def test_the_map_of_scans_counts_what_traces_scan(explorer):
    net, expected = explorer.survey.network, Counter()
    for source, sink in (
        explorer.to_frame().query("algorithm == 'dinitz_opt'")[["source", "sink"]].values.tolist()
    ):
        rounds = fv.trace(net, source, sink).rounds
        expected.update({node for each in rounds for node in each.forward_search | each.backward_search})
    assert explorer.survey.scanned().to_dict() == expected
