"""The first screens say one thing, with few controls and few words."""

import re

import pytest
from lab import open_tab, pick, press, settled
from playwright.sync_api import expect
from support import shared

pytestmark = pytest.mark.browser

_SHOWN = (
    "(node) => node.checkVisibility({ visibilityProperty: true }) && node.getBoundingClientRect().width > 1"
)
CONTROLS = f"""(widget) => [...widget.querySelectorAll("button, select, input, [role=tab]")]
  .filter({_SHOWN}).map((node) => node.textContent || node.outerHTML)"""
# Of a list, only the chosen entry shows.
WORDS = f"""(widget) => {{
  const walker = document.createTreeWalker(widget, NodeFilter.SHOW_TEXT), texts = [];
  while (walker.nextNode()) {{
    const parent = walker.currentNode.parentElement, holder = parent.selected ? parent.parentElement : parent;
    if (!parent.closest("table") && ({_SHOWN})(holder)) texts.push(walker.currentNode.data);
  }}
  return texts.join(" ");
}}"""
MOST_KEYS = """(board) => Math.max(...board.panel.board.steps.map((_, step) => {
  board.panel.go(step);
  return board.querySelectorAll(".fv-legend .fv-key").length;
}))"""


def slashdot():
    return f"fv.read({str(shared('networks/soc-slashdot.mtx'))!r})"


def check_calm(widget):
    controls = widget.evaluate(CONTROLS)
    words = [word for word in widget.evaluate(WORDS).split() if re.search(r"\w", word)]
    assert 8 < len(controls) <= 18, controls
    assert 30 < len(words) <= 90, words


def test_a_small_network_opens_on_its_first_step(notebook):
    widget = notebook("fv.explore(fv.datasets.load('skip'))", height=720).explorer()
    check_calm(widget)
    expect(widget.locator(".fv-caption")).to_contain_text("Round 1: start")
    expect(widget.locator(".fv-title")).not_to_contain_text("flow")
    expect(widget.locator(".fv-legend .fv-key")).to_have_count(4)
    assert widget.locator(".fv-board").evaluate(MOST_KEYS) <= 6
    expect(widget.locator(".fv-about")).to_be_hidden()
    expect(press(widget, "Help").locator(".fv-help")).to_contain_text("saturated edge")


def test_a_large_network_opens_on_the_saving_and_its_reason(notebook):
    book = notebook(
        f"net = {slashdot()}", "fv.explore(net, 41178, 12868)", "fv.explore_pairs(net, count=20)", height=720
    )
    widget, pairs = book.explorer(0), settled(book.page.locator(".fv-pairs"))
    check_calm(widget)
    expect(widget.locator(".fv-caption")).to_contain_text(
        re.compile("104× fewer edges than from one.*steps cost")
    )
    for colour in ("Scanned", "All seen", "Depth-first"):
        assert (
            pick(open_tab(widget, "Search"), "Colour", colour).locator(".fv-board").evaluate(MOST_KEYS) <= 6
        )

    check_calm(pairs)
    expect(pairs.locator(".fv-caption")).to_contain_text("grow with the smaller degree")
    assert pairs.locator(".fv-scroller").evaluate("(table) => table.scrollWidth <= table.clientWidth")
