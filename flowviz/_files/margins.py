"""The lines around a table that hold no edges: units, totals and comments."""

import re
from dataclasses import replace
from itertools import islice

from flowviz._files.dialect import Dialect
from flowviz._files.table import Table
from flowviz._network.labels import Labels, ObjectLabels
from flowviz._network.numbers import is_missing, is_number
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import listing, shorten

_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt|totale|totaal|σ)\b.{0,20}|all", re.IGNORECASE)
_NO_UNIT = re.compile(r"[(\[].*[)\]]|:?[-–—]+:?|(units?|names?|ids?|nodes?|text|labels?):?", re.IGNORECASE)
_LISTED_COMMENTS, _MOST_COMMENTS = 8, 10_000


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def without_margins(dialect: Dialect, ends: tuple[int, int], spelling: str | None) -> Dialect:
    """Pass over a row of units below the header, and a last row of totals. Neither has two ends."""
    table, sample, notes = dialect.table, dialect.sample, list(dialect.notes)
    first = sample[0]
    if dialect.names and sample[1:] and _holds_units(first, sample[1], ends):
        line = table.sample(1)[0][0]
        notes.append(f"Skipped line {line} as units.")
        table, sample = replace(table, first_line=line + 1), sample[1:]
    if sample[1:] and (last := table.last_row()):
        cells = (last[1] + [""] * table.width)[: table.width]
        nodes = {row[end] for row in sample if row != cells for end in ends} - {""}  # "NA" may be one
        named = [cells[end] for end in ends if not is_missing(cells[end]) or cells[end] in nodes]
        marked = any(map(is_total, named or cells))
        summed = any(
            is_number(cell) or cell.startswith("#") for cell in cells
        )  # or a formula without a result
        has_words = all(cells[end].isalpha() for end in ends)
        if len(named) < 2 and summed and (marked or not named) and not (has_words and spelling == "exact"):
            note = f"Skipped line {last[0]} as totals."
            doubt = Doubt(f'{note} If it is an edge, pass spelling="exact", and else "loose".', "spelling")
            notes.append(doubt if has_words else note)
            table, sample = replace(table, skipped=(last[0],)), sample[:-1] if sample[-1] == cells else sample
    return replace(dialect, table=table, sample=sample, notes=notes)


def passed_comments(table: Table, labels: Labels, has_capacities: bool = False) -> list[str]:
    """List the comments. One that has the shape of a row may be one, from a name such as "# 1"."""
    comments = list(islice(table.comment_lines(), _MOST_COMMENTS))
    found: list[str] = [
        Detail(f"Passed over line {number}: {shorten(line, 70)}") for number, line in comments
    ]
    if len(found) > _LISTED_COMMENTS:
        numbers = listing([number for number, _ in comments[_LISTED_COMMENTS:]], 30)
        found[_LISTED_COMMENTS:] = [Detail(f"Also passed over, as comments, the lines {numbers}.")]
    for number, line in comments:
        if _may_be_row(line, table, labels, has_capacities):
            text = f"Line {number} was passed over as a comment, but looks like a row: {shorten(line)!r}."
            cure = 'If it is one, put quotes around its first name, and otherwise pass spelling="exact".'
            return [*found, Doubt(f"{text} {cure}", "spelling")]
    return found


def _may_be_row(line: str, table: Table, labels: Labels, has_capacities: bool) -> bool:
    first, *others = (cell.strip().strip('"') for cell in line.split(table.separator))
    if not isinstance(labels, ObjectLabels) or not first.strip("#%"):
        return first in (table.header or ())
    if first in (table.header or ()) or labels.find(first) is not None:
        return True
    if not others or (
        " " in first and labels.find(first.lstrip("#% ")) is not None
    ):  # an edge that was commented out
        return False
    fits = table.ragged or len(others) + 1 == table.width
    ends_alike = line.endswith("}") or (fits and has_capacities and is_number(others[-1]))
    return ends_alike or (fits and labels.find(others[0]) is not None)


def _holds_units(cells: list[str], edge: list[str], ends: tuple[int, int]) -> bool:
    no_ends = all(is_missing(cells[end]) or _NO_UNIT.fullmatch(cells[end]) for end in ends)
    above_numbers = [cell for cell, below in zip(cells, edge, strict=True) if is_number(below)]
    return no_ends and not any(map(is_number, cells)) and not all(map(is_missing, above_numbers))
