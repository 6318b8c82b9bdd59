import pytest
from lab import click_mark, drawn, from_menu, open_tab, pick, point_at, press, settled, watched_page
from playwright.sync_api import expect
from support import HOSTILE, ROOT, hostile_network

import flowviz as fv

pytestmark = pytest.mark.browser


def click_nodes(widget, net, labels):
    for label in labels:
        click_mark(widget, "network", "dots", node=net.nodes.index(label))
        settled(widget)


def has_finished(widget, side):
    return any(mark["text"].startswith("Finished") for mark in drawn(widget, side, "texts"))


def test_the_race(notebook):
    book = notebook("fv.explore(fv.datasets.load('example'))")
    widget = open_tab(book.explorer(), "Race")
    assert (has_finished(widget, "left"), has_finished(widget, "right")) == (True, True)
    expect(press(widget, "◀").locator(".fv-sentence")).to_contain_text("Right: finished")
    assert (has_finished(widget, "left"), has_finished(widget, "right")) == (False, True)
    expect(press(widget, "Details").locator(".fv-table").last).to_contain_text("labels cleared")

    press(widget, "Left side ▾")
    for switch in ("bidirectional search", "skip rule"):
        widget.locator(".fv-lane-left").get_by_label(switch).check()
    expect(widget.locator(".fv-table").first).to_contain_text("Dinitz + bidirectional + skip")
    expect(press(widget, "▶|").locator(".fv-sentence")).to_contain_text("A tie")

    with book.page.expect_download() as download:
        from_menu(widget, "More", "PDF")
    assert download.value.path().read_bytes().startswith(b"%PDF")
    expect(widget.locator(".fv-download code")).to_contain_text(
        "'left': {'bidirectional': True, 'skip': True}"
    )


def test_a_wrong_and_a_right_answer_of_each_kind(notebook):
    net = fv.datasets.load("skip")
    widget = notebook("fv.explore(fv.datasets.load('skip'), tab='Predict')").explorer()
    feedback = widget.locator(".fv-feedback:visible")

    def go_to(prompt):
        for _ in range(10):
            if prompt in widget.locator(".fv-sentence").inner_text():
                return
            press(widget, "Next question")
        pytest.fail(f"no question says {prompt!r}")

    def answer(labels, expected):
        click_nodes(press(widget, "Clear"), net, labels)
        press(widget, "Check")
        expect(feedback).to_contain_text(expected)

    press(widget, "Forward")
    expect(feedback).to_contain_text("Not quite. The forward frontier has 3 edges and the backward one 2")
    press(widget, "Backward")
    expect(feedback).to_contain_text("Right.")
    go_to("searches meet")
    answer("a", "Not quite. a is seen only by the forward search")
    answer("m", "Right.")
    go_to("skip rule")
    answer("m", "Not quite. m is in the intersection")
    answer("ba", "Right.")


def test_hostile_labels_stay_text_in_every_tab(notebook):
    setup = f"import sys; sys.path.append({str(ROOT / 'tests')!r})"
    setup += "\nfrom support import HOSTILE, hostile_network\nnet = hostile_network()"
    book = notebook(setup, "fv.explore(net, *HOSTILE[:2])", "fv.trace(net, *HOSTILE[:2]).flow")
    widget = book.explorer()
    for label in HOSTILE:
        point_at(widget, "network", "dots", node=hostile_network().nodes.index(label))
        expect(widget.locator(".fv-tip").first).to_contain_text(label)
    for title in ("Search space", "Race", "Your turn", "What if", "Cut"):
        open_tab(widget, title)
    expect(widget.locator(".fv-table")).to_contain_text(HOSTILE[2])
    with book.page.expect_download():
        from_menu(widget, "More", "SVG")
    expect(widget.locator(".fv-download code")).to_contain_text(HOSTILE[0])
    expect(book.page.locator(".jp-RenderedHTML table")).to_contain_text(HOSTILE[2])
    still = ".jp-RenderedImage > img"
    assert book.page.locator(f".jp-OutputArea :is(img, mjx-container):not({still})").count() == 0
    assert book.page.evaluate("() => window.hacked") is None


@pytest.mark.parametrize("hostile", [False, True])
def test_the_exported_page_works_from_disk_without_a_network(browser, tmp_path, hostile):
    net, pair = (hostile_network(), HOSTILE[:2]) if hostile else (fv.datasets.load("example"), (979, 724))
    trace = fv.trace(net, *pair)
    trace.to_html(tmp_path / "run.html")
    page, problems = watched_page(browser, (tmp_path / "run.html").as_uri())
    page.context.set_offline(True)
    page.goto((tmp_path / "run.html").as_uri())
    body = settled(page.locator("body"))
    expect(body.locator("h1")).to_contain_text(net.name)
    expect(body.locator("[aria-selected=true]")).to_have_text("Search" if hostile else "Search space")
    open_tab(body, "Search")
    page.keyboard.press("Home")
    page.keyboard.press("ArrowRight")
    expect(body.locator(".fv-board")).to_have_attribute("data-step", "1")
    pick(body, "Speed", "fast")
    pick(body, "Step by", "round")
    body.get_by_text("Play", exact=True).click()
    expect(body.locator(".fv-sentence")).to_contain_text(f"{trace.value} is the maximum")
    assert drawn(pick(open_tab(body, "Search space"), "View", "All the work"), "bars", "boxes")
    expect(open_tab(body, "Cut").locator(".fv-caption")).to_contain_text(f"flow of {trace.value} fills")
    assert drawn(body, "cut", "dots")
    assert (problems, page.locator("img").count(), page.evaluate("() => window.hacked")) == ([], 0, None)
    page.context.close()


def test_a_lecture_goes_move_by_move_and_on_to_push_relabel(notebook):
    book = notebook("explorer = fv.explore(fv.datasets.load('skip'))\nexplorer", height=720)
    widget = book.explorer()
    book.python("explorer.step = 6")
    expect(widget.locator(".fv-position")).to_have_text("step 6 of 11")
    for _ in range(3):
        press(widget, "▶")
    expect(widget.locator(".fv-position")).to_have_text("step 6, move 3")
    expect(widget.locator(".fv-code .fv-lit")).to_contain_text("retreat")
    assert [dot["colour"] for dot in drawn(widget, "network", "dots")].count("muted") == 1
    assert book.python("print(explorer.step)") == "6"
    expect(pick(widget, "View", "Level graph").locator(".fv-position")).to_have_text("step 6, move 3")
    expect(press(pick(widget, "Step by", "by step"), "▶").locator(".fv-position")).to_have_text(
        "step 7 of 11"
    )

    open_tab(widget, "Search space")
    tabs = pick(widget, "Algorithm", "Push-Relabel").get_by_role("tab")
    expect(tabs).to_have_text(["Search", "Cut", "What if"])
    expect(press(widget, "▶").locator(".fv-caption")).to_contain_text("The source fills its edge")
    assert "excess 4" in [text["text"] for text in drawn(widget, "heights", "texts")]
    expect(open_tab(widget, "Cut").locator(".fv-caption")).to_contain_text("4")
    expect(pick(widget, "Algorithm", "Dinitz").get_by_role("tab")).to_have_count(6)
