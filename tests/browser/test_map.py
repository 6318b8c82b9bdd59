import base64
import io

import networkx as nx
import numpy as np
import pytest
from lab import click_mark, drawn, from_menu, open_tab, pick, point_at, press, reach, settled, watched_page
from PIL import Image
from playwright.sync_api import expect
from support import check_shares, class_volumes, shared

import flowviz as fv

pytestmark = pytest.mark.browser


def map_pixels(widget, picture):
    canvas = widget.locator(f'.fv-canvas[data-picture="{picture}"] .fv-map')
    address = canvas.evaluate("(canvas) => canvas.toDataURL()")
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGBA"))


def lit_pixels(widget, picture):
    return int((map_pixels(widget, picture) == (0x6A, 0x3D, 0xE8, 255)).all(axis=2).sum())


def test_slashdots_pixels_are_true_in_the_browser(browser, tmp_path):
    net = fv.read(shared("networks/soc-slashdot.mtx"))
    traces = [fv.trace(net, 41178, 12868, name) for name in ("dinitz", "dinitz_opt")]
    traces[1].to_html(tmp_path / "run.html")
    page, problems = watched_page(browser, (tmp_path / "run.html").as_uri(), height=720)
    page.goto((tmp_path / "run.html").as_uri())
    body = settled(page.locator("body"))
    for number, (shade, scheme) in zip(range(1, 6), [*enumerate(["light", "dark"])] * 3, strict=False):
        page.emulate_media(color_scheme=scheme)
        expect(body.locator(".fv-board")).to_have_css("--fv-paper", ("#FFFFFF", "#111111")[shade])
        for trace, picture in zip(traces, ("unidirectional", "bidirectional"), strict=True):
            check_shares(
                map_pixels(settled(body), picture),
                class_volumes(trace.rounds[number - 1].counts, net.n_edges, "scanned"),
                shade,
            )
        press(body, "▶")
    assert problems == []
    page.context.close()


def test_hovering_clicking_zooming_and_lighting(notebook):
    net = fv.generators.girg(20_000, exponent=2.4)
    source, sink = fv.sample_pairs(net, "low", 1)[0]
    book = notebook(
        f"e = fv.explore(fv.generators.girg(20_000, exponent=2.4), {source}, {sink}, tab='Search'); e"
    )
    widget, first = book.explorer(), fv.trace(net, source, sink).rounds[0]
    tip = widget.locator('[data-picture="map"] .fv-tip')
    check_shares(
        map_pixels(pick(widget, "Colour", "All seen"), "map"), class_volumes(first.counts, net.n_edges)
    )

    block = max(
        (box for box in drawn(widget, "layers", "boxes") if "class" in box["tip"]),
        key=lambda box: box["y1"] - box["y0"],
    )
    point_at(widget, "layers", "boxes", tip=block["tip"])
    inside = (map_pixels(settled(widget), "map")[..., 3] == 255).sum()
    share = first.counts[f"{block['colour']}_edges"] / (2 * net.n_edges)
    assert lit_pixels(widget, "map") == pytest.approx(inside * share, rel=0.25)

    waiting = first.next_forward_layer if block["colour"] == "next_forward" else first.next_backward_layer
    hub = max(waiting, key=net.degree)
    point_at(widget, "map", "tiles", node=hub)
    expect(tip).to_contain_text(f"{hub}\ndegree {net.degree(hub):,}")
    expect(tip).to_contain_text("seen, not scanned")
    outlines = '(host) => host.plot.model("boxes").data_source.data.outline.filter(Boolean).length'
    assert settled(widget).locator('[data-picture="layers"]').evaluate(outlines) >= 1

    leaf = next(node for node in net.nodes if net.degree(node) == 2)
    point_at(widget, "map", "tiles", node=leaf)
    book.page.keyboard.down("Control")
    while widget.locator('[data-picture="map"]').evaluate("(host) => host.plot.look.zoom") < 12:
        point_at(widget, "map", "tiles", node=leaf)
        book.page.mouse.wheel(0, -300)
        settled(widget)
    book.page.keyboard.up("Control")
    click_mark(widget, "map", "tiles", node=leaf)
    expect(press(widget, "Make sink").locator(".fv-sink input")).to_have_value(str(leaf))

    open_tab(widget, "Search space")
    step = max(drawn(widget, "growth from one end", "boxes"), key=lambda bar: bar["y1"])
    point_at(widget, "growth from one end", "boxes", tip=step["tip"])
    inside = (map_pixels(settled(widget), "unidirectional")[..., 3] == 255).sum()
    share = step["y1"] / (2 * net.n_edges)
    assert lit_pixels(widget, "unidirectional") == pytest.approx(inside * share, rel=0.25)
    pick(widget, "View", "All the work")
    click_mark(
        widget.locator(".fv-row").last.locator(".fv-cell").last, "bars", "boxes", group="next_forward skipped"
    )
    book.page.mouse.move(0, 0)
    assert lit_pixels(settled(widget), "bidirectional") > 0

    disk = map_pixels(open_tab(widget, "Cut"), "cut")
    assert not np.array_equal(map_pixels(from_menu(widget, "More", "Coordinates"), "cut"), disk)


# For each pixel of a scanned node's colour: does the pointer name a scanned node there?
_NAMED_RIGHTLY = """({ plot }, colour) => {
  const { canvas } = plot.map, perPixel = canvas.width / plot.root.width;
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const named = [];
  for (let pixel = 0; pixel < data.length / 4; pixel += 3) {
    if (colour.some((value, i) => data[4 * pixel + i] !== value)) continue;
    const column = ((pixel % canvas.width) + 0.5) / perPixel;
    const row = (Math.floor(pixel / canvas.width) + 0.5) / perPixel;
    const { left, top, pixels } = plot.window();
    named.push(plot.map.markAt(left + column / pixels, top + row / pixels, pixels)?.node ?? -1);
  }
  return named;
}"""


def test_a_scanned_airports_pixels_name_a_scanned_airport(browser, tmp_path):
    net = fv.read(shared("networks/openflights_world.graphml.gz"))
    trace = fv.trace(net, "GKA", "GOH")
    scanned = {net.nodes.index(label) for label in trace.rounds[0].forward_search}
    page, problems = watched_page(browser, tmp_path.as_uri(), height=720)
    for layout in ("coordinates", "distances", "disk"):
        trace.to_html(file := tmp_path / f"{layout}.html", layout=layout)
        page.goto(file.as_uri())
        host = settled(page.locator("body")).locator('.fv-canvas[data-picture="bidirectional"]')
        named = host.evaluate(_NAMED_RIGHTLY, [0x00, 0x72, 0xB2, 255])
        assert len(named) > 30
        assert np.mean([node in scanned for node in named]) >= 0.99, layout
    assert problems == []
    page.context.close()


@pytest.mark.parametrize(("name", "pair"), [("example", (979, 724)), ("karate", (16, 26))])
def test_a_click_on_a_bar_lists_its_nodes_with_the_largest_first(browser, tmp_path, name, pair):
    net = fv.datasets.load(name)
    fv.trace(net, *pair).to_html(file := tmp_path / "run.html")
    page, problems = watched_page(browser, file.as_uri(), height=720)
    page.goto(file.as_uri())
    body = open_tab(settled(page.locator("body")), "Search space")
    layers = list(nx.bfs_layers(net.to_networkx(), pair[0]))
    for depth in (1, 2):
        bars = drawn(body, "growth from one end", "boxes")
        tip = next(bar["tip"] for bar in bars if bar["tip"].startswith(f"Step {depth + 1} "))
        click_mark(body, "growth from one end", "boxes", tip=tip)
        expect(body.locator(".fv-members p").first).to_contain_text(f"{len(layers[depth])} nodes")
        expect(body.locator(".fv-members b")).to_have_text(f"Step {depth + 1} from the source")
        listed = body.locator(".fv-members p").first.inner_text().split("first: ")[1].split(" · ")
        assert sorted(map(int, listed)) == sorted(layers[depth])
        degrees = [net.degree(int(label)) for label in listed]
        assert degrees == sorted(degrees, reverse=True)
    expect(press(body, "Close").locator(".fv-members")).to_be_hidden()
    assert problems == []
    page.context.close()


def test_a_double_click_undoes_a_zoom_and_nothing_else(notebook):
    book = notebook("e = fv.explore(fv.datasets.load('example'), 979, 724); e")
    widget = book.explorer()
    reach(widget.get_by_label("Find a node")).fill("12")
    book.page.keyboard.press("Escape")
    expect(widget.locator(".fv-card")).to_contain_text("neighbours")
    settled(widget).locator(".fv-canvas").first.dblclick(position={"x": 150, "y": 60})
    expect(widget.locator(".fv-download code")).to_contain_text("'selection': [12], 'zoom': [None, ")
    assert book.python("print(e.sink)") == "724"
