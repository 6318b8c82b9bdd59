"""The rows around a table that hold no edges: units and totals. Neither has two ends."""

import re
from collections.abc import Sequence

from flowviz._network.numbers import is_missing, is_number

_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt|totale|totaal|σ)\b.{0,20}|all", re.IGNORECASE)
_NO_UNIT = re.compile(r"[(\[].*[)\]]|:?[-–—]+:?|(units?|names?|ids?|nodes?|text|labels?):?", re.IGNORECASE)


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def holds_units(cells: list[str], edge: list[str], ends: Sequence[int]) -> bool:
    no_ends = all(is_missing(cells[end]) or _NO_UNIT.fullmatch(cells[end]) for end in ends)
    above_numbers = [cell for cell, below in zip(cells, edge, strict=True) if is_number(below)]
    has_units = not all(map(is_missing, above_numbers)) or {*cells} - {""} == {"-"}
    return no_ends and has_units and not any(map(is_number, cells))


def holds_totals(cells: list[str], rows: list[list[str]], ends: Sequence[int]) -> bool:
    nodes = {row[end] for row in rows if row != cells for end in ends} - {""}  # "NA" may be one
    named = [cells[end] for end in ends if not is_missing(cells[end]) or cells[end] in nodes]
    summed = any(is_number(cell) or cell.startswith("#") for cell in cells)  # or a formula without a result
    return len(named) < 2 and summed and all(map(is_total, named))
