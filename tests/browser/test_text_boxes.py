"""The text that is really painted: none is too small, cut off or on top of other text, in any window."""

import itertools

import pytest
from lab import drawn, open_tab, pick, settled, watched_page
from playwright.sync_api import expect
from support import network_with_path, pipes

import flowviz as fv

pytestmark = pytest.mark.browser

# The boxes are bokeh's own, and not those by which flowviz has placed the text.
PAINTED = """(board) => board.panel.stage.inUse.map((panel) => {
  const { glyph } = panel.view.views.get_one(panel.model("texts"));
  const texts = [...glyph.labels].map((label, i) => {
    const { width } = label.size(), [x, y] = [glyph.sx[i], glyph.sy[i]];
    const { align, x_offset: dx, y_offset: dy, font_size: font } = panel.model("texts").data_source.data;
    const left = x + dx[i] - width * { left: 0, center: 0.5, right: 1 }[align[i]];
    const size = parseFloat(font[i]), top = y + dy[i] - 0.36 * size;
    return { text: label.text, size, box: [left, top, left + width, top + 0.72 * size] };
  });
  const axes = Object.keys(panel.axes ?? {})
    .map((name) => parseFloat(panel.model(name).major_label_text_font_size));
  return { texts, axes, width: panel.host.clientWidth, height: panel.host.clientHeight };
})"""
PAGE_TEXT = """(board) => [...board.querySelectorAll("*")]
  .filter((node) => node.checkVisibility() && [...node.childNodes].some((child) => child.data?.trim()))
  .map((node) => {
    const [own, frame] = [node, board].map((each) => each.getBoundingClientRect());
    const beyond = Math.max(frame.left - own.left, own.right - frame.right, own.bottom - frame.bottom);
    const scrolls = Boolean(node.closest(".fv-scroller, .fv-scrolls"));
    return [node.textContent, parseFloat(getComputedStyle(node).fontSize), beyond <= 1 || scrolls];
  })"""


def check_texts(widget):
    board = settled(widget).locator(".fv-board")
    panels = board.evaluate(PAINTED)
    assert any(panel["texts"] for panel in panels)
    for panel in panels:
        assert min([10, *panel["axes"], *(text["size"] for text in panel["texts"])]) >= 10
        for text in panel["texts"]:
            left, top, right, bottom = text["box"]
            assert 0 <= left < right <= panel["width"], text
            assert 0 <= top < bottom <= panel["height"], text
        for one, other in itertools.combinations(panel["texts"], 2):
            a, b = one["box"], other["box"]
            assert min(a[2] - b[0], b[2] - a[0], a[3] - b[1], b[3] - a[1]) < 1, (one, other)
    for text, size, is_inside in board.evaluate(PAGE_TEXT):
        assert (size >= 10, is_inside) == (True, True), text


def test_the_explorers_text_in_three_windows(notebook, tmp_path):
    small, source, sink = pipes(1, 20)
    large, far = network_with_path(5)
    fv.write(small, tmp_path / "small.csv")
    fv.write(large, tmp_path / "large.csv")
    book = notebook(
        f"small = fv.read({str(tmp_path / 'small.csv')!r}, directed=True)",
        f"fv.explore(small, {source!r}, {sink!r}, state={{'step': 5}})",
        f"fv.explore(fv.read({str(tmp_path / 'large.csv')!r}, directed=False), 0, {far})",
    )
    views = [
        (0, "Search"),
        (0, "Cut"),
        (0, "What if"),
        (1, "Search space"),
        (1, "Cut"),
        (1, "Search"),
        (1, "Race"),
    ]
    for which, tab in views:
        widget = open_tab(book.explorer(which), tab)
        for width in (720, 1920, 1280):
            book.page.set_viewport_size({"width": width, "height": 800})
            book.page.wait_for_function(
                "({ panel }) => panel.stage.inUse.every((p) => p.view.bbox.width === p.host.clientWidth)",
                arg=settled(widget).locator(".fv-board").element_handle(),
            )
            check_texts(widget)


def test_homework_on_a_phone(browser, tmp_path):
    trace = fv.trace(fv.generators.exercise(seed=3), "s", "t", "edmonds_karp")
    trace.to_html(tmp_path / "homework.html", exercise=True)
    page, problems = watched_page(browser, tmp_path.as_uri(), width=390, height=844)
    page.goto((tmp_path / "homework.html").as_uri())
    body = settled(page.locator("body"))
    check_texts(body)
    expect(body.get_by_text("Save my moves")).to_be_in_viewport(ratio=1)
    (panel,) = body.locator(".fv-board").evaluate(PAINTED)
    assert sum("/" in text["text"] for text in panel["texts"]) == trace.network.n_edges
    assert panel["height"] > panel["width"] > 300
    assert problems == []
    page.context.close()


def test_a_row_and_its_edge_light_each_other_and_a_short_name_gives_all_of_it(browser, tmp_path):
    net, source, sink = pipes(6, 45)
    fv.trace(net, source, sink).to_html(tmp_path / "run.html")
    page, problems = watched_page(browser, tmp_path.as_uri(), height=800)
    page.goto((tmp_path / "run.html").as_uri() + "#tab=Cut")
    body = settled(page.locator("body"))
    host, rows = body.locator(".fv-canvas"), body.locator(".fv-beside tbody tr")
    for number in (text for text in drawn(body, "cut", "texts") if text["edge"] >= 0):
        host.hover(
            position=dict(
                zip("xy", host.evaluate("(host, at) => host.plot.pixelOf(at)", number), strict=True)
            )
        )
        expect(host.locator(".fv-tip")).to_contain_text(f"flow {number['text']}, capacity {number['text']}")
        expect(body.locator(".fv-pointed td").last).to_have_text(number["text"])
    rows.first.hover()
    lit = (
        settled(body)
        .locator(".fv-canvas")
        .evaluate(
            """({ plot }) => plot.visible.lines
          .filter((_, i) => plot.model("lines").data_source.data.colour[i] === plot.look.palette.choice)"""
        )
    )
    assert {line["tip"].split()[-1] for line in lit} == {rows.first.locator("td").last.text_content()}

    short = host.evaluate("({ plot }) => plot.lettered.find(({ text }) => text.includes('…'))")
    host.hover(position={"x": short["box"]["left"] + 9, "y": short["box"]["top"] + 4})
    assert host.locator(".fv-tip").text_content().splitlines()[0] == net.nodes[short["node"]]
    assert problems == []
    page.context.close()


def test_keys_still_step_after_a_menu_and_the_meeting_lists_its_nodes(notebook):
    trace = fv.trace(fv.datasets.load("example"), 979, 724)
    widget = notebook("fv.explore(fv.datasets.load('example'), 979, 724)").explorer()
    host = widget.locator('.fv-canvas[data-picture="bidirectional"]')
    box = host.evaluate("({ plot }) => plot.lettered.find(({ text }) => text.startsWith('they meet')).box")
    host.click(position={"x": box["left"] + 9, "y": box["top"] + 4})
    listed = widget.locator(".fv-members p").last.text_content().partition("first: ")[2].split(" · ")
    assert {*map(int, listed)} == trace.rounds[0].intersection
    pick(widget, "Colour", "All seen").page.keyboard.press("ArrowRight")
    expect(widget.locator(".fv-caption")).to_contain_text("Round 2")
