"""A saved notebook keeps a picture of each explorer."""

import nbformat
import pytest
from lab import open_tab, press, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

WITH_FIGURES = """net = fv.datasets.load("undo")
for widget in (ipywidgets.VBox([fv.explore(net)]), fv.explore(net)):
    display(widget, fv.figures.cut(fv.max_flow(net, "s", "t")))"""

_HAS_TEXT = """(text) => window.jupyterapp.shell.currentWidget.model.toJSON().cells.at(-1).outputs
  .some(({ data }) => data["image/png"] && data["text/plain"] === text)"""


def test_a_still_is_saved_but_hidden_while_the_widget_is_there(notebook):
    book = notebook(
        "fv.explore(fv.datasets.load('undo'))", "fv.explore_pairs(fv.datasets.load('karate'))", own_page=True
    )
    widget = press(book.explorer(), "▶")
    widget.evaluate("(node) => { node.wasHere = true }")
    stills = book.page.locator(".jp-RenderedImage img")
    expect(stills).to_have_count(2)
    expect(stills.locator("visible=true")).to_have_count(0)
    assert settled(widget).evaluate("(node) => node.wasHere")  # it was not drawn anew
    book.command("docmanager:save")
    saved = nbformat.read(book.server.folder / book.name, as_version=4)
    assert [sum("image/png" in output["data"] for output in cell.outputs) for cell in saved.cells] == [
        0,
        1,
        1,
    ]
    book.python("import ipywidgets; ipywidgets.Widget.close_all()")
    expect(stills.locator("visible=true")).to_have_count(2)

    book.set_cells([WITH_FIGURES])  # which are no stills, and so stay visible
    book.run_all()
    book.explorer(1)
    expect(stills).to_have_count(3)
    expect(stills.locator("visible=true")).to_have_count(2)


def test_a_restarted_notebook_shows_the_last_view_whatever_the_users_settings(notebook):
    settings = "import matplotlib; matplotlib.rcParams.update({'text.usetex': True, 'font.size': 40})"
    book = notebook(settings, "fv.explore(fv.datasets.load('undo'))", own_page=True)
    widget, still = book.explorer(), book.page.locator(".jp-RenderedImage img")
    first = still.get_attribute("src")
    widget.locator(".fv-sink input").fill("b")
    line = open_tab(settled(widget), "Cut").locator(".fv-download code").text_content()
    assert "'tab': 'Cut', 'source': 's', 'sink': 'b'" in line
    book.page.wait_for_function(_HAS_TEXT, arg=line)
    last = still.get_attribute("src")
    book.page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    book.reload()
    expect(still).to_be_visible()
    assert still.get_attribute("src") == last != first
    book.problems.clear()  # JupyterLab logs that the widget is gone
