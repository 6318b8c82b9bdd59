"""The bokeh plot that draws any picture. The browser fills its sources with the marks of the current step."""

from functools import cache
from typing import Any

from bokeh.document import Document
from bokeh.models import (
    ColumnDataSource,
    GlyphRenderer,
    PanTool,
    Patches,
    Plot,
    Quad,
    Quadratic,
    Range1d,
    Scatter,
    Text,
    WheelZoomTool,
)

FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif"


@cache
def picture_document() -> dict[str, Any]:
    """Return the plot as JSON. Each source is named after the kind of mark that it holds."""
    filled: dict[str, Any] = {"fill_color": "colour", "fill_alpha": "alpha"}
    outlined: dict[str, Any] = {"line_color": "outline", "line_alpha": "alpha", "line_width": "stroke"}
    stroke: dict[str, Any] = {"line_color": "colour", "line_alpha": "alpha", "line_width": "width"}
    curve: dict[str, Any] = {name: name for name in ("x0", "y0", "x1", "y1", "cx", "cy")} | stroke
    glyphs = {
        "bands": Patches(xs="xs", ys="ys", line_color=None, **filled),
        "dashes": Quadratic(**curve, line_dash=[5, 4]),
        "lines": Quadratic(**curve),
        "boxes": Quad(
            **{"left": "x0", "right": "x1", "top": "y0", "bottom": "y1", **filled, **outlined},
            hatch_pattern="hatch",
            hatch_color="hatching",
            hatch_alpha=0.3,
            hatch_scale=10,
        ),
        "dots": Scatter(x="x", y="y", size="size", marker="marker", **filled, **outlined),
        "heads": Patches(xs="xs", ys="ys", line_color=None, **filled),
        "texts": Text(
            **{name: name for name in ("x", "y", "text", "x_offset", "y_offset")},
            text_color="colour",
            text_font={"value": FONT},
            text_font_size={"field": "font_size"},
            text_font_style={"field": "style"},
            text_align={"field": "align"},
            text_baseline="middle",
            background_fill_color="paper",
            background_fill_alpha={"field": "backing"},
            border_radius=3,
        ),
    }
    renderers = {}
    for name, glyph in glyphs.items():
        columns = {getattr(glyph.lookup(spec).get_value(glyph), "field", None) for spec in glyph.dataspecs()}
        source = ColumnDataSource({column: [] for column in columns if column}, name=name)
        renderers[name] = GlyphRenderer(data_source=source, glyph=glyph)
    tools = [WheelZoomTool(name="zoom", modifiers={"ctrl": True}), PanTool(name="pan")]
    return as_json(bare_plot(list(renderers.values()), tools, y_range=Range1d(1, 0), min_border=0))


def bare_plot(renderers: list[Any], tools: list[Any], **options: Any) -> Plot:
    """Return a transparent plot without a toolbar, whose ranges the browser sets."""
    left_out = "toolbar_location title background_fill_color border_fill_color outline_line_color"
    return Plot(
        x_range=Range1d(0, 1),
        renderers=renderers,
        tools=tools,
        lod_threshold=None,
        context_menu=None,
        **dict.fromkeys(left_out.split()),
        **options,
    )


def as_json(plot: Plot) -> dict[str, Any]:
    document = Document()
    document.add_root(plot)
    return dict(document.to_json(deferred=False))
