"""Boards and maps as the data that the browser draws from."""

from typing import Any

import numpy as np

from flowviz._browser.pack import NodeSet
from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.board import Board, Points
from flowviz._drawing.chart import Axis, Chart, Curve, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import text_width
from flowviz._drawing.picture import Band, Box, Density, Dot, Line, Map, Panel, Patch, Picture, Text, When
from flowviz._drawing.step_legends import Legend
from flowviz._text import shorten

_CHART_MARGINS = 44


def atlases_of(board: Board) -> dict[str, Atlas]:
    """Return the maps that a board needs, by the names that its data uses."""
    maps = (each for row in board.rows for picture in row for _, each in picture.timed(Map))
    return {_name(each.atlas): each.atlas for each in maps}


def board_data(board: Board, track: str) -> dict[str, Any]:
    """Boards of one `track` share their position on the slider."""
    return {
        "track": track,
        "atlases": list(atlases_of(board)),
        "rows": [[_panel(panel) for panel in row] for row in board.rows],
        "tool": _plain(board.tool),
        "legends": _legends(board),
        "points": board.points and _points(board.points),
        "about": str(board.about),
        "steps": [
            step._asdict() | {name: str(getattr(step, name)) for name in ("title", "caption", "position")}
            for step in board.steps
        ],
        "tables": [table._asdict() | {"title": str(table.title)} for table in board.tables],
        "strip": [
            each._asdict() | {"parts": [(key.colour, length) for key, length in each.parts]}
            for each in board.strip
        ],
        "legend": [_key(key) for key in board.legend],
        **{name: getattr(board, name) for name in ("legend_title", "pseudocode", "strides", "stride")},
    }


def _legends(board: Board) -> dict[str, Any]:
    """List the different legends once, and which of them each step has."""
    distinct: dict[Legend, int] = {}
    of_step = [distinct.setdefault(each, len(distinct)) for each in board.legends()]
    entries = [
        [{"text": text, "keys": [_key(key) for key in keys]} for text, keys in each] for each in distinct
    ]
    return {"entries": entries, "of_step": of_step}


def atlas_data(atlas: Atlas) -> dict[str, Any]:
    graph = atlas.graph
    labels = graph.labels.array(np.arange(graph.n_nodes))
    texts = map(str, labels.tolist()) if labels.dtype != object else (shorten(each, 80) for each in labels)
    common = {
        "degrees": graph.degrees().astype(np.uint32),
        "labels": np.frombuffer("\n".join(texts).encode("utf-8", "replace"), dtype=np.uint8),
    }
    if isinstance(atlas, Disk):
        order = atlas.order.astype(np.uint32)
        return {"kind": "disk", **common, "order": order, "rings": atlas.rings, "sectors": atlas.sectors}
    return {
        "kind": "places",
        **common,
        **{name: getattr(atlas, name).astype(np.float32) for name in ("points", "radii")},
        "squares": atlas.is_grid,
        "ground": atlas.ground,
        "edges": None if atlas.edges is None else _density(Density(atlas.edges, "edge")),
    }


def _fields(mark: Any) -> dict[str, Any]:
    """The legends are worked out here, so a mark travels without its key."""
    fields = mark._asdict()
    fields.pop("key", None)
    return fields


def _key(key: Key) -> dict[str, str]:
    return {"text": key.text, "colour": key.colour, "shape": key.shape}


def _name(atlas: Atlas) -> str:
    return f"atlas {id(atlas):x}"


def _plain(value: Any) -> Any:
    """Write out the marks within a tool's data."""
    if isinstance(value, Line):
        return {"curve": _line(value), "head": _head(value)}
    if isinstance(value, Text):
        return {name: getattr(value, name) for name in ("x", "y", "dx", "dy", "size")}
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    return [_plain(each) for each in value] if isinstance(value, list) else value


def _points(points: Points) -> dict[str, Any]:
    histograms = [
        {"axis": _axis(axis), "values": _placed(axis, values), "bins": _placed(axis, bins)}
        for axis, values, bins in points.histograms
    ]
    return points._asdict() | {
        "histograms": histograms,
        "columns": [each._asdict() for each in points.columns],
        "scatter": points.scatter and _chart(points.scatter),
    }


def _panel(panel: Panel) -> dict[str, Any]:
    if isinstance(panel, Chart):
        return _chart(panel)
    assert isinstance(panel, Picture)
    return _picture(panel)


def _chart(chart: Chart) -> dict[str, Any]:
    names = max(
        (text_width(line, 12) for name in chart.y.names.values() for line in name.split("\n")), default=0
    )
    x, y = chart.x._replace(limits=chart.x_limits(chart.width - names - _CHART_MARGINS)), chart.y
    kinds = {
        "boxes": [(when, _fields(box)) for when, box in chart.timed(Box)],
        "curves": [(when, _fields(curve)) for when, curve in chart.timed(Curve)],
        "texts": [(when, _fields(text)) for when, text in chart.timed(Text)],
    }
    spots = [
        each._asdict()
        | {"xs": _placed(x, each.xs), "ys": _placed(y, each.ys), "keys": [_key(k) for k in each.keys]}
        for each in chart.at(0, Spots)
    ]
    return {
        **{name: getattr(chart, name) for name in ("name", "width", "upright")},
        "title": str(chart.title),
        "step_axes": [{"x": _axis(x), "y": _axis(y)} for x, y in chart.step_axes],
        "height": chart.full_height,
        "axes": {"x": _axis(x), "y": _axis(y)},
        "marks": {kind: _columns(rows, places=12) for kind, rows in kinds.items()},
        "spots": spots,
    }


def _axis(axis: Axis) -> dict[str, Any]:
    def place(value: float) -> float:
        return float(_placed(axis, np.array(value, dtype=float)))

    names = [(place(value), text) for value, text in axis.names.items()]
    if axis.linear_below:
        names.insert(0, (place(0), "0"))
    return axis._asdict() | {"limits": [place(limit) for limit in axis.limits], "names": names}


def _placed(axis: Axis, values: np.ndarray) -> np.ndarray:
    """bokeh's logarithmic axis has no linear part, so that is laid over one more power of ten."""
    if not (first := axis.linear_below):
        return values
    return np.where(values < first, first * 10 ** (np.minimum(values, first) / first - 1), values)


def _picture(picture: Picture) -> dict[str, Any]:
    lines = picture.timed(Line)
    kinds = {
        "bands": [(when, _fields(band)) for when, band in picture.timed(Band)],
        "dashes": [(when, _line(line)) for when, line in lines if line.dashed],
        "lines": [(when, _line(line)) for when, line in lines if not line.dashed],
        "boxes": [(when, _fields(box)) for when, box in picture.timed(Box)],
        "dots": [(when, _fields(dot)) for when, dot in picture.timed(Dot)],
        "heads": [(when, _head(line)) for when, line in lines if line.arrow],
        "texts": [(when, _fields(text)) for when, text in picture.timed(Text)],
    }
    return {
        **{name: getattr(picture, name) for name in ("name", "width", "height", "zoomable")},
        "title": str(picture.title),
        "step_titles": [*map(str, picture.step_titles)],
        "marks": {kind: _columns(rows) for kind, rows in kinds.items()},
        "map": next((_map(each, picture.width) for _, each in picture.timed(Map)), None),
    }


def _map(mark: Map, picture_width: float) -> dict[str, Any]:
    return {
        "atlas": _name(mark.atlas),
        "left": mark.x,
        "top": mark.y,
        "width": mark.width,
        "pictureWidth": picture_width,
        "tip": mark.tip,
        "patches": [_timed(when, _patch(patch)) for when, patch in mark.patches],
        "densities": [_timed(when, _density(density)) for when, density in mark.densities],
    }


def _patch(patch: Patch) -> dict[str, Any]:
    edges = None if patch.edges is None else patch.edges[np.argsort(patch.nodes)].astype(np.uint32)
    return _fields(patch) | {"nodes": NodeSet(patch.nodes), "edges": edges}


def _density(density: Density) -> dict[str, Any]:
    return _fields(density) | {"columns": density.opacity.shape[1]}


def _timed(when: When, fields: dict[str, Any]) -> dict[str, Any]:
    return {"first": when[0], "last": when[1], **fields}


def _line(line: Line) -> dict[str, Any]:
    cx, cy = line.control()
    return {
        name: getattr(line, name)
        for name in ("x0", "y0", "x1", "y1", "colour", "width", "alpha", "tip", "edge", "node")
    } | {
        "cx": cx,
        "cy": cy,
    }


def _head(line: Line) -> dict[str, Any]:
    dxs, dys = zip(*line.head(), strict=True)
    return {
        "x": line.x1,
        "y": line.y1,
        "dxs": dxs,
        "dys": dys,
        "colour": line.colour,
        "alpha": line.alpha,
        "edge": line.edge,
    }


def _columns(timed: list[tuple[When, dict[str, Any]]], places: int = 3) -> dict[str, Any]:
    rows = [_timed(*row) for row in timed]
    fields = {name: _packed([row[name] for row in rows], places) for name in (rows[0] if rows else ())}
    return {"size": len(rows), "fields": fields}


def _packed(values: list[Any], places: int) -> Any:
    """Round numbers, and list repeated values once."""
    codes: dict[Any, int] = {}
    coded = [codes.setdefault(value, len(codes)) for value in values]
    distinct = [_rounded(value, places) for value in codes]
    if len(codes) == len(values):
        return distinct
    return {"values": distinct, "codes": coded if len(codes) > 1 else None}


def _rounded(value: Any, places: int) -> Any:
    if isinstance(value, tuple):
        return [_rounded(each, places) for each in value]
    value = value.item() if isinstance(value, np.generic) else value
    return round(value, places) if isinstance(value, float) else value
