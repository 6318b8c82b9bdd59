"""What an author gets from every figure."""

import io
import itertools
import re
import subprocess
from functools import cache, partial

import matplotlib
import matplotlib.style
import numpy as np
import pandas as pd
import pytest
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, fontManager
from matplotlib.legend import Legend
from matplotlib.patches import Rectangle
from support import NAMED_VARIANTS, check_text, drawn_texts, has_latex

import flowviz as fv
from flowviz.figures._slides import Slides

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SERIF = {
    "font.family": "serif",
    "font.serif": ["STIXGeneral"],
    "font.size": 8,
    "axes.titlesize": 8,
    "figure.titlesize": 8,
}
PHASES = ["initialisation", "preflow", "conversion", "flow", "cut"]
TIMES = pd.DataFrame(
    {"network": "a", "kind": "low", "algorithm": ["dinitz", "dinitz_opt"], "seconds": [2, 0.1]}
)
SIZES = pd.DataFrame({"algorithm": "dinitz_opt", "nodes": [100, 1000], "edges": [50, 300]})
ORACLES = pd.DataFrame({"oracle": ["convert", "dinitz_opt"], **dict.fromkeys(PHASES, 1.0), "total": 6.0})


@cache
def small():
    return fv.trace(fv.datasets.load("undo"), "s", "t")


@cache
def large():
    return fv.trace(fv.datasets.load("example"), 979, 724)


@cache
def survey():
    return fv.survey(large().network, fv.sample_pairs(large().network, "low", 8), NAMED_VARIANTS)


FIGURES = {
    "search": lambda **options: fv.figures.search(large(), **options),
    "search with bars": lambda **options: fv.figures.search(large(), bars=True, **options),
    "against": lambda **options: fv.figures.search(large(), compare=large(), **options),
    "side by side": lambda **options: fv.figures.search({"a": large(), "b": small()}, **options),
    "growth": lambda **options: fv.figures.growth(large(), **options),
    "rounds": lambda **options: fv.figures.rounds(large(), **options),
    "rounds as layers": lambda **options: fv.figures.rounds(large(), view="layers", **options),
    "savings": lambda **options: fv.figures.savings({"a": survey()}, algorithm="dinitz_opt", **options),
    "step": lambda **options: fv.figures.step(small(), 7, view="network", **options),
    "race": lambda **options: fv.figures.race(large(), "dinitz", **options),
    "search_space": lambda **options: fv.figures.search_space(survey(), **options),
    "networks": lambda **options: fv.figures.search_space({"a": survey(), "b": small()}, **options),
    "cut": lambda **options: fv.figures.cut(small(), **options),
    "close-up": lambda **options: fv.figures.cut(large(), **options),
    "gain": lambda **options: fv.figures.cut(small(), colour="gain", **options),
    "network_map": lambda **options: fv.figures.network_map(large().network, {1: 5, 2: 7}, **options),
    "pairs": lambda **options: fv.figures.pairs(survey(), x="value", **options),
    "from_source": lambda **options: fv.figures.from_source(small().network, "s", **options),
    "tree": lambda **options: fv.figures.tree(fv.datasets.load("lesmis"), "Marius", "Myriel", **options),
    "run_times": partial(fv.figures.run_times, TIMES),
    "scaling": partial(fv.figures.scaling, SIZES),
    "gusfield_times": partial(fv.figures.gusfield_times, ORACLES),
}
every_figure = pytest.mark.parametrize("draw", FIGURES.values(), ids=FIGURES)


def words(figure):
    return "\n".join(text.get_text() for text in drawn_texts(figure))


def saved(figure, kind):
    data = io.BytesIO()
    figure.savefig(data, format=kind)
    return data.getvalue()


def test_every_figure_is_listed():
    assert {name for name in fv.figures.__all__ if not name.endswith("_table")} <= FIGURES.keys()


@every_figure
def test_one_column_in_the_authors_font(draw):
    with matplotlib.rc_context(SERIF):
        figure = draw(size="single")
        check_text(figure)
        texts = drawn_texts(figure)
        assert all("STIX" in findfont(text.get_fontproperties()) for text in texts)
    assert figure.get_figheight() <= 3.6
    assert 6 <= min(text.get_fontsize() for text in texts) <= max(text.get_fontsize() for text in texts) == 8
    assert b"STIXGeneral" in saved(figure, "pdf")
    assert not re.search(r"dinitz|\d{3}%", " ".join(text.get_text() for text in texts).replace("100%", ""))
    assert figure.caption.endswith(".")
    assert figure.caption[-30:] not in " ".join(text.get_text() for text in texts)


@every_figure
def test_a_small_panel_of_the_authors_own_figure(draw):
    with matplotlib.rc_context({"font.size": 5}):
        own = Figure((6.9, 3.4), layout="constrained")
        left, right = own.subplots(1, 2)
        assert draw(ax=left, title="", legend=False) is own
    assert not own.findobj(Legend)
    assert not any(ax.get_title() for ax in (left, *left.child_axes))
    right.remove()
    texts = drawn_texts(own)
    assert all(text.get_fontsize() >= 6 for text in texts)
    left.set(title="$x^2$", xlabel="mine")
    own.suptitle("all")
    assert {"$x^2$", "mine", "all"} <= set(words(own).splitlines())
    assert left.title.get_parse_math()
    pdf = saved(own, "pdf")
    widths = [int(width) for width in re.findall(rb"/Subtype /Image.*?/Width (\d+)", pdf, re.S)]
    maps = [each for each in own.findobj() if type(each).__name__ == "MapImage"]
    assert bool(maps) == bool(widths)
    for each in maps:
        (x0, _), (x1, _) = each.get_transform().transform([(0, 0), (each.mark.width, 0)])
        assert min(widths) / ((x1 - x0) / own.dpi) >= 295


@every_figure
def test_bars_can_be_told_apart_in_grey(draw):
    axes = [ax for ax in draw().findobj(matplotlib.axes.Axes) if ax.containers]
    bars = [bar for ax in axes for container in ax.containers for bar in container]
    greys = {
        (round(255 * np.dot(to_rgb(bar.get_facecolor()), (0.3, 0.59, 0.11))), bar.get_hatch()) for bar in bars
    }
    assert len(greys) == len({(bar.get_facecolor(), bar.get_hatch()) for bar in bars})
    for (one, pattern), (other, other_pattern) in itertools.combinations(greys, 2):
        assert abs(one - other) >= 24 or pattern != other_pattern


@every_figure
def test_titles_captions_and_keys_are_the_authors(draw):
    key = next(text.get_text() for legend in draw().findobj(Legend) for text in legend.get_texts())
    name = "dinitz_opt" if key.startswith("DinitzOPT") else "dinitz" if key == "Dinitz" else key
    figure = draw(title="$5 & more", labels={name: "$_mine$"}, caption=True)
    check_text(figure)
    drawn = words(figure)
    assert "$5 & more" in drawn
    assert "$_mine$" in drawn
    assert figure.caption[-20:] in drawn


def test_a_caption_calls_panels_by_the_authors_titles():
    caption = fv.figures.search(small(), title=["(a) Theirs", "Ours"]).caption
    assert ("than (a) Theirs" in caption, "Ours: BFS" in caption, "From" in caption) == (True, True, False)


def test_ten_points_count_as_chosen_and_so_do_line_widths():
    with matplotlib.rc_context({"font.size": 10, "lines.linewidth": 2.2}):
        curves, cut = fv.figures.scaling(SIZES), fv.figures.cut(small())
    assert curves.axes[0].xaxis.label.get_fontsize() == 10
    assert 2.2 in {line.get_linewidth() for line in curves.axes[0].lines}
    usual = fv.figures.cut(small()).axes[0].collections[0].get_linewidths()
    assert max(cut.axes[0].collections[0].get_linewidths()) == pytest.approx(max(usual) * 2 * 10 / 7.5)


@pytest.mark.parametrize("own", [False, True])
def test_a_later_font_of_the_authors_list_fills_in_what_the_first_lacks(own):
    """The first font lacks this sign, and matplotlib warns of a missing one."""
    flow = fv.max_flow([("\u2a0c", "t")], "\u2a0c", "t")
    assert "STIXGeneral" in fontManager.get_font_names()
    with matplotlib.rc_context(
        {"font.sans-serif": ["cmss10", "STIXGeneral"], "axes.formatter.use_mathtext": True}
    ):
        figure = fv.figures.cut(flow, title="\u2a0c", ax=Figure().subplots() if own else None)
        assert b"STIXGeneral" in saved(figure, "pdf")


def test_several_panels_go_into_a_list_of_axes_or_a_subfigure():
    own = Figure((6.9, 6), layout="constrained")
    upper, lower = own.subfigures(2, 1)
    axes = upper.subplots(1, 2)
    fv.figures.search(large(), ax=axes, title=["(a)", "(b)"])
    fv.figures.race(large(), "dinitz", ax=lower, labels={"dinitz_opt": "Ours", "dinitz_bi": "elsewhere"})
    assert [ax.get_title() for ax in own.axes] == ["(a)", "(b)", "Ours", "From the source only"]
    assert "round 1" in own.caption
    assert "Ours: finished" in own.caption
    check_text(own)


@pytest.mark.parametrize("move", [lambda ax: ax.get_legend().set_loc("upper right"), lambda ax: ax.legend()])
def test_the_legend_hangs_under_the_axes_until_it_is_moved(move):
    ax = Figure(layout="constrained").subplots()
    fv.figures.search_space(large(), ax=ax).draw_without_rendering()
    keys = [text.get_text() for text in ax.get_legend().get_texts()]
    assert (
        0
        <= ax.get_legend().get_window_extent().y0
        < ax.get_legend().get_window_extent().y1
        <= ax.xaxis.label.get_window_extent().y0
    )
    move(ax)
    ax.figure.draw_without_rendering()
    assert ax.bbox.contains(*ax.get_legend().get_window_extent().min)
    assert sorted(text.get_text() for text in ax.get_legend().get_texts()) == sorted(keys)


@pytest.mark.parametrize("name", ["cut", "step", "rounds", "tree", "pairs", "from_source", "network_map"])
def test_amounts_get_their_unit(name):
    assert "MW" in words(FIGURES[name](unit="MW"))


def test_networks_compare_by_their_share_and_equal_variants_share_a_row():
    figure = fv.figures.search_space({"large": survey(), "small": small()}, size="single")
    (ax,), means = figure.axes, survey().to_frame().groupby("algorithm")["visited_edges"].mean()
    names = [label.get_text().replace("\n", " ") for label in ax.get_yticklabels()]
    assert names == ["Dinitz", "DinitzBi, DinitzReset, DinitzStamp", "DinitzOPT", "Dinitz", "DinitzOPT"]
    bars = [bar for container in ax.containers for bar in container if isinstance(bar, Rectangle)]
    lengths = [
        sum(bar.get_width() for bar in bars if abs(bar.get_center()[1] - y) < 0.1) for y in ax.get_yticks()
    ]
    shares = means[["dinitz", "dinitz_bi", "dinitz_opt"]] / (2 * large().network.n_edges)
    assert lengths[:3] == pytest.approx(shares.tolist())
    assert f"{means['dinitz'] / means['dinitz_opt']:.0f}× fewer" in words(figure)
    own = figure.table[figure.table["network"] == "large"].drop(columns="network")
    assert own.equals(fv.figures.search_space(survey()).table)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: fv.figures.search(small(), view="nonsense", compare=small()), "view must"),
        (lambda: fv.figures.search(small(), 9, compare=small()), "rounds 1 to 3"),
        (lambda: fv.figures.search_space(fv.trace([(0, 1)] * 9, 0, 1, "edmonds_karp"), 8), "after 2 rounds"),
        (lambda: fv.figures.search_space({"a": 1}), "dict of them"),
        (lambda: fv.figures.search_space({}), "empty"),
        (lambda: fv.figures.search(large(), unit="MW"), "no amounts"),
        (lambda: fv.figures.pairs(survey(), unit="MW"), "no amounts"),
        (lambda: fv.figures.from_source(small().network, "s", jitter=True), "layers"),
        (lambda: fv.figures.cut(small(), labels={"cut edges": "x"}), "can rename .*'cut edge'"),
        (lambda: fv.figures.cut(small(), labels={"dinitz": "x"}), "lacks"),
        (lambda: fv.figures.cut(small(), title=["a", "b"]), "1 panel"),
        (lambda: fv.figures.cut(small(), title=3), "title must"),
        (lambda: fv.figures.cut(small(), legend="upper left"), "True or False"),
        (lambda: fv.figures.cut(small(), size="wide", ax=Figure().subplots()), "size must"),
        (lambda: fv.figures.search(small(), ax=Figure().subplots(1, 3)), "2 panels"),
        (lambda: fv.figures.run_times(TIMES, kinds="medium"), "one of low"),
    ],
)
def test_an_option_that_cannot_be_used_is_an_error(draw, message):
    with pytest.raises(fv.InputError, match=message):
        draw()


@pytest.mark.parametrize(
    ("draw", "option"),
    [
        (lambda: fv.figures.search(small(), bars=True, compare=small()), "bars"),
        (lambda: fv.figures.search(small(), show="dfs"), "show"),
        (lambda: fv.figures.step(large(), 0, residual=True), "residual"),
        (lambda: fv.figures.search_space(survey(), compare=False), "compare"),
        (lambda: fv.figures.run_times(TIMES, count=3), "count"),
    ],
)
def test_a_released_call_with_an_idle_option_still_runs_and_says_so(draw, option):
    with pytest.warns(UserWarning, match=f"{option} has no effect"):
        assert len(draw().table)


def test_slides_fill_a_wide_page_name_the_algorithm_and_stay_in_place():
    slides, places = Slides(fv.trace(small().network, "s", "t", "edmonds_karp"), None, False, None), set()
    for index, page in zip((0, 4, 5), slides.pages([0, 4, 5]), strict=True):
        check_text(page)
        assert page.get_figwidth() / page.get_figheight() == 16 / 9
        assert "Edmonds-Karp" in words(page)
        assert str(slides.timeline.steps[index].caption) in words(page)
        places.add(tuple(round(bound, 9) for bound in page.axes[0].get_position().bounds))
    ((_, _, width, height),) = places
    assert width * height > 0.7


@pytest.mark.skipif(not has_latex("type1ec.sty", "type1cm.sty"), reason="needs LaTeX with cm-super")
def test_labels_stay_text_under_usetex(tmp_path):
    with matplotlib.rc_context({"text.usetex": True, "font.family": "serif"}):
        own = Figure(layout="constrained")
        fv.figures.search_space({"R&D $x$ 5%": small()}, ax=own.subplots(), title="Москва #1", caption=True)
        own.savefig(tmp_path / "figure.pdf")
    printed = subprocess.check_output(["pdftotext", tmp_path / "figure.pdf", "-"], encoding="utf-8")
    assert "R&D $x$ 5%" in printed
    assert "Москва #1" in " ".join(printed.split())


@every_figure
def test_in_a_dark_style_all_text_and_every_line_can_be_seen(draw):
    with matplotlib.style.context("dark_background"):
        figure = draw()
    inks = [text.get_color() for text in drawn_texts(figure) if text.get_bbox_patch() is not None]
    for ax in figure.axes:
        inks += [line.get_color() for line in ax.lines]
        inks += [
            ink for each in ax.collections if isinstance(each, LineCollection) for ink in each.get_colors()
        ]
    assert all(max(to_rgb(ink)) > 0.15 for ink in inks)
    figure.savefig(image := io.BytesIO(), format="raw", dpi=40)  # outside the style
    assert (np.frombuffer(image.getvalue(), np.uint8).reshape(-1, 4)[:, :3].min(axis=1) > 225).mean() < 0.05
