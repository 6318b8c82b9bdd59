"""What is painted on the screen. The other tests read the list of marks, which says nothing about that."""

import io

import numpy as np
import pytest
from lab import drawn, point_at, settled, watched_page
from PIL import Image

import flowviz as fv
from flowviz._drawing.palette import COLOURS, channels

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def page_of(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    page, problems = watched_page(browser, folder.as_uri(), height=800)

    def open_page(trace, tab):
        trace.to_html(folder / "run.html", overwrite=True)
        page.goto((folder / "run.html").as_uri())
        settled(page.locator("body")).get_by_role("tab", name=tab, exact=True).click()
        return settled(page.locator("body"))

    yield open_page
    assert problems == []
    page.context.close()


def painted(body, picture):
    """Return a picture's pixels, and how many make one of its own units."""
    host = body.locator(f'.fv-canvas[data-picture="{picture}"]').first
    body.page.mouse.move(0, 0)
    settled(body)
    pixels = np.asarray(Image.open(io.BytesIO(host.screenshot())).convert("RGB")).astype(int)
    return pixels, pixels.shape[1] / host.evaluate("(host) => host.plot.picture.width")


def near(pixels, colour, within=60):
    return np.abs(pixels - channels(COLOURS[colour][0])).sum(axis=-1) <= within


def around(pixels, scale, x, y, reach):
    x, y, reach = (round(each * scale) for each in (x, y, reach))
    return pixels[max(y - reach, 0) : y + reach + 1, max(x - reach, 0) : x + reach + 1]


def test_dots_lines_arrowheads_and_texts_are_painted_where_their_marks_are(page_of):
    body = page_of(fv.trace(fv.datasets.load("undo"), "s", "t", "edmonds_karp"), "Search")
    body.page.keyboard.press("End")
    pixels, scale = painted(body, "network")
    dots, lines, heads, texts = (drawn(body, "network", kind) for kind in ("dots", "lines", "heads", "texts"))
    edges = [line for line in lines if line["colour"] == "ink"]
    assert (len(dots), len(edges) > 3, len(texts) > 15) == (8, True, True)
    for dot in dots:
        assert near(around(pixels, scale, dot["x"], dot["y"], 8), dot["colour"], 12).mean() > 0.4, dot
    for line in edges:
        x, y = (0.49 * line[f"{axis}0"] + 0.42 * line[f"c{axis}"] + 0.09 * line[f"{axis}1"] for axis in "xy")
        assert near(around(pixels, scale, x, y, 2), "ink").any(), line
    for head in (head for head in heads if head["colour"] == "ink"):
        x, y = head["x"] + np.mean(head["dxs"]), head["y"] + np.mean(head["dys"])
        assert near(around(pixels, scale, x, y, 2), "ink", 250).mean() > 0.65, head  # more than its line
    for text in (text for text in texts if text["text"] in ("source", "sink", "a", "f")):
        assert near(around(pixels, scale, text["x"] + text["dx"], text["y"] + text["dy"], 5), "ink").any(), (
            text
        )


def test_the_map_and_its_bars_are_painted_true_to_scale(page_of):
    net = fv.datasets.load("example")
    scanned = fv.trace(net, 979, 724, "dinitz").rounds[0].counts["forward_edges"]
    body = page_of(fv.trace(net, 979, 724), "Search space")
    pixels, _ = painted(body, "unidirectional")
    blue, grey = (near(pixels, colour, 45).sum() for colour in ("forward", "untouched"))
    assert blue + grey > 0.3 * pixels[..., 0].size
    assert blue / (blue + grey) == pytest.approx(scanned / (2 * net.n_edges), abs=0.06)
    chart = body.locator(".fv-canvas").nth(2).get_attribute("data-picture")
    bars = near(painted(body, chart)[0], "forward", 12)
    assert bars.sum() > 2000
    assert point_at(body, chart, "boxes", colour="forward")


def test_pointing_at_an_edge_gives_its_ends_its_flow_and_its_capacity(page_of):
    edges = [("s", "a", 40.5), ("s", "a", 25), ("a", "b", 30), ("a", "t", 20), ("b", "t", 99)]
    trace = fv.trace(fv.Network.from_edges(edges, True), "s", "t")
    body, tips = page_of(trace, "Cut"), set()
    host = body.locator('.fv-canvas[data-picture="cut"]')
    for line in (line for line in drawn(body, "cut", "lines") if line["width"] < 5):
        x, y = (0.49 * line[f"{axis}0"] + 0.42 * line[f"c{axis}"] + 0.09 * line[f"{axis}1"] for axis in "xy")
        column, row = host.evaluate("(host, point) => host.plot.pixelOf(point)", {"x": x, "y": y})
        host.hover(position={"x": column, "y": row})
        tips.add(host.locator(".fv-tip").text_content())
    rows = trace.flow.to_frame()[["source", "target", "flow", "capacity"]].itertuples(index=False)
    assert tips == {f"{tail} → {head}\nflow {flow:g}, capacity {most:g}" for tail, head, flow, most in rows}


def test_the_strip_gives_each_round_its_share_and_a_click_opens_it(page_of):
    trace = fv.trace(fv.datasets.load("example"), 979, 724)
    body = page_of(trace, "Search space")
    work = trace.to_frame()[["forward_edges", "backward_edges", "dfs_edges"]].sum(axis=1)
    stretches = body.locator(".fv-stretch").all()
    widths = np.array([stretch.bounding_box()["width"] for stretch in stretches])
    assert widths / widths.sum() == pytest.approx(work / work.sum(), abs=0.01)
    stretches[2].click()
    assert "Round 3:" in settled(body).locator(".fv-caption").text_content()
    assert f"{work[2] / work.sum():.0%} of the work" in body.locator(".fv-position").text_content()
