"""What holds for every view: it appears, it fits, it presents, and it can be used without a mouse."""

import os

import lab
import pytest
from axe_playwright_python.sync_playwright import Axe
from lab import drawn, open_tab, press, settled
from playwright.sync_api import expect
from support import shared

pytestmark = pytest.mark.browser

# At 14, views once stayed blank. That takes over three minutes, so `make test-slowly` sets it.
SLOWDOWN = int(os.environ.get("FLOWVIZ_SLOWDOWN", "2"))

SMALL = "small = fv.explore(fv.datasets.load('undo')); small"

FITS = """(widget) => {
  const frame = widget.getBoundingClientRect();
  const stage = widget.querySelector(".fv-stage").getBoundingClientRect();
  const within = (outer) => (node) => {
    const box = node.getBoundingClientRect();
    const { left, right, top, bottom } = outer;
    return Math.max(left - box.left, box.right - right, top - box.top, box.bottom - bottom) <= 2;
  };
  const shown = (query) => [...widget.querySelectorAll(query)].filter((node) => node.checkVisibility());
  return {
    height: frame.height,
    inside: shown(".fv-controls button, .fv-bar button, select, input, .fv-key, .fv-caption")
      .every(within(frame)),
    pictures: shown(".fv-canvas").every(within(stage)),
    share: stage.height / frame.height,
  };
}"""
ALL_DRAWN = """(count) => {
  const boards = [...document.querySelectorAll(".fv-board")];
  const drawn = (board) => board.querySelector(".fv-canvas")?.plot.model("dots").data_source.get_length();
  return boards.length === count && boards.every(drawn);
}"""


def serious_problems(widget):
    options = {"resultTypes": ["violations"]}
    found = Axe().run(widget.page, {"include": [[".fv-explorer"]]}, options).response["violations"]
    return [
        (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
    ]


def test_ten_explorers_draw_on_a_slow_page_beside_a_busy_kernel_and_after_a_reload(notebook, tmp_path):
    sizes = []

    def count_bytes(page):
        page.on("websocket", lambda socket: socket.on("framereceived", lambda data: sizes.append(len(data))))

    cells = [
        f"fv.explore(fv.datasets.load({name!r}))" for name in ["undo", "skip", "hub", "karate", "example"] * 2
    ]
    stop = tmp_path / "stop"
    busy = f"import os, time\nwhile not os.path.exists({str(stop)!r}): time.sleep(0.05)"
    book = notebook(*cells, busy, run_all=False, before_load=count_bytes, height=720)
    book.page.context.new_cdp_session(book.page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    book.page.set_default_timeout(400_000)
    book.page.evaluate("() => { window.jupyterapp.commands.execute('notebook:run-all-cells') }")
    book.page.wait_for_function(ALL_DRAWN, arg=10, polling=500)
    assert sum(sizes) < 4_500_000  # so the browser's library has come only once
    stop.touch()
    book.reload()
    book.page.wait_for_function(ALL_DRAWN, arg=10, polling=500)
    # anywidget reports each model that missed its two seconds, which no view depends on.
    book.problems[:] = [each for each in book.problems if "Failed to initialize model" not in each]


def test_a_view_draws_even_if_anywidget_gives_up_and_says_so_if_it_cannot(notebook):
    def hurry(page):
        page.add_init_script(
            "AbortSignal.timeout = () => { const soon = new AbortController();"
            "queueMicrotask(() => soon.abort()); return soon.signal }"
        )

    book = notebook(SMALL, before_load=hurry)
    widget = book.explorer()
    expect(press(widget, "▶").locator(".fv-sentence")).to_contain_text("backward side grew")
    assert any("Failed to initialize model" in each for each in book.problems)
    book.python("small._screen.board = b'not a board'")
    expect(widget.locator(".fv-screen").get_by_role("alert")).to_contain_text("could not be drawn")
    book.problems.clear()


@pytest.mark.parametrize("name", ["undo", "soc-slashdot"])
def test_every_tab_fits_at_two_widths_and_passes_axe_in_both_themes(notebook, name):
    load = (
        "fv.datasets.load('undo')"
        if name == "undo"
        else f"fv.read({str(shared('networks/soc-slashdot.mtx'))!r})"
    )
    book = notebook(f"fv.explore({load})", height=720)
    widget = book.explorer()
    try:
        for width, theme in ((1280, "Light"), (880, "Dark")):  # 700 pixels are left of 880
            book.page.set_viewport_size({"width": width, "height": 720})
            book.command("apputils:change-theme", theme=f"JupyterLab {theme}")
            book.page.wait_for_selector(f'body[data-jp-theme-name="JupyterLab {theme}"]', state="attached")
            book.page.wait_for_selector("#jupyterlab-splash", state="detached")
            expect(widget.locator(".fv-board")).to_have_css(
                "--fv-paper", "#FFFFFF" if theme == "Light" else "#111111"
            )
            for title in widget.get_by_role("tab").all_inner_texts():
                fit = open_tab(widget, title).evaluate(FITS)
                assert (fit["height"] <= 600, fit["inside"], fit["pictures"]) == (True, True, True), (
                    title,
                    fit,
                )
                assert fit["share"] > (0.6 if width > 1000 else 0.45), (title, fit)
                assert serious_problems(widget) == [], title
    finally:
        book.command("apputils:change-theme", theme="JupyterLab Light")


def test_the_keyboard_reaches_every_control_and_a_clicker_steps_in_full_screen(notebook):
    book = notebook(SMALL, height=720)
    widget, keys = book.explorer(), book.page.keyboard
    widget.locator(".fv-source input").focus()
    widget.evaluate(
        "(w) => { window.reached = new Set([document.activeElement]);"
        "w.addEventListener('focusin', (e) => reached.add(e.target)) }"
    )
    for _ in range(60):
        if "Full screen" in (focused := book.page.evaluate("() => document.activeElement.textContent")[:20]):
            break
        if focused.strip().endswith(("▾", "⋯")):
            keys.press("Enter")
            settled(widget)
        keys.press("Tab")
    missed = (
        "(w) => [...w.querySelectorAll('button, select, input')]"
        ".filter((n) => n.checkVisibility() && !n.disabled && !reached.has(n)).map((n) => n.outerHTML)"
    )
    assert widget.evaluate(missed) == []

    sizes = (
        "(w) => [w.querySelector('.fv-canvas').clientWidth,"
        "parseFloat(getComputedStyle(w.querySelector('.fv-sentence')).fontSize)]"
    )
    before = widget.evaluate(sizes)
    keys.press("Enter")
    book.page.wait_for_function("() => document.fullscreenElement?.matches('.fv-frame')")
    assert all(now > then for now, then in zip(settled(widget).evaluate(sizes), before, strict=True))
    for key in ("PageDown", "PageDown", "PageUp"):
        keys.press(key)
    expect(widget.locator(".fv-board")).to_have_attribute("data-step", "1")
    for key in ("n", "n", "Enter"):
        keys.press(key)
    widget.get_by_role("button", name="Make sink").press("Enter")
    expect(widget.locator(".fv-sink input")).to_have_value("a")
    widget.get_by_role("tab", name="Search", exact=True).focus()
    keys.press("ArrowRight")
    keys.press("Enter")
    assert drawn(settled(widget), "growth from one end", "boxes")
    expect(widget.locator(".fv-board")).to_have_attribute("data-track", "growth")


def test_closing_frees_the_page(notebook):
    book = notebook(
        "net = fv.datasets.load('example')",
        "explorers = [fv.explore(net) for _ in range(3)]; display(*explorers)",
    )
    book.page.wait_for_function(ALL_DRAWN, arg=3)
    book.page.evaluate(
        "() => { window.plots = [...document.querySelectorAll('.fv-canvas')]"
        ".map((host) => new WeakRef(host.plot)) }"
    )
    book.python("for explorer in explorers: explorer.close()")
    expect(book.page.locator(".fv-board")).to_have_count(0)
    session = book.page.context.new_cdp_session(book.page)
    for _ in range(20):
        lab.wait_for_kernel(book.page)
        session.send("HeapProfiler.collectGarbage")
        if not (left := book.page.evaluate("() => window.plots.filter((plot) => plot.deref()).length")):
            break
    assert left == 0
