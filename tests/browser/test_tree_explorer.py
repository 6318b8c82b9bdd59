import pytest
from lab import click_mark, drawn, press, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

CELL = """import networkx as nx
names = {"Myriel": "<img src=x onerror=alert(1)>", "Marius": "$x_1$"}
net = fv.as_network(nx.relabel_nodes(nx.les_miserables_graph(), names))
fv.explore_tree(net)"""


def test_nodes_edges_and_rows_open_their_cuts_and_the_slider_regroups(notebook):
    book = notebook(CELL, width=900)
    widget = book.page.locator(".fv-tree")
    heading = widget.locator(".fv-caption .fv-heading").first
    verdict = widget.locator('.fv-board[data-track^="cut "] .fv-sentence')
    settled(widget)
    valjean, cosette, fantine = (
        int(book.python(f"print(net.nodes.index({name!r}))")) for name in ("Valjean", "Cosette", "Fantine")
    )

    click_mark(widget, "tree", "dots", node=valjean)
    expect(widget.locator(".fv-frame > .fv-status").first).to_contain_text("Now choose the sink")
    click_mark(settled(widget), "network", "dots", node=cosette)
    expect(heading).to_have_text("Flow 68 between Valjean and Cosette")
    expect(verdict).to_contain_text("no more than 68 can flow", timeout=60_000)

    click_mark(settled(widget), "tree", "dots", node=77 + fantine)
    expect(heading).to_have_text("Flow 24 between Fantine and Valjean")
    expect(verdict).to_contain_text("no more than 24 can flow")

    if not widget.locator("tr", has_text="$x_1$ – Valjean").is_visible():
        press(widget, "Details")
    widget.locator("tr", has_text="$x_1$ – Valjean").click()
    expect(verdict).to_contain_text("no more than 81 can flow")
    expect(widget.get_by_label("Which cut", exact=True)).to_have_value("The tree's cut")
    assert any(mark["text"].startswith("<img src=x") for mark in drawn(widget, "tree", "texts"))
    assert widget.locator("img, mjx-container").count() == 0
    assert widget.evaluate("(widget) => widget.scrollWidth <= widget.clientWidth")

    widget.get_by_text("Groups", exact=True).click()
    expect(heading).to_contain_text("k = ")
    expect(verdict).to_be_hidden()
    widget.get_by_label("k", exact=True).fill("12")
    book.page.keyboard.press("Enter")
    expect(heading).to_contain_text("k = 12")
    settled(widget).locator(".noUi-handle").press("ArrowRight")
    expect(heading).to_contain_text("k = 13")
    press(widget, "More ▾")
    with book.page.expect_download() as download:
        widget.get_by_text("SVG", exact=True).first.click()
    assert download.value.suggested_filename == "groups.svg"
    expect(widget.locator(".fv-download code").first).to_contain_text("'k': 13")
