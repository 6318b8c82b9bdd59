import pytest
from lab import click_mark, open_tab, point_at, press, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

LABELS = ["<img src=x onerror=alert(1)>", "</script>", "$x_1$", "@name", "=1+1", "東京", "$$y$$"]

_PLACE = """async (host, row) => {
  await host.plot.views;
  const frame = host.getBoundingClientRect(), [x, y] = host.plot.pixelOfRow(row);
  return [frame.left + x, frame.top + y];
}"""


def finished(book):
    return settled(book.page.locator(".fv-pairs"))


def drag(chart, *corners):
    """Drag along points that are given as shares of a chart's width and height."""
    chart.scroll_into_view_if_needed()
    frame, mouse = chart.bounding_box(), chart.page.mouse
    first, *others = [(frame["x"] + x * frame["width"], frame["y"] + y * frame["height"]) for x, y in corners]
    mouse.move(*first)
    mouse.down()
    for corner in others:
        mouse.move(*corner, steps=4)
    mouse.up()
    settled(chart.page.locator(".fv-pairs"))


def test_selecting_sorting_opening_downloading_and_reloading(notebook):
    state = {"options": {"kinds": ["low", "high"], "count": 12, "x": "smaller_degree"}}
    book = notebook(f"e = fv.explore_pairs(fv.datasets.load('example'), state={state}); e", height=1400)
    widget = finished(book)
    scatter, heading = widget.locator(".fv-scatter"), widget.locator(".fv-points .fv-table .fv-heading")
    selected_kinds = "print(*set(e.to_frame(selected=True)['kind']))"

    drag(scatter, (0.5, 0.03), (0.995, 0.88))
    expect(open_tab(widget, "Where the work goes").locator(".fv-caption")).to_contain_text(
        "12 selected pairs"
    )
    open_tab(widget, "Pairs")
    assert book.python(selected_kinds) == "high"
    press(widget, "Clear")
    expect(heading).to_have_text("24 pairs")
    press(widget, "Lasso")
    drag(scatter, (0.5, 0.03), (0.5, 0.88), (0.01, 0.88), (0.01, 0.03))
    expect(heading).to_have_text("12 selected pairs")
    assert book.python(selected_kinds) == "low"
    drag(widget.locator(".fv-histogram").first, (0.6, 0.4), (0.99, 0.4))
    assert book.python(selected_kinds) == "high"

    widget.get_by_label("Sort by saving").click()
    values = widget.locator(".fv-points tbody td:nth-child(4)").all_inner_texts()
    assert values == sorted(values, key=float, reverse=True)

    place = scatter.evaluate(_PLACE, 15)
    book.page.mouse.move(*place)
    name = scatter.locator(".fv-tip").inner_text().splitlines()[0]
    book.page.mouse.click(*place)
    expect(widget.locator(".fv-opened .fv-about")).to_contain_text(f"From {name.replace('→', 'to')}, ")
    expect(widget.locator(".fv-opened .fv-sink input")).to_have_value(name.split()[-1])

    expect(widget.locator(".fv-opened .fv-caption")).to_contain_text("typical pair")
    expect(widget.locator(".fv-opened .fv-caption")).to_be_in_viewport()
    expect(scatter).to_be_hidden()
    expect(press(widget, "← All pairs").locator(".fv-opened .fv-caption")).to_be_hidden()

    press(widget, "Axes and colour ▾").get_by_label("Up", exact=True).select_option("rounds")
    press(widget, "More ▾")
    expect(widget.locator(".fv-points tr.fv-lit")).to_have_count(1)
    with book.page.expect_download() as download:
        widget.locator(".fv-download").first.get_by_text("PDF", exact=True).click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
    expect(widget.locator(".fv-download code").first).to_contain_text("'y': 'rounds'")

    book.reload()
    expect(finished(book).locator(".fv-points .fv-table .fv-heading")).to_have_text("12 selected pairs")


def test_one_source_and_labels_that_look_like_code(notebook):
    book = notebook(
        f"names = {LABELS!r}; fv.explore_pairs(list(zip(names, names[1:] + names[:1])))", width=900
    )
    widget = finished(book)
    expect(widget).to_contain_text("no high pairs")
    widget.get_by_role("tab", name="From one source").click()
    expect(widget.locator(".fv-points")).to_have_attribute("data-points", "6")
    widget.locator(".fv-source input").fill("$x_1$")
    expect(widget.locator(".fv-about")).to_contain_text("one flow from $x_1$.")
    assert {*widget.locator(".fv-points td:first-child").all_inner_texts(), "$x_1$"} == set(LABELS)

    point_at(finished(book), "network", "dots", node=0)
    expect(widget.locator(".fv-canvas .fv-tip")).to_contain_text(LABELS[0])
    click_mark(widget, "network", "dots", node=0)
    expect(widget.locator(".fv-opened .fv-about")).to_contain_text(f"From $x_1$ to {LABELS[0]}")
    expect(widget.locator("img, mjx-container")).to_have_count(0)


def test_points_that_change_while_the_plots_are_built_or_drawing_are_all_drawn(notebook):
    widget = finished(notebook("fv.explore_pairs(fv.datasets.load('example'), count=9)"))
    lengths = widget.locator(".fv-board").evaluate(
        """async (root) => {
          const { points } = root.panel.board, fresh = new root.panel.points.constructor(root.panel.handlers);
          root.append(fresh.scatter.host, fresh.side);
          for (const size of [27, 3, 20, 1, 14, 5]) {
            const cut = ({ values, bins, axis }) =>
              ({ axis, values: values.slice(0, size), bins: bins.slice(0, size + 1) });
            const [all] = points.scatter.spots, spots = [{ ...all, classes: all.classes.slice(0, size) }];
            const scatter = { ...points.scatter, spots }, histograms = points.histograms.map(cut);
            fresh.show({ ...points, scatter, histograms }, root.panel.palette);
            fresh.mark([0], size % 2 - 1);
            if (size < 10) await new Promise((done) => setTimeout(done));
          }
          await Promise.all(fresh.plots.map((plot) => plot.applied));
          await root.panel.painted();
          return fresh.plots.map((plot, i) =>
            plot.view.views.get_one(plot.model(i ? "boxes" : "spots")).all_indices.count);
        }"""
    )
    assert lengths == [5, 10, 10]  # each bin has a bar of all points and one of the selected
