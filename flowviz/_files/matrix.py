"""Dense matrices, with or without labels or a size line. A cell is an edge from its row to its column."""

import re
from dataclasses import dataclass, replace
from unicodedata import normalize

import numpy as np

from flowviz._errors import InputError
from flowviz._files.comments import passed_comments
from flowviz._files.decode import Text
from flowviz._files.dialect import find_separator, trimmed
from flowviz._files.nodes import broken_promise, number_spellings
from flowviz._files.table import SAMPLE_ROWS, Row, Table
from flowviz._network.choices import Options
from flowviz._network.column_names import find_ends, is_capacity_name, refuse_named_capacity
from flowviz._network.draft import Draft
from flowviz._network.margins import is_total
from flowviz._network.numbers import is_count, is_infinite, is_missing, is_number, parse_capacities
from flowviz._network.remarks import Doubt
from flowviz._text import count, listing, shorten

_TOO_WIDE_FOR_EDGES = 8
_MAX_TITLES = 12
_CORNER = re.compile(r"|source|from|origin|.*[/\\].*", re.IGNORECASE)
_NO_EDGE = re.compile(r"[-+]?[0.,]*0[0.,]*([eE][-+]?[0-9]+)?|[.–—]")


@dataclass
class _Grid:
    """A table, parted into labels and cells."""

    corner: str
    across: list[str] | None
    down: list[str] | None
    rows: list[Row]
    width: int
    size: Row | None  # the line that promises the number of nodes
    notes: list[str]

    @property
    def has_empty_diagonal(self) -> bool:
        """Four rows or more may have one exception, such as a self-loop or a typo."""
        diagonal = [cell for i, (_, cells) in enumerate(self.rows) for cell in cells[i : i + 1]]
        return sum(not _is_empty(cell) for cell in diagonal) <= (len(self.rows) > 3)


def matrix_fit(table: Table, rows: list[Row]) -> str | None:
    """Tell whether a table that begins with these rows is a matrix: "surely", "perhaps" or None."""
    if (widest := max(len(cells) for _, cells in rows)) > SAMPLE_ROWS - _MAX_TITLES:
        rows = trimmed(table.sample(widest + _MAX_TITLES + 2))
    if (grid := _as_grid(rows)) is None:
        return None
    cells = [cell for _, cells in grid.rows[:20] for cell in cells[:50]]
    if sum(not _is_entry(cell) for cell in cells) > len(cells) // 12:  # a few are typos, to be reported
        return None
    headings = [name for name in grid.across or () if name not in (grid.down or ())]  # I and J may be nodes
    if find_ends([grid.corner, *headings]) or any(map(is_capacity_name, headings)):
        return None
    n_rows, hollow = len(grid.rows), grid.has_empty_diagonal
    if grid.across and grid.down:
        return _labelled_fit(grid, grid.across, grid.down)
    if table.separator is None and any(len(cells) != grid.width for _, cells in grid.rows[:-1]):
        return None
    if n_rows < grid.width:  # cut off
        return "surely" if hollow and n_rows >= (2 if grid.width >= _TOO_WIDE_FOR_EDGES else 4) else None
    marked = hollow and bool(grid.size or grid.down)
    if n_rows > grid.width or n_rows < (2 if marked else 3):
        return None
    signs = hollow + (n_rows > 3) + (n_rows >= _TOO_WIDE_FOR_EDGES) + marked
    if signs == 1 and hollow and not grid.across:
        raise InputError(
            'Its three rows could be a matrix or three edges. Pass format="matrix" for a matrix, '
            "or columns=(0, 1) for edges."
        )
    return "surely" if signs > 1 else "perhaps" if signs else None


def parse_matrix(text: Text, options: Options) -> Draft:
    refuse_named_capacity(options.capacity, "A matrix")
    table = find_separator(text)
    if (grid := _as_grid(trimmed(list(table.rows())))) is None:
        raise InputError("It holds no matrix. A matrix has a line for each node, and a cell for each too.")
    across, down = _labels(grid, table.separator)
    if _has_prefix(across, down):
        doubt = (
            f"The columns ({listing(across)}) were read as other nodes than the rows ({listing(down)}). "
            'Pass spelling="loose" if they are the same, or else spelling="exact".'
        )
        grid.notes.append(Doubt(doubt, "spelling"))
        across = down if options.spelling == "loose" else across
    places = [
        (row, column)
        for row, (_, cells) in enumerate(grid.rows)
        for column, cell in enumerate(cells)
        if cell != "0" and not _is_empty(cell)
    ]
    rows, columns = np.array(places, dtype=np.intp).reshape(-1, 2).T

    def locate(index: int) -> str:
        return f"line {grid.rows[rows[index]][0]}, in the column {shorten(across[columns[index]])}"

    cells = [grid.rows[row][1][column] for row, column in places]
    capacities = None
    if options.capacity is not None:
        capacities = parse_capacities(cells, locate, options.decimal, table.separator, grid.notes)
    texts = list(dict.fromkeys(down + across))
    labels, (tails, heads) = number_spellings(texts, down, across)
    grid.notes += passed_comments(replace(table, width=grid.width + 1), labels, has_capacities=True)
    draft = Draft(labels, tails[rows], heads[columns], capacities, locate, notes=grid.notes, matrix=True)
    draft.infinite = np.array([is_infinite(cell) for cell in cells], dtype=bool)
    return draft


def _has_prefix(across: list[str], down: list[str]) -> bool:
    """Tell whether the columns are the rows' numbers behind a letter, as R's V1 or X1."""
    return len(across) == len(down) and all(
        is_count(row) and own[1:] == row for own, row in zip(across, down, strict=True)
    )


def _labelled_fit(grid: _Grid, across: list[str], down: list[str]) -> str | None:
    if len(set(down)) < len(down) or len(set(across)) < len(across) or min(len(down), len(across)) < 2:
        return None
    same, has_corner = set(across) == set(down), bool(_CORNER.fullmatch(grid.corner))
    if across in (["0", "1"], ["0", "1", "2"]):  # as pandas heads a list of edges without names
        return "surely" if same and grid.has_empty_diagonal else None
    if any(map(is_number, across)) and (not has_corner or (grid.corner and len(across) < 3)):
        return "surely" if same and len(down) > 2 and grid.has_empty_diagonal else None  # or else an edge
    if not set(across).isdisjoint(down):
        return "surely"
    return "perhaps" if has_corner and (_has_prefix(across, down) or not any(map(is_number, down))) else None


def _as_grid(rows: list[Row]) -> _Grid | None:
    notes, size = [], None
    margin = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    diagonal = [cell for i, (_, cells) in enumerate(rows) for cell in cells[margin - 1 + i :][:1]]
    if margin and not any(diagonal[:-1]) and all(_is_entry(cell) for _, cells in rows[:2] for cell in cells):
        margin -= 1  # no edge enters the first node
    rows = [(number, cells[margin:]) for number, cells in rows]
    for _ in range(min(_MAX_TITLES, len(rows) - 1)):
        (number, cells), widest = rows[0], max(len(cells) for _, cells in rows[1:6])
        if len(set(cells)) == 1 and is_count(cells[0]) and len(cells) < min(3, widest) and int(cells[0]) > 1:
            size = rows[0] if widest - 1 <= int(cells[0]) <= widest else None
        elif not (
            _is_caption(cells, widest)
            or (cells[0] and not is_number(cells[0]) and (len(cells) == 1 or _is_title(rows)))
        ):
            break
        if size is not rows[0]:
            notes.append(f"Skipped line {number} as a title: {shorten(' '.join(cells))}")
        rows = rows[1:]
    if len(rows) < 2:
        return None
    has_totals = not (
        is_total(rows[0][1][-1]) and is_total(rows[-1][1][0]) and _is_zero(rows[-1][1][-1])
    )  # or a node
    if has_totals and is_total(rows[-1][1][0]) and len(rows) > 2:
        notes.append(f"Skipped line {rows[-1][0]} as totals.")
        rows = rows[:-1]
    first, below = rows[0][1], rows[1:]
    firsts, width = [cells[0] for _, cells in below], max(len(cells) for _, cells in below)
    corner, across, down = "", None, None
    lacks_corner = len(first) == width - 1 and first[0] != ""
    hollow = all(_is_empty(cell) for i, (_, cells) in enumerate(below, 1) for cell in cells[i : i + 1])
    overlap = first == firsts and hollow if all(map(_is_entry, first)) else set(first) & set(firsts)
    numeric = all(map(_is_entry, first[1:] + firsts))
    if len(first) == len(below) == width > 2 and _counts_up(first) and first != firsts:
        return _Grid("", first, None, below, width, size, notes)
    if lacks_corner and overlap:
        across = first
    elif numeric and not _are_numbered(first, firsts, below):
        return _Grid("", None, None, rows, max(width, len(first)), size, notes)
    elif all(firsts) and all(first[1:]) and (first[0] == "" or not _is_entry(first[0])):
        if first[0] and all(map(_is_entry, first[1:])) and not any(map(_is_entry, firsts)):
            down = [first[0], *firsts]
        elif len(first) == len(below) and first[0] and set(first).isdisjoint(firsts) and _is_zero(firsts[0]):
            return _Grid("", first, None, below, len(first), size, notes)
        else:
            corner, across = first[0], first[1:]
    elif first[0] and not _is_entry(first[0]):
        if all(firsts) and not any(map(_is_entry, firsts)):
            down = [first[0], *firsts]
        else:
            return _Grid("", first, None, below, len(first), size, notes)
    if across is None and down is None:
        return _Grid("", None, None, rows, max(width, len(first)), size, notes)
    rows = [(number, cells[1:]) for number, cells in (rows if across is None else below)]
    if has_totals and across and is_total(across[-1]):
        notes.append(f"Skipped the column {shorten(across[-1])!r} as totals.")
        across, rows = across[:-1], [(number, cells[: len(across) - 1]) for number, cells in rows]
    width = len(across) if across else max(len(cells) for _, cells in rows)
    return _Grid(corner, across, down or firsts, rows, width, size, notes)


def _are_numbered(first: list[str], firsts: list[str], below: list[Row]) -> bool:
    """Tell whether the numbers along the top and the left are labels, and not the first row and column."""
    across = first[1:]
    if len(set(across)) < len(across) or len(set(firsts)) < len(firsts) or "" in across + firsts:
        return False
    has_blank_diagonal = not any("".join(cells[i : i + 1]) for i, (_, cells) in enumerate(below, 1))
    return set(across) == set(firsts) or (bool(_CORNER.fullmatch(first[0])) and not has_blank_diagonal)


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(start + place) for place in range(len(cells))] for start in (0, 1))


def _is_caption(cells: list[str], width: int) -> bool:
    """Tell a single word above the columns' labels, such as "To"."""
    return width > 2 and not any(cells[:-1]) and not _is_entry(cells[-1])


def _is_title(rows: list[Row]) -> bool:
    """Tell words above a matrix from the labels of its columns."""
    words, following = rows[0][1], [cells for _, cells in rows[1:]]
    known = {cells[0] for cells in following}
    return len(words) < len(following[-1]) - 1 and known.isdisjoint(words) and not _is_entry(words[1])


def _labels(grid: _Grid, separator: str | None) -> tuple[list[str], list[str]]:
    """Check the shape, and return the labels of the columns and of the rows."""
    n_rows, labelled = len(grid.rows), bool(grid.across and grid.down)
    if grid.size and int(grid.size[1][0]) != n_rows:
        raise broken_promise(grid.size[0], int(grid.size[1][0]), n_rows, "row")
    # A separator keeps blank cells in their places, but blanks cannot.
    width = grid.width if labelled or separator is None else max(grid.width, n_rows)
    for number, cells in grid.rows:
        if len(cells) > width or (len(cells) < width and separator is None):
            raise InputError(
                f"Line {number} has {count(len(cells), 'cell')} where {width:,} are expected. "
                "Complete it, with 0 where there is no edge."
            )
    if labelled and grid.across and grid.down:
        if grid.down == grid.across[:n_rows] and n_rows < width:
            grid.notes.append(f"{count(width - n_rows, 'column')} has no row. Check that the file is whole.")
    elif n_rows != width:
        raise InputError(
            f"The matrix has {count(n_rows, 'row')} and {count(width, 'column')}, so it seems to be cut off. "
            "Complete it, with a 0 in any blank row, or label its rows and columns. "
            "If each row is an edge, pass columns=(0, 1)."
        )
    across = grid.across or grid.down or list(map(str, range(width)))
    down = grid.down or across
    for labels, what in ((across, "column"), (down, "row")):
        if "" in labels or len(set(labels)) < len(labels):
            raise InputError(f"A {what} of the matrix lacks a label of its own. Give each a different one.")
    return across, down


def _is_zero(cell: str) -> bool:
    return bool(_NO_EDGE.fullmatch(cell))


def _is_empty(cell: str) -> bool:
    return _is_zero(cell) or is_missing(cell)


def _is_entry(cell: str) -> bool:
    return is_number(normalize("NFKC", cell)) or _is_empty(cell)
