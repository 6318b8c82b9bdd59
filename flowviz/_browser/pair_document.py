"""The bokeh plots of the pair explorer, still empty. The browser fills in data, ticks and colours."""

from functools import cache
from typing import Any

from bokeh import models

from flowviz._browser.document import FONT, as_json, bare_plot


@cache
def pair_documents() -> dict[str, Any]:
    """Return the scatter plot and a histogram as JSON."""
    return {"scatter": _scatter(), "histogram": _histogram()}


def _scatter() -> dict[str, Any]:
    point = {
        "x": "x",
        "y": "y",
        "fill_color": "colour",
        "marker": "marker",
        "size": "size",
        "line_width": 0.6,
    }
    points = _renderer("points", models.Scatter(**point, fill_alpha=0.85), "x y colour marker size")
    points.selection_glyph = None
    points.nonselection_glyph = models.Scatter(**point, fill_alpha=0.15, line_alpha=0)
    name = models.Text(
        x="x", y="y", text="text", text_font={"value": FONT}, text_font_size="13px", text_align="center"
    )
    renderers = [
        _renderer("edges", models.Segment(x0="x0", y0="y0", x1="x1", y1="y1"), "x0 y0 x1 y1"),
        points,
        _renderer("sources", models.Scatter(x="x", y="y", marker="star", size=24), "x y"),
        _renderer("opened", models.Scatter(x="x", y="y", fill_color=None, line_width=2), "x y"),
        _renderer("names", name, "x y text"),
    ]
    tools = [
        models.BoxSelectTool(name="box", renderers=[points]),
        models.LassoSelectTool(name="lasso", renderers=[points], continuous=False),
    ]
    return _document(renderers, tools)


def _histogram() -> dict[str, Any]:
    renderers = [
        _renderer(name, models.Quad(left="left", right="right", top="top", bottom=0), "left right top")
        for name in ("all", "chosen")
    ]
    for renderer in renderers:
        renderer.selection_glyph = renderer.nonselection_glyph = None
    return _document(
        renderers, [models.BoxSelectTool(name="box", dimensions="width", renderers=renderers[:1])]
    )


def _renderer(name: str, glyph: Any, columns: str) -> Any:
    source = models.ColumnDataSource({column: [] for column in columns.split()})
    return models.GlyphRenderer(name=name, data_source=source, glyph=glyph)


def _document(renderers: list[Any], tools: list[Any]) -> dict[str, Any]:
    plot = bare_plot(renderers, tools, y_range=models.Range1d(0, 1), min_border=8, min_border_right=16)
    plot.toolbar.active_drag = tools[0]
    for dimension, (name, side) in enumerate({"x": "below", "y": "left"}.items()):
        axis = models.LinearAxis(
            name=name,
            ticker=models.FixedTicker(ticks=[]),
            axis_label_text_font=FONT,
            axis_label_text_font_size="13px",
            axis_label_text_font_style="normal",
            major_label_text_font=FONT,
            major_label_text_font_size="12px",
            major_tick_in=0,
        )
        plot.add_layout(axis, side)
        plot.add_layout(models.Grid(name=f"{name} grid", axis=axis, dimension=dimension))
    return as_json(plot)
