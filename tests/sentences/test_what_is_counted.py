"""A count has one name, a saving has a baseline, and a bar has the colour of what it holds."""

import re

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from support import drawn_texts, shared

import flowviz as fv
from flowviz._drawing.bars import Row, Segment, bar_chart
from flowviz._drawing.chart import Axis
from flowviz._drawing.legend import Key
from flowviz._drawing.palette import COLOURS, channels
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import race_board
from flowviz._scenes.run.timeline import make_timeline
from flowviz.figures._maker import Contents, FigureMaker
from flowviz.figures._wording import Wording


def words(figure):
    return " ".join(" ".join(text.get_text() for text in drawn_texts(figure)).split())


def test_every_view_of_a_round_gives_the_same_count_the_same_name():
    trace = fv.trace(fv.datasets.load("example"), 979, 724)
    searched = trace.to_frame().eval("forward_edges + backward_edges")[0]
    for view in ("layers", "map"):
        figure = fv.figures.search(trace, view=view)
        assert f"BFS scans {searched:,} edges" in words(figure)
        assert f"From both ends: BFS scans {searched:,} edges" in figure.caption


def test_a_saving_is_split_into_its_two_causes():
    net = fv.read(shared("networks/soc-slashdot.mtx"))
    lanes = [make_timeline(fv.trace(net, 41178, 12868, name)) for name in ("dinitz", "dinitz_opt")]
    board = race_board(lanes, lanes, Look("network"))
    assert re.findall(r"[\d.]+×|\d+,[\d,]*\d", str(board.steps[-1].caption)) == [
        *("3,972,245", "21,197", "187×"),
        *("142,904", "28×", "6.7×"),
    ]
    assert board.rows[0][1].title == "From both ends + skip rule"


@pytest.mark.parametrize("size", ["single", "double"])
def test_bars_name_their_baseline_in_full(size):
    net = fv.datasets.load("example")
    rules = [fv.Variant(bidirectional=True, balance=rule) for rule in ("nodes", "alternate", "volume")]
    survey = fv.survey(net, fv.sample_pairs(net, "uniform", 10), rules)
    assert words(fv.figures.search_space(survey, size=size)).count("than DinitzBi + nodes") == 2
    assert "compared with DinitzBi + nodes" in words(fv.figures.search_space({"a": survey}, size=size))


@pytest.mark.parametrize("amounts", [(500, 9, 1), (9, 500, 1), (1, 9, 500)])
def test_a_bar_that_is_too_thin_to_see_has_the_colour_of_its_longest_part(amounts):
    roles = ["forward", "backward", "probed"]
    thin = Row(
        "", [Segment(amount, Key("", role, "box")) for amount, role in zip(amounts, roles, strict=True)]
    )
    chart = bar_chart(
        "bars", [thin, Row("", [Segment(10**6, Key("", "untouched", "box"))])], Axis(kind="hidden"), 400
    )
    figure = FigureMaker(4, None, Wording(None, True, None, False)).figure(Contents([[chart]], ""), None)
    figure.set_dpi(1200)
    (canvas := FigureCanvasAgg(figure)).draw()
    pixels = np.asarray(canvas.buffer_rgba())[..., :3]
    found = [(pixels == channels(COLOURS[role][0])).all(axis=2).sum() for role in roles]
    assert np.argmax(found) == np.argmax(amounts)
    assert sorted(found)[1] == 0
