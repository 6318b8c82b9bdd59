"""A figure of ours is saved, shown and styled as any of matplotlib's is."""

import base64
import io
import subprocess
import sys
import warnings
from itertools import pairwise
from xml.etree import ElementTree

import matplotlib
import matplotlib.style
import nbformat
import numpy as np
import pytest
from IPython.core.formatters import PNGFormatter
from IPython.core.pylabtools import print_figure
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text
from nbclient import NotebookClient
from PIL import Image, ImageChops, ImageSequence

import flowviz as fv
from flowviz.figures._print_figure import _with_caption
from flowviz.figures._slides import Slides
from flowviz.figures._style import _SIZES, print_style


@pytest.fixture(scope="module")
def trace():
    return fv.trace(fv.datasets.load("hub"), "s", "t")


def outputs(*cells):
    start = "import flowviz as fv; flow = fv.max_flow([('<b>5%', 't')], '<b>5%', 't')"
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in (start, *cells)])
    return [[output.data for output in cell.outputs] for cell in NotebookClient(book).execute().cells[1:]]


def kinds(shown):
    return [[kind for kind in data if kind != "text/plain"] for data in shown]


@pytest.mark.notebook
def test_a_notebook_shows_it_once_with_its_caption_in_the_format_that_is_set():
    plain, updated, own, _, vector = outputs(
        "fv.figures.cut(flow)",
        "display(fv.figures.cut(flow), display_id=True).update(fv.figures.cut(flow, size='single'))",
        "import matplotlib.pyplot as plt; fv.figures.cut(flow, ax=plt.subplots()[1])",
        "%config InlineBackend.figure_formats = ['svg']",
        "fv.figures.cut(flow)",
    )
    assert kinds(plain) == kinds(updated) == kinds(own) == [["image/png"]]
    assert Image.open(io.BytesIO(base64.b64decode(updated[0]["image/png"]))).width < 500
    assert kinds(vector) == [["image/svg+xml"]]
    caption = fv.figures.cut(fv.max_flow([("<b>5%", "t")], "<b>5%", "t")).shown_caption
    assert caption[:20] in vector[0]["image/svg+xml"]


@pytest.mark.notebook
def test_a_format_that_is_set_before_the_first_figure_holds_too():
    _, shown, by_call = outputs(
        "%config InlineBackend.figure_formats = ['svg']",
        "fv.figures.cut(flow)",
        "fv.figures.cut(flow).show()",
    )
    assert kinds(shown) == kinds(by_call) == [["image/svg+xml"]]


@pytest.mark.slow
def test_show_hands_the_figure_to_the_backend_of_a_script(tmp_path):
    (tmp_path / "window.py").write_text(
        "from matplotlib.backends.backend_agg import FigureCanvasAgg as FigureCanvas\n"
        "from matplotlib import pyplot\n"
        "def show(**_): print(pyplot.gcf().table['capacity'].sum(), len(pyplot.get_fignums()))"
    )
    code = (
        "import matplotlib, flowviz as fv; matplotlib.use('module://window');"
        "figure = fv.figures.cut(fv.max_flow([(0, 1, 7)], 0, 1)); figure.show(); figure.show()"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True) == "7 1\n" * 2


@pytest.mark.parametrize("is_on", [True, False])
def test_a_setting_holds_also_where_it_equals_matplotlibs_default(trace, is_on):
    weight = "normal" if is_on else "bold"
    with matplotlib.rc_context(
        {"legend.frameon": is_on, "axes.spines.top": is_on, "axes.titleweight": weight}
    ):
        figure = fv.figures.from_source(trace.network, "s", title="Mine")
    ax = figure.axes[0]
    assert (figure.legends[0].get_frame_on(), ax.spines["top"].get_visible()) == (is_on, is_on)
    assert ax.title.get_fontweight() == weight


@pytest.mark.parametrize("key", _SIZES)
def test_each_size_is_ours_until_it_is_set_and_again_after_a_reset(key):
    usual = float(str(matplotlib.rcParamsDefault[key]))
    with matplotlib.rc_context({key: usual}):
        with print_style():
            assert matplotlib.rcParams[key] == usual
        for reset in (matplotlib.rcdefaults, lambda: matplotlib.style.use("default")):
            matplotlib.rcParams[key] = usual
            reset()
            with print_style():
                assert matplotlib.rcParams[key] == _SIZES[key] != usual


@pytest.mark.slow
@pytest.mark.parametrize("font_type", [3, 42])
def test_pdf_pages_get_the_font_type_that_is_set(trace, font_type):
    with matplotlib.rc_context({"pdf.fonttype": font_type}):
        with PdfPages(ours := io.BytesIO(), metadata={"CreationDate": None}) as pages:
            pages.savefig(fv.figures.growth(trace))
        with PdfPages(usual := io.BytesIO(), metadata={"CreationDate": None}) as pages:
            figure = fv.figures.growth(trace)
            with matplotlib.rc_context(figure._style):
                Figure.savefig(figure, pages, format="pdf", dpi=300)
    assert (b"FontFile2" in ours.getvalue()) == (font_type == 42)
    assert ours.getvalue() == usual.getvalue()


@pytest.mark.parametrize("name", ["growth", "search_space"])
def test_a_figure_of_charts_is_laid_out_once_before_it_is_drawn(trace, name, monkeypatch):
    calls, execute = [], ConstrainedLayoutEngine.execute
    monkeypatch.setattr(ConstrainedLayoutEngine, "execute", lambda *given: calls.append(execute(*given)))
    getattr(fv.figures, name)(trace)
    assert len(calls) == 1


@pytest.mark.parametrize("size", [np.int64(5), np.float32(5)])
def test_a_size_may_be_numpys_number(trace, size):
    assert fv.figures.search_space(trace, size=size).get_figwidth() == 5


@pytest.mark.parametrize("view", ["close-up", "network", "map"])
@pytest.mark.parametrize("colour", ["gain", "loss"])
def test_gains_and_losses_get_their_unit_in_every_view(trace, view, colour):
    figure = fv.figures.cut(trace, view=view, colour=colour, unit="MW")
    assert figure.legends[0].get_title().get_text().endswith(" in MW")


@pytest.mark.slow
def test_no_character_breaks_an_svg():
    odd = "".join(map(chr, [*range(1, 32), 127, 0xFFFF]))
    for part in (odd[:12], odd[12:24], odd[24:]):
        trace = fv.trace([(f"a{part}", "t")], f"a{part}", "t")
        words = {"title": part + "!", "caption": True}
        for figure in (
            fv.figures.cut(trace, unit=part, **words),
            fv.figures.search_space({f"n{part}": trace}),
        ):
            for fonts in ("path", "none"):
                with matplotlib.rc_context({"svg.fonttype": fonts}):
                    figure.savefig(svg := io.BytesIO(), format="svg")
                assert ElementTree.fromstring(svg.getvalue()).tag.endswith("svg")


def test_drawing_over_the_users_own_plot_warns_at_their_line(trace):
    left, right = Figure().subplots(1, 2)
    left.plot([13.1, 13.7], [52.3, 52.7])
    with pytest.warns(UserWarning, match="replaces the limits") as caught:
        fv.figures.cut(trace, ax=left)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        fv.figures.cut(trace, ax=right)


@pytest.mark.slow
def test_a_gif_shows_each_page_and_is_written_as_it_goes(tmp_path, monkeypatch):
    trace, pages, drawn, sizes = fv.trace([("s", "t", 2)], "s", "t"), Slides.pages, [], []

    def noting(slides, indices):
        for page in pages(slides, indices):
            page.savefig(image := io.BytesIO(), format="png", dpi=140)
            drawn.append(Image.open(image).convert("RGB"))
            sizes.append(sum(file.stat().st_size for file in tmp_path.iterdir()))
            yield page

    monkeypatch.setattr(Slides, "pages", noting)
    trace.to_gif(tmp_path / "run.gif", seconds=np.float32(0.5))
    assert sizes[0] < sizes[-1]
    with Image.open(tmp_path / "run.gif") as gif:
        assert gif.info["loop"] == 0
        durations = []
        for frame, page in zip(ImageSequence.Iterator(gif), drawn, strict=True):
            assert np.mean(ImageChops.difference(frame.convert("RGB"), page)) < 2
            durations.append(frame.info["duration"])
    assert durations == [500] * (len(drawn) - 1) + [1500]


@pytest.mark.parametrize("export", ["to_gif", "to_pdf"])
def test_very_many_pages_warn_before_the_first_is_drawn(export, tmp_path):
    trace = fv.trace([edge for n in range(30) for edge in detour(n)], "s", "t")
    with warnings.catch_warnings(action="error"), pytest.raises(UserWarning, match='by="round" it has 31'):
        getattr(trace, export)(tmp_path / "run")
    assert not list(tmp_path.iterdir())


def detour(n_between):
    nodes = ["s", *(f"{n_between} {place}" for place in range(n_between)), "t"]
    return list(pairwise(nodes))


@pytest.mark.parametrize("name", ["cut", "growth", "search"])
def test_the_caption_in_a_notebook_covers_nothing_and_leaves_the_figure_as_it_was(trace, name, monkeypatch):
    figure, formatter, boxes = getattr(fv.figures, name)(trace, size="single"), PNGFormatter(), {}
    twin, draw = getattr(fv.figures, name)(trace, size="single"), Text.draw

    def noting(text, renderer):
        if text.get_visible() and text.get_text():
            boxes[text] = text.get_window_extent(renderer)
        draw(text, renderer)

    monkeypatch.setattr(Text, "draw", noting)
    formatter.for_type(Figure, print_figure)
    assert _with_caption(formatter, figure).startswith(b"\x89PNG")
    caption = next(box for text, box in boxes.items() if text.get_text() == figure.shown_caption)
    assert all(box.y0 > caption.y1 for box in boxes.values() if box is not caption)
    for each in (figure, twin):
        each.draw_without_rendering()
    assert len(figure.texts) == len(twin.texts)
    assert figure.axes[-1].bbox.bounds == pytest.approx(twin.axes[-1].bbox.bounds, abs=1.5)
