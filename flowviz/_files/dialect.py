"""Finding an edge list's separator, title and header from its first lines."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.nodes import as_integers
from flowviz._files.table import Row, Table, split_words
from flowviz._network.choices import Options
from flowviz._network.column_names import find_ends, is_capacity_name
from flowviz._network.numbers import is_amount, is_count, is_missing, is_number
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import shorten

_SEPARATORS = "\t;,|"  # the first wins a tie, since a comma may also stand in a name or a number
_MAX_TITLE_ROWS = 12
_NUMBERED = re.compile(r".|.*[0-9AB]|.*[_ ][ab]")  # as labels are, too


@dataclass
class Dialect:
    table: Table
    names: list[str] | None
    sample: list[list[str]]  # the first rows below the header, filled up to the table's width
    notes: list[str]
    titles: list[str]  # the lines above the table


def leading_comments(text: Text) -> list[tuple[int, str]]:
    """Return the numbered comment lines above the first row."""
    comments = []
    for number, line in text.lines():
        if line := line.strip():
            if line[0] not in "#%":
                break
            comments.append((number, line))
    return comments


def find_dialect(text: Text, options: Options) -> Dialect:
    """Work out how an edge list is laid out."""
    table = find_separator(text)
    rows = trimmed(table.sample())
    if not rows:
        raise InputError("It holds no edges. An edge list has a line such as 'a,b,3' for each edge.")
    width = usual_width(rows)
    likely = [row for above, row in pairwise([(0, []), *rows]) if not _looks_like_units(row[1], above[1])]
    likely = likely[:-1] if likely[2:] and likely[-1][1].count("") >= 2 else likely  # perhaps totals
    notes: list[str] = []
    found = None if options.header is False else _find_header(likely, options, notes)
    header = None if found is None else rows.index(likely[found])
    first = _count_titles(rows, width, text) if header is None else header
    if header is None and options.header:
        header = first
    titles = {number: " ".join(cells) for number, cells in rows[:first]}
    notes += [f"Skipped line {number} as a title: {shorten(title)}" for number, title in titles.items()]
    body = [cells for _, cells in rows[first + (header is not None) :]]
    notes += _skipped_edges(rows[: first + (header is not None)], body, table.separator)
    names: list[str] | None
    if header is not None:
        number, names = rows[header]
        notes.append(Detail(f"Line {number} is the header: {shorten(', '.join(names), 70)}", header=True))
        table = replace(table, first_line=number + 1 + "".join(names).count("\n"), header=names)
        body = body or [cells for _, cells in replace(table, width=len(names), hashtags=True).sample()]
        if not body:
            raise InputError(f"It holds no edges below the header on line {number}. Add some.")
        if all(len(row) == len(names) + 1 and row[0] == str(i) for i, row in enumerate(body, 1)):
            names = ["", *names]  # R writes no name above its row numbers
    else:
        table, names = _below_comments(table, rows[first][0] if first else 1, width, options)
        notes += [] if names else [Detail(header=False)]
        if width == 2 and any(len(row) == 3 and is_number(row[2]) for row in body):
            width = 3
    width = max(2, len(names) if names else width)
    table = replace(table, width=width)
    if as_integers([cell for row in body for cell in row[:2]]) is None:
        table = replace(table, hashtags=True)
    return Dialect(table, names, [(row + [""] * width)[:width] for row in body], notes, [*titles.values()])


def _skipped_edges(above: list[Row], body: list[list[str]], separator: str | None) -> list[Doubt]:
    """Between blanks, little tells a title or an unusual header from an edge."""
    for number, cells in above:
        if len(cells) > 2 and set(cells) <= {row[-1] for row in body}:
            text = (
                f'Line {number} names the rows of the table. If that is a matrix, pass format="matrix" with'
            )
            return [Doubt(f"{text} the labels in its first column, and otherwise columns=.", "columns")]
    ends = [cell for row in body for cell in row[:2]]
    if separator is not None or as_integers(ends) is not None or any(row[2:] for row in body):
        return []
    for number, cells in above:
        if len(cells) == 2 and not find_ends(cells):
            text = f"Line {number}, {shorten(' '.join(cells))!r}, was not read as an edge."
            return [Doubt(f"{text} If it is one, pass header=False, and otherwise header=True.", "header")]
    return []


def find_separator(text: Text) -> Table:
    if hint := re.match(rb'"?sep=([\t;,|])"?[\t;,|]*\n', text.data, re.IGNORECASE):  # Excel's own hint
        return Table(text, 2, hint[1].decode())
    words = Table(text)
    if not words.sample(1):  # every line begins like a comment, as in a list of hashtags
        tags = [number for number, line in leading_comments(text) if re.match(r"[#%]\w.*[\s,;][#%]\w", line)]
        words = Table(text, tags[0], comments="") if tags else words
    by_blanks = [cells for _, cells in words.sample()]
    scores = {}
    for separator in _SEPARATORS:
        try:
            rows = [cells for _, cells in replace(words, separator=separator).sample()]
        except InputError:  # a quote that is open under this separator may be fine under another
            rows = [" ".join(cells).split(separator) for cells in by_blanks]
        split = [row for row in rows if len(row) > 1 and not row[0].endswith((",", ";"))]
        named = any(find_ends(row) and not any(map(is_number, row)) for row in split[:_MAX_TITLE_ROWS])
        if (
            split
            and (named or 2 * len(split) >= len(rows))
            and not _blanks_fit_better(separator, split, by_blanks)
        ):
            scores[separator] = (named, len(split) / len(rows))
    return replace(words, separator=max(scores, key=scores.__getitem__, default=None))


def _blanks_fit_better(separator: str, rows: list[list[str]], by_blanks: list[list[str]]) -> bool:
    in_names = separator != "\t" and not any(word.endswith(separator) for row in by_blanks for word in row)
    if in_names and len(set(map(len, by_blanks))) == 1 < len(by_blanks[0]):
        at_both_ends = {row[0] for row in by_blanks} & {row[1] for row in by_blanks}
        if len(rows) < len(by_blanks) or any(separator in name for name in at_both_ends):
            return True
    if separator == "\t":  # tabs that only align columns, or that alternate with spaces
        filled = [[cell for cell in row if cell] for row in rows]
        numeric = all(is_number(word) for row in by_blanks[1:] or by_blanks for word in row)
        aligned = any(not row[0] or not row[1] for row in rows) and len(set(map(len, by_blanks))) == 1
        return aligned or (numeric and filled != by_blanks[-len(filled) :])
    # "a b 0,5" has a decimal comma, and "a b {'x': 1, 'y': 2}" comes from networkx.
    holding = [row for row in by_blanks if separator in "".join(row)]
    return bool(holding) and all(
        len(row) > 2 and separator not in row[0] + row[1] and (is_number(row[2]) or row[2].startswith("{"))
        for row in holding
    )


def trimmed(rows: list[Row]) -> list[Row]:
    """Drop the empty cells at the end of each row."""
    return [(number, cells[: max(i for i, cell in enumerate(cells) if cell) + 1]) for number, cells in rows]


def usual_width(rows: list[Row]) -> int:
    widths = Counter(
        len(cells) for _, cells in reversed(rows)
    )  # a tie goes to the rows furthest from a title
    return widths.most_common(1)[0][0]


def _find_header(rows: list[Row], options: Options, notes: list[str]) -> int | None:
    """Return the index of the row that names the columns. Only titles may stand above it."""
    asked = [name for name in (options.capacity, *(options.columns or ())) if isinstance(name, str)]
    guess = None
    for index, (_, cells) in enumerate(rows[:_MAX_TITLE_ROWS]):
        below = [row for _, row in rows[index + 1 :] if row != cells]
        like_an_edge = bool(below) and _resembles(cells, below[-1])
        if len(cells) < 2 or any(map(is_number, cells)):
            if like_an_edge:
                break
            continue
        nodes = {cell for row in below for cell in row[:2] if cell}
        recurs = not nodes.isdisjoint(cells[:2])
        width = usual_width(rows[index + 1 :] or rows)
        numeric = [i for i in range(min(len(cells), width)) if _is_numeric(below, i)]
        if find_ends(cells):
            return (
                None
                if not numeric and len(cells) <= 2 and _is_edge(rows[: index + 1], nodes, notes)
                else index
            )
        named = any(map(is_capacity_name, cells[2:])) or not set(asked).isdisjoint(cells)
        if named and len(cells) >= width and below and any(map(is_amount, below[0])):
            return index
        # "NA" or "3x" above numbers is a damaged capacity, not a name.
        damaged = any(is_missing(cells[i]) or cells[i][0].isdigit() for i in numeric if i)
        if numeric and not damaged and len(cells) == width and not (recurs and cells[0]):
            guess = index
        elif like_an_edge and recurs:
            break
    return guess


def _is_edge(rows: list[Row], nodes: set[str], notes: list[str]) -> bool:
    """Tell whether the last of some rows is an edge, although two columns might have such names."""
    *above, (number, cells) = rows
    n_known = sum(cell in nodes for cell in cells)
    after_edges = any(len(row) == len(cells) for _, row in above)
    joined = not nodes or any(cell in nodes for _, row in rows for cell in row)
    if all(map(_NUMBERED.fullmatch, cells)):  # such as "u v" or "node1 node2"
        shapes = {re.sub("[0-9]+", "0", node) for node in nodes}
        return (after_edges and joined) or any(re.sub("[0-9]+", "0", cell) in shapes for cell in cells)
    if not n_known and not after_edges:
        return False
    is_edge = n_known == 2 or (after_edges and joined)
    if not (is_edge and above):
        text = f"Line {number}, {shorten(' '.join(cells))!r}, could be a header or an edge. It was read as"
        cure = "Pass header=True for a header, or header=False for an edge."
        notes.append(Doubt(f"{text} {'an edge' if is_edge else 'a header'}. {cure}", "header"))
    return is_edge


def _looks_like_units(cells: list[str], above: list[str]) -> bool:
    """Below a header, a row of units has no number either, and nothing for the two ends."""
    blanks = sum(not cell.strip("-–—[]():") for cell in cells)
    return blanks >= 2 and len(list(filter(None, above))) > 2 and not any(map(is_number, cells + above))


def _is_numeric(rows: list[list[str]], column: int) -> bool:
    cells = [row[column] for row in rows if column < len(row) and not is_missing(row[column])]
    return bool(cells) and sum(map(is_number if column < 2 else is_amount, cells)) > 0.8 * len(cells)


def _resembles(cells: list[str], edge: list[str]) -> bool:
    return len(cells) > 1 and list(map(is_number, cells)) == list(map(is_number, edge))


def is_size_title(rows: list[Row], width: int, text: Text) -> bool:
    """Tell whether the first row can only be the numbers of nodes and edges."""
    number, cells = rows[0]
    ids = as_integers([cell for _, row in rows[1:] for cell in row[:2]])
    if not ids or len(cells) != 2 or not all(map(is_count, cells)):
        return False
    n_nodes, n_edges = map(int, cells)
    return (width > 2 or n_edges >= 10) and max(ids) <= n_nodes and n_edges == text.last_filled_line - number


def _count_titles(rows: list[Row], width: int, text: Text) -> int:
    """Count the rows above a table without a header that cannot be edges."""
    for index, (_, cells) in enumerate(rows[: min(_MAX_TITLE_ROWS, len(rows) - 1)]):
        if is_size_title(rows[index:], width, text):
            return index + 1
        ids = as_integers([cell for _, row in rows[index + 1 :] for cell in row[:2]])
        prose = bool(ids) and len(cells) != width and not any(map(is_number, cells[:2]))
        if not prose and not (len(cells) == 1 < width):
            return index
    return min(_MAX_TITLE_ROWS, len(rows) - 1)


def _below_comments(
    table: Table, first_line: int, width: int, options: Options
) -> tuple[Table, list[str] | None]:
    """Look for the names of the columns in a comment, where SNAP and NumPy put them."""
    for number, comment in reversed(leading_comments(table.text) if options.header is not False else []):
        comment = comment.lstrip("#% \t")
        for names in ([name.strip() for name in comment.split(table.separator)], split_words(comment)):
            if len(names) == width and find_ends(names) and not any(map(is_number, names)):
                return replace(table, first_line=max(first_line, number + 1)), names
    return replace(table, first_line=max(first_line, table.first_line)), None
