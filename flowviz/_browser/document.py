"""The bokeh plots, still empty. The browser fills their sources, which carry every colour and size."""

from typing import Any

from bokeh import models
from bokeh.document import Document

from flowviz._drawing.shared import FONT

_LEFT_OUT = ("toolbar_location", "title", "background_fill_color", "border_fill_color", "outline_line_color")
_LOOK = {"fill_color": "colour", "line_color": "outline"}
_SPOT = {"x": "x", "y": "y", "size": "size", "marker": "marker", **_LOOK}
_OUTLINED = {"fill_alpha": "alpha", "line_alpha": "alpha", "line_width": "stroke"}
_STROKE = {"line_color": "colour", "line_alpha": "alpha", "line_width": "width"}


def documents() -> dict[str, Any]:
    """Each renderer is named after the kind of mark that it draws, from back to front."""
    return {"picture": _picture(), "chart": _chart()}


def _picture() -> dict[str, Any]:
    filled = {"fill_color": "colour", "fill_alpha": "alpha"}
    curve = {name: name for name in ("x0", "y0", "x1", "y1", "cx", "cy")} | _STROKE
    glyphs = {
        "bands": models.Patches(xs="xs", ys="ys", line_color=None, **filled),
        "boxes": _boxes(),
        "dashes": models.Quadratic(**curve, line_dash=[5, 4]),
        "lines": models.Quadratic(**curve),
        "dots": models.Scatter(**_SPOT, **_OUTLINED),
        "heads": models.Patches(xs="xs", ys="ys", line_color=None, **filled),
        "texts": _texts(),
    }
    tools = [
        models.WheelZoomTool(name="zoom", modifiers={"ctrl": True}, speed=1 / 450),
        models.PanTool(name="pan"),
    ]
    renderers = [_renderer(name, glyph) for name, glyph in glyphs.items()]
    return _as_json(_plot(renderers, tools, y_range=models.Range1d(1, 0), min_border=0))


def _chart() -> dict[str, Any]:
    boxes = _renderer("boxes", _boxes())
    curves = _renderer("curves", models.MultiLine(xs="xs", ys="ys", line_dash={"field": "dashes"}, **_STROKE))
    spots = _renderer("spots", models.Scatter(**_SPOT, line_width=0.6, fill_alpha=0.85))
    spots.nonselection_glyph = models.Scatter(**_SPOT, fill_alpha=0.15, line_alpha=0)
    opened = _renderer("opened", models.Scatter(**_SPOT, line_width=1.5))
    tools = [
        models.BoxSelectTool(name="box", renderers=[spots]),
        models.LassoSelectTool(name="lasso", renderers=[spots], continuous=False),
        models.BoxSelectTool(name="range", dimensions="width", renderers=[boxes]),
    ]
    renderers = [boxes, curves, spots, opened, _renderer("texts", _texts())]
    plot = _plot(renderers, tools, y_range=models.Range1d(0, 1), min_border=3, min_border_right=16)
    plot.toolbar.active_drag = None
    for dimension, (name, side) in enumerate({"x": "below", "y": "left"}.items()):
        axis = models.LinearAxis(
            name=name,
            axis_label_text_font=FONT,
            axis_label_text_font_style="normal",
            axis_label_standoff=2,
            major_label_text_font=FONT,
            major_label_standoff=3,
            major_label_policy=models.NoOverlap(min_distance=0),
            major_tick_in=0,
            minor_tick_line_color=None,
        )
        plot.add_layout(axis, side)
        plot.add_layout(models.Grid(name=f"{name} grid", axis=axis, dimension=dimension))
    return _as_json(plot)


def _boxes() -> Any:
    return models.Quad(
        **{"left": "x0", "right": "x1", "top": "y0", "bottom": "y1", **_LOOK, **_OUTLINED},
        hatch_pattern="hatch",
        hatch_color="hatching",
        hatch_alpha=0.45,
        hatch_scale=8,
    )


def _texts() -> Any:
    return models.Text(
        **{name: name for name in ("x", "y", "text", "x_offset", "y_offset")},
        text_color="colour",
        text_font={"value": FONT},
        text_font_size={"field": "font_size"},
        text_font_style={"field": "style"},
        text_align={"field": "align"},
        text_baseline="middle",
        background_fill_color="paper",
        background_fill_alpha={"field": "backing"},
        padding={"y": 2},  # or a single digit merges with a vertical edge
        border_radius=3,
    )


def _renderer(name: str, glyph: Any) -> Any:
    columns = {getattr(glyph.lookup(spec).get_value(glyph), "field", None) for spec in glyph.dataspecs()}
    source = models.ColumnDataSource({column: [] for column in sorted(filter(None, columns))})
    unselected = {"selection_glyph": None, "nonselection_glyph": None}
    return models.GlyphRenderer(name=name, data_source=source, glyph=glyph, **unselected)


def _plot(renderers: list[Any], tools: list[Any], **options: Any) -> Any:
    """Return a transparent plot without a toolbar, whose ranges the browser sets."""
    return models.Plot(
        x_range=models.Range1d(0, 1),
        renderers=renderers,
        tools=tools,
        lod_threshold=None,
        context_menu=None,
        **dict.fromkeys(_LEFT_OUT),
        **options,
    )


def _as_json(plot: Any) -> dict[str, Any]:
    document = Document()
    document.add_root(plot)
    return dict(document.to_json(deferred=False))
