"""A board as the JSON that the browser draws from."""

import json
from typing import Any

from flowviz._drawing.board import Board
from flowviz._drawing.picture import Band, Box, Dot, Line, Picture, Text, When


def board_json(board: Board, track: str) -> str:
    """Serialise a board. Boards of one `track` share their position on the slider."""
    payload = {
        "track": track,
        "about": board.about,
        "rows": [[_picture(picture) for picture in row] for row in board.rows],
        "steps": [step._asdict() for step in board.steps],
        "legend": [key._asdict() for key in board.legend],
        "pseudocode": board.pseudocode,
        "strides": board.strides,
        "tables": [table._asdict() for table in board.tables],
    }
    return json.dumps(payload, separators=(",", ":"), allow_nan=False)


def _picture(picture: Picture) -> dict[str, Any]:
    lines = picture.timed(Line)
    kinds = {
        "bands": [(when, band._asdict()) for when, band in picture.timed(Band)],
        "dashes": [(when, _line(line)) for when, line in lines if line.dashed],
        "lines": [(when, _line(line)) for when, line in lines if not line.dashed],
        "boxes": [(when, box._asdict()) for when, box in picture.timed(Box)],
        "dots": [(when, dot._asdict()) for when, dot in picture.timed(Dot)],
        "heads": [(when, _head(line)) for when, line in lines if line.arrow],
        "texts": [(when, text._asdict()) for when, text in picture.timed(Text)],
    }
    marks = {kind: _columns(rows) for kind, rows in kinds.items()}
    size = {"width": picture.width, "height": picture.height}
    return {"name": picture.name, **size, "zoomable": picture.zoomable, "marks": marks}


def _line(line: Line) -> dict[str, Any]:
    cx, cy = line.control()
    x0, y0, x1, y1, colour, width, alpha = line[:7]
    return {
        "x0": x0,
        "y0": y0,
        "x1": x1,
        "y1": y1,
        "cx": cx,
        "cy": cy,
        "colour": colour,
        "width": width,
        "alpha": alpha,
    }


def _head(line: Line) -> dict[str, Any]:
    dxs, dys = zip(*line.head(), strict=True)
    return {"x": line.x1, "y": line.y1, "dxs": dxs, "dys": dys, "colour": line.colour, "alpha": line.alpha}


def _columns(rows: list[tuple[When, dict[str, Any]]]) -> dict[str, Any]:
    columns = {"first": [when[0] for when, _ in rows], "last": [when[1] for when, _ in rows]}
    return columns | {name: _packed([row[name] for _, row in rows]) for name in (rows[0][1] if rows else ())}


def _packed(values: list[Any]) -> Any:
    """Round numbers, and list repeated values once."""
    if isinstance(values[0], tuple):
        return [[round(number, 1) for number in value] for value in values]
    codes: dict[Any, int] = {}
    coded = [codes.setdefault(value, len(codes)) for value in values]
    distinct = [round(value, 2) if isinstance(value, float) else value for value in codes]
    return (
        distinct
        if len(codes) == len(values)
        else {"values": distinct, "codes": coded if len(codes) > 1 else None}
    )
