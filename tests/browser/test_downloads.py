"""A download has what the screen has."""

import base64
import html
import re

import pytest
from lab import open_tab, press, reach, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

COARSE = "import matplotlib; matplotlib.rcParams['savefig.dpi'] = 72"  # 300 would only take longer

AS_PNG = """import base64, io
{}.savefig(image := io.BytesIO(), format="png")
print(base64.b64encode(image.getvalue()).decode())"""


def download(widget, kind):
    press(widget, "More ▾")
    with widget.page.expect_download() as saved:
        widget.locator(".fv-download").first.get_by_text(kind, exact=True).click()
    widget.page.keyboard.press("Escape")
    return saved.value.path().read_bytes()


def squeezed(text):
    return "".join(text.split())


def check_download(book, widget):
    """The figure has the words of the screen, and the line of Python draws it again."""
    board = widget.locator(".fv-board").first
    svg = download(widget, "SVG").decode()
    texts = re.findall("<!-- (.*) -->", svg)  # letters are saved as outlines
    words = squeezed(html.unescape("".join(texts)))
    panels = board.evaluate("({ panel }) => panel.board.rows.flat().length")
    assert svg.count('<g id="axes_') >= panels
    for title in board.locator(".fv-picture-title:visible").all_inner_texts():
        assert squeezed(title) in words
    assert squeezed(board.locator(".fv-caption .fv-heading").first.inner_text()) in words
    line = widget.locator(".fv-download code").first.text_content()
    assert download(widget, "PNG") == base64.b64decode(book.python(AS_PNG.format(f"{line}.figure()")))
    return words


@pytest.mark.parametrize(
    ("name", "explore"), [("undo", "explore"), ("example", "explore"), ("karate", "explore_tree")]
)
def test_each_tabs_download_has_the_panels_and_the_step_of_the_screen(notebook, name, explore):
    book = notebook(COARSE, f"net = fv.datasets.load({name!r}); e = fv.{explore}(net); e")
    widget = book.explorer()
    for title in widget.locator(".fv-tab-row").first.get_by_role("tab").all_inner_texts():
        forward = open_tab(widget, title).locator(".fv-board").first.get_by_text("▶", exact=True)
        if forward.is_visible() and forward.is_enabled():
            forward.click()
        check_download(book, settled(widget))


def test_a_download_has_the_selection_and_the_zoom(notebook):
    book = notebook(COARSE, "net = fv.datasets.load('example'); e = fv.explore_pairs(net, count=9); e")
    widget = book.explorer()
    for title in ("From one source", "Pairs"):
        everything = download(open_tab(widget, title), "PNG")
        book.python("e.selected = list(e.to_frame()[['source', 'sink']].values[:4].tolist())")
        expect(widget.locator(".fv-points .fv-table .fv-heading")).to_contain_text("4 selected")
        assert download(settled(widget), "PNG") != everything
        check_download(book, widget)
    assert "4selectedpairs" in check_download(book, open_tab(widget, "Where the work goes"))

    whole = download(widget, "PNG")
    widget.locator(".fv-canvas").filter(has=book.page.locator("canvas")).first.hover()
    book.page.keyboard.down("Control")
    book.page.mouse.wheel(0, -400)
    book.page.keyboard.up("Control")
    expect(widget.locator(".fv-download code").first).to_contain_text("'zoom': [[")
    assert download(settled(widget), "PNG") != whole
    check_download(book, widget)


def test_a_download_waits_for_a_running_cell_and_leaves_its_settings_alone(notebook):
    cell = """import time, matplotlib as mpl
for size in range(20, 60):
    mpl.rcParams["font.size"] = size
    time.sleep(0.1)
    assert mpl.rcParams["font.size"] == size
print("All kept")"""
    book = notebook("fv.explore(fv.datasets.load('undo'))", cell, run_all=False)
    for _ in range(2):
        book.command("notebook:run-cell-and-select-next")
    widget = book.explorer()
    book.page.evaluate("() => { window.jupyterapp.commands.execute('notebook:run-cell') }")
    with book.page.expect_download():
        reach(widget.get_by_text("PDF", exact=True)).click()
    expect(book.page.locator(".jp-OutputArea-output", has_text="All kept")).to_be_visible()
