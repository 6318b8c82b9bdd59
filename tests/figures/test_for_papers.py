"""What an author gets from every figure."""

import subprocess

import matplotlib
import matplotlib.style
import pytest
from every_figure import FIGURES, SIZES, TIMES, large, saved, small, survey, words
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.patches import Rectangle
from support import check_text, needs_latex

import flowviz as fv
from flowviz.figures._slides import Slides

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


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


@pytest.mark.parametrize("name", ["cut", "network", "rounds", "tree", "pairs", "from_source", "values"])
def test_amounts_get_their_unit(name):
    assert "MW" in words(FIGURES[name](small(), unit="MW"))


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


@pytest.mark.slow
@needs_latex
def test_labels_stay_text_under_usetex(tmp_path):
    with matplotlib.rc_context({"text.usetex": True, "font.family": "serif"}):
        own = Figure(layout="constrained")
        fv.figures.search_space({"R&D $x$ 5%": small()}, ax=own.subplots(), title="Москва #1", caption=True)
        own.savefig(tmp_path / "figure.pdf")
    printed = subprocess.check_output(["pdftotext", tmp_path / "figure.pdf", "-"], encoding="utf-8")
    assert "R&D $x$ 5%" in printed
    assert "Москва #1" in " ".join(printed.split())
