"""What an author gets from every figure. Each is built once for each way of using it."""

import itertools
import re

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from every_figure import FIGURES, OF_ANY_TRACE, large, saved, small
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont
from matplotlib.legend import Legend
from PIL import Image
from support import HOSTILE, check_text, drawn_texts, hostile_network

import flowviz as fv
from flowviz.figures._map_image import MapImage

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SERIF = {"font.family": "serif", "font.serif": ["STIXGeneral"], "font.size": 8}
WITH_SEVERAL_BARS = {
    "search",
    "search with bars",
    "search_space",
    "means",
    "networks",
    "savings",
    "gusfield_times",
}
IN_THE_QUICK_RUN = {"search", "small cut", "growth"}

every_figure = pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[] if name in IN_THE_QUICK_RUN else pytest.mark.slow) for name in FIGURES],
)


def test_every_figure_is_listed():
    assert {name for name in fv.figures.__all__ if not name.endswith("_table")} <= FIGURES.keys()


@every_figure
def test_as_it_comes_and_then_in_the_authors_words_and_a_dark_style(name):
    plain = FIGURES[name](large())
    check_text(plain)
    assert plain.get_figwidth() == (3.33 if name in ("scaling", "gusfield_times") else 6.9)
    assert len(plain.table) > 0
    if name != "map":  # of all that was seen, the two next layers differ only in hue, as the manual says
        assert len(check_greys(plain)) > 1 or name not in WITH_SEVERAL_BARS

    key = next(text.get_text() for legend in plain.findobj(Legend) for text in legend.get_texts())
    key = "dinitz_opt" if key.startswith("DinitzOPT") else "dinitz" if key == "Dinitz" else key
    with matplotlib.style.context("dark_background"):
        figure = FIGURES[name](large(), title="$5 & more", labels={key: "$_mine$"}, caption=True)
    texts = check_text(figure)
    drawn = "\n".join(text.get_text() for text in texts)
    assert [part for part in ("$5 & more", "$_mine$", figure.caption[-20:]) if part not in drawn] == []
    check_visible_on_black(figure, texts)


def check_greys(figure):
    bars = [bar for ax in figure.findobj(Axes) for container in ax.containers for bar in container]
    looks = {(bar.get_facecolor(), bar.get_hatch()) for bar in bars}
    greys = [(255 * np.dot(to_rgb(colour), (0.3, 0.59, 0.11)), pattern) for colour, pattern in looks]
    for (one, pattern), (other, other_pattern) in itertools.combinations(greys, 2):
        assert abs(one - other) >= 23.5 or pattern != other_pattern
    return greys


def check_visible_on_black(figure, texts):
    inks = [text.get_color() for text in texts if text.get_bbox_patch() is not None]
    for ax in figure.axes:
        inks += [line.get_color() for line in ax.lines]
        inks += [ink for each in ax.findobj(LineCollection) for ink in each.get_colors()]
    assert all(max(to_rgb(ink)) > 0.15 for ink in inks)
    assert (np.asarray(figure.canvas.buffer_rgba())[..., :3].min(axis=2) > 225).mean() < 0.05


@every_figure
def test_one_column_in_the_authors_font(name):
    with matplotlib.rc_context(SERIF):
        figure = FIGURES[name](large(), size="single")
        texts = check_text(figure)
        assert all("STIX" in findfont(text.get_fontproperties()) for text in texts)
    sizes, drawn = (
        {round(text.get_fontsize(), 3) for text in texts},
        " ".join(text.get_text() for text in texts),
    )
    assert (figure.get_figwidth(), figure.get_figheight() <= 3.6) == (3.33, True)
    assert 6 <= min(sizes) <= max(sizes) == 8
    assert not re.search(r"dinitz|\d{3}%", drawn.replace("100%", ""))
    assert figure.caption.endswith(".")
    assert figure.caption[-30:] not in drawn
    assert name not in IN_THE_QUICK_RUN or b"STIXGeneral" in saved(figure, "pdf")  # outside the settings


@every_figure
def test_a_small_panel_of_the_authors_own_figure_keeps_labels_as_text(name):
    with matplotlib.rc_context({"font.size": 5}):
        own = Figure((6.9, 3.4), layout="constrained")
        left, right = own.subplots(1, 2)
        trace = fv.trace(hostile_network(), *HOSTILE[:2])
        assert FIGURES[name](trace, ax=left, title="", legend=False) is own
    assert own.findobj(Legend) == list(right.texts) == []
    assert not any(ax.get_title() for ax in (left, *left.child_axes))
    right.remove()
    left.set(title="$x^2$", xlabel="mine")
    own.suptitle("all")
    texts = {text.get_text(): text for text in drawn_texts(own)}
    assert [texts.pop(mine).get_parse_math() for mine in ("$x^2$", "mine", "all")] == [True] * 3
    assert all(text.get_fontsize() >= 6 for text in texts.values())
    assert not any(text.get_parse_math() for words, text in texts.items() if re.search("[$<@]", words))
    if name in OF_ANY_TRACE:
        assert b"<img" not in saved(own, "svg")
    for each in own.findobj(MapImage)[:1]:
        widths = [
            int(width) for width in re.findall(rb"/Subtype /Image.*?/Width (\d+)", saved(own, "pdf"), re.S)
        ]
        (x0, _), (x1, _) = each.get_transform().transform([(0, 0), (each.mark.width, 0)])
        assert min(widths) / ((x1 - x0) / own.dpi) >= 295


@pytest.mark.slow
@pytest.mark.parametrize(
    "algorithm", ["ford_fulkerson", "edmonds_karp", fv.Variant(bidirectional=True, balance="nodes")]
)
def test_every_figure_and_export_takes_the_other_algorithms(algorithm, tmp_path):
    trace = fv.trace(small().network, "s", "t", algorithm)
    for draw in OF_ANY_TRACE.values():
        check_text(draw(trace))
    check_text(fv.figures.step(trace, 3, view="network", residual="beside"))
    trace.to_html(tmp_path / "run.html")
    trace.to_gif(tmp_path / "run.gif", by="round")
    with Image.open(tmp_path / "run.gif") as gif:
        assert gif.n_frames == 1 + len(trace.rounds)
