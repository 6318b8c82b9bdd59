import pytest
from lab import click_mark, drawn, from_menu, open_tab, pick, point_at, press, reach, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

SMALL = "net = fv.datasets.load('undo'); small = fv.explore(net); small"
LARGE = "large = fv.explore(fv.datasets.load('example'), tab='Search'); large"


def at_step(widget, step):
    expect(widget.locator(".fv-board")).to_have_attribute("data-step", str(step))


def texts(widget, picture):
    return [mark["text"] for mark in drawn(widget, picture, "texts")]


def test_two_explorers_step_change_terminals_open_tabs_and_survive_a_reload(notebook):
    book = notebook(SMALL, LARGE)
    small, large = book.explorer(0), book.explorer(1)
    large_step = large.locator(".fv-board").get_attribute("data-step")

    press(small, "▶")
    expect(small.locator(".fv-sentence")).to_contain_text("The backward side grew, because")
    expect(small.locator(".fv-code .fv-lit")).to_contain_text("grow the cheaper side")
    for key in ("ArrowRight", "ArrowRight", "ArrowLeft"):
        book.page.keyboard.press(key)
    at_step(small, 2)
    pick(small, "Step by", "path")
    press(small, "▶")
    expect(small.locator(".fv-sentence")).to_contain_text("Path 1 of")
    settled(small)
    assert book.python("print(small.step)") == small.locator(".fv-board").get_attribute("data-step")
    at_step(large, large_step)

    node = int(book.python("print(net.nodes.index('c'))"))
    point_at(small, "network", "dots", node=node)
    expect(small.locator(".fv-tip").first).to_contain_text("degree 2")
    click_mark(small, "network", "dots", node=node)
    expect(small.locator(".fv-card")).to_contain_text("2 neighbours")
    assert book.python("print(small.sink)") == "t"
    expect(press(small, "Make sink").locator(".fv-sink input")).to_have_value("c")
    assert book.python("print(small.sink, small.step, small.trace.value)") == "c 0 3"

    large.locator(".fv-source input").fill("12")
    expect(large.locator(".fv-source datalist option[value='120']")).to_be_attached()
    assert "source 12" in texts(settled(large), "layers")
    press(large, "⇄")
    assert book.python("print(large.sink)") == "12"
    from_menu(large, "Random", "high")
    assert book.python("print(large.trace.network.degree(large.source) > 80)") == "True"
    assert drawn(pick(large, "View", "Map"), "map", "dots")

    for widget in (small, large):
        open_tab(widget, "Search space")
        expect(widget.locator(".fv-caption")).to_contain_text("BFS from both ends scans")
        pick(widget, "View", "All the work")
        expect(widget.locator(".fv-sentence")).to_contain_text("From both ends + skip rule")
        open_tab(widget, "Cut")
        expect(widget.locator(".fv-sentence")).to_contain_text("All flow must cross")
        pick(widget, "Show", "Loss if it fails")
        expect(widget.locator(".fv-caption")).to_contain_text("Losing")
    open_tab(small, "Search")
    book.python("small.source = 'a'; small.step = 3")
    at_step(small, 3)
    before = drawn(settled(small), "network", "dots")

    book.reload()
    small, large = book.explorer(0), book.explorer(1)
    at_step(small, 3)
    assert drawn(small, "network", "dots") == before
    expect(large.locator(".fv-caption")).to_contain_text("Losing")
    press(pick(small, "Step by", ""), "▶")
    assert book.python("print(small.source, small.step)") == "a 4"


def test_it_plays_while_the_kernel_is_busy(notebook):
    book = notebook(SMALL)
    small = book.explorer()
    last = int(small.locator(".fv-position").inner_text().split()[-1])
    book.page.evaluate(
        "() => { window.jupyterapp.shell.currentWidget.sessionContext.session.kernel"
        ".requestExecute({code: 'import time; time.sleep(3600)'}) }"
    )
    for title, option in (("Speed", "fast"), ("Step by", "round")):  # `pick` would wait for the kernel
        reach(small.get_by_label(title, exact=True)).select_option(option)
    small.get_by_text("Play", exact=True).click()
    at_step(small, last)
    expect(small.locator(".fv-sentence")).to_contain_text("5 is the maximum")
    book.command("kernelmenu:interrupt")


def test_mistakes_get_a_sentence_and_the_theme_is_followed(notebook):
    book = notebook(SMALL, width=900)
    small = book.explorer()
    for text, sentence in (("nobody", "no node 'nobody'"), ("t", "must differ"), ("f, c", "")):
        small.locator(".fv-source input").fill(text)
        expect(settled(small).locator(".fv-frame > .fv-status").last).to_contain_text(sentence)
    assert book.python("print(small.source)") == "['f', 'c']"
    expect(press(small, "⇄").locator(".fv-frame > .fv-status").last).to_contain_text("No path with room")
    assert small.evaluate("(widget) => widget.scrollWidth <= widget.clientWidth")

    paper = "(host) => host.plot.look.palette.paper"
    book.command("apputils:change-theme", theme="JupyterLab Dark")
    book.page.wait_for_function(f"() => ({paper})(document.querySelector('.fv-canvas')) === '#111111'")
    book.command("apputils:change-theme", theme="JupyterLab Light")
    book.page.wait_for_function(f"() => ({paper})(document.querySelector('.fv-canvas')) === '#FFFFFF'")


def test_the_cut_tab_steps_through_the_cuts_and_finds_a_bottleneck(notebook):
    chain = "fv.explore([(i, i + 1, c) for i, c in enumerate([5, 2, 2, 2, 5])], 0, 5, tab='Cut')"
    book = notebook(chain, LARGE)
    small, large = book.explorer(0), book.explorer(1)
    expect(small.get_by_label("Which cut")).to_contain_text("Cut 1 of 3")
    for button, n_nodes in (("›", 3), ("›", 4), ("›", 2), ("‹", 4)):
        expect(press(small, button).locator(".fv-legend").first).to_contain_text(
            f"source side: {n_nodes} nodes"
        )
    expect(pick(small, "Show", "Gain if widened").locator(".fv-caption")).to_contain_text("gains nothing")

    from_menu(large, "Random", "bottleneck")
    expect(large.locator(".fv-sentence")).to_contain_text("All flow must cross")
    assert book.python("print(large.trace.cut.trivial)") == "False"
    assert any("cut edge" in text["text"] for text in drawn(settled(large), "cut", "texts"))
