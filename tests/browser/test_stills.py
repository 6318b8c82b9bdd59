"""A saved notebook keeps a picture of each explorer."""

import nbformat
import pytest
from lab import press, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_still_is_saved_but_hidden_while_the_widget_is_there(notebook):
    book = notebook("fv.explore(fv.datasets.load('undo'))", "fv.explore_pairs(fv.datasets.load('karate'))")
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
