"""One pass through an explorer and an exported page in Firefox. All other browser tests use Chromium."""

import os
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from firefox import find_firefox, firefox
from lab import Notebook, Server, click_mark, drawn, open_tab, press, settled, watched_page
from playwright.sync_api import expect

import flowviz as fv

pytestmark = pytest.mark.browser

# How many colours the marks have left on a picture's canvas, which bokeh keeps in a shadow tree.
_COLOURS = """(canvas) => {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}"""


def step(widget):
    expect(press(widget, "▶").locator(".fv-sentence")).to_contain_text("The backward side grew, because")
    widget.page.keyboard.press("ArrowRight")
    expect(widget.locator(".fv-board")).to_have_attribute("data-step", "2")
    assert settled(widget).locator(".fv-plot canvas").first.evaluate(_COLOURS) > 10


def visit(folder):
    net, exported = fv.datasets.load("undo"), folder / "run.html"
    fv.trace(net, "s", "t").to_html(exported)
    cell = "import flowviz as fv; explorer = fv.explore(fv.datasets.load('undo')); explorer"
    with Server(folder) as server, firefox() as browser:
        with Notebook(server, browser, [cell]) as book:
            book.run_all()
            widget = book.explorer()
            step(widget)
            click_mark(widget, "network", "dots", node=net.nodes.index("c"))
            expect(press(widget, "Make sink").locator(".fv-sentence")).to_contain_text("both s and c")
            assert book.python("print(explorer.sink)") == "c"
            assert book.problems == []

        page, problems = watched_page(browser, exported.as_uri())
        page.goto(exported.as_uri())
        body = settled(page.locator("body"))
        step(body)
        expect(open_tab(body, "Cut").locator(".fv-sentence")).to_contain_text("no more than 5 can flow")
        assert len(drawn(body, "cut", "dots")) == net.n_nodes
        assert problems == []


def test_an_explorer_and_an_exported_page_step_in_firefox(tmp_path):
    if find_firefox() is None:
        reason = "Firefox was not found. Install it, or name its program in FLOWVIZ_FIREFOX."
        if os.environ.get("CI"):
            pytest.fail(reason)
        warnings.warn(f"THE FIREFOX TEST WAS SKIPPED. {reason}", stacklevel=1)
        pytest.skip(reason)
    # A thread can run only one Playwright, and this one may have Chromium's.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(visit, tmp_path).result()
