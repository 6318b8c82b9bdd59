"""Files of contests and courses: the numbers of nodes and edges, perhaps two terminals, then the edges."""

from dataclasses import replace
from typing import Any, NamedTuple

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.dialect import find_separator, trimmed, usual_width
from flowviz._files.nodes import broken_promise, check_size, checked_ids, number_ends
from flowviz._files.table import Row, Table
from flowviz._network.choices import Options
from flowviz._network.choose_columns import capacity_in_table
from flowviz._network.draft import Draft
from flowviz._network.numbering import Numbered, number_range
from flowviz._network.numbers import is_count
from flowviz._text import shorten


class _Head(NamedTuple):
    n_rows: int  # that it takes up
    n_nodes: int
    n_edges: int
    terminals: list[str]


def is_contest(rows: list[Row]) -> bool:
    """Tell whether the first rows hold sizes, and differ in width from the edges below."""
    if (head := _find_head(rows)) is None or not (body := [cells for _, cells in rows[head.n_rows :]]):
        return False
    widths = [len(cells) for _, cells in rows]
    width = widths[head.n_rows]
    if width < 2 or width in widths[: head.n_rows] or set(widths[head.n_rows : -1]) - {width}:
        return False
    ends = {cell for cells in body for cell in cells[:2]}.union(head.terminals)
    if all(map(is_count, ends)):
        return max(map(int, ends)) <= head.n_nodes
    return len(ends) <= head.n_nodes and head.n_edges == len(body)


def sizes_would_fit(rows: list[Row], n_rows: int) -> bool:
    """Tell whether the first row of an edge list could be such a file's sizes too."""
    if (head := _as_head(1, rows[0][1], n_rows - 1)) is None or head.n_edges != n_rows - 1 or n_rows < 2:
        return False
    ends = [*head.terminals, *(cell for _, cells in rows[1:] for cell in cells[:2])]
    return all(is_count(end) and int(end) <= head.n_nodes for end in ends)


def parse_contest(text: Text, options: Options) -> Draft:
    table = find_separator(text)
    rows = trimmed(table.sample())
    if (head := _find_head(rows)) is None:
        raise InputError("It should begin with the numbers of nodes and edges, as in '4 5'. Add that line.")
    line, body = rows[0][0], rows[head.n_rows :]
    check_size(line, head.n_nodes, head.n_edges)
    if not body:
        raise broken_promise(line, max(head.n_edges, 1), 0, "edge")
    table = replace(table, first_line=body[0][0], width=max(2, len(body[0][1])))
    terminals, last = head.terminals, table.last_row()
    if last and len(trimmed([last])[0][1]) == 2 < table.width and not terminals:
        table, terminals = replace(table, skipped=(last[0],)), last[1][:2]

    notes: list[str] = []
    sample = [(cells + [""] * table.width)[: table.width] for _, cells in body]
    column = capacity_in_table(dict(enumerate(zip(*sample, strict=True))), (0, 1), options.capacity, notes)
    tails, heads, capacities = table.edges((0, 1), column, options.decimal)
    if len(tails) != head.n_edges:
        raise broken_promise(line, head.n_edges, len(tails), "edge")
    if all(is_count(cell) for cell in body[0][1][:2]) and all(map(is_count, terminals)):
        labels, nodes = _number_ids(table, head.n_nodes, (tails, heads), terminals, notes)
    else:
        labels, nodes = number_ends(tails, heads)
    draft = Draft(labels, nodes[0], nodes[1], capacities, table.locate, None, notes)
    if terminals:
        source, sink = labels.of([labels.node(int(end) if is_count(end) else end) for end in terminals])
        if source == sink:
            raise InputError(f"The file names {shorten(source)} as both source and sink. Correct one.")
        draft.terminals = source, sink
    return draft


def _find_head(rows: list[Row]) -> _Head | None:
    """Join the first rows for as long as they are narrower than an edge."""
    if not rows:
        return None
    width, words, found = usual_width(rows[1:] or rows), [], None
    for n_rows, (_, cells) in enumerate(rows[:4], 1):
        if found and (len(cells) >= max(width, 2) or n_rows == len(rows)):
            break
        words += cells
        found = _as_head(n_rows, words, len(rows) - n_rows) or found
    return found


def _as_head(n_rows: int, words: list[str], n_below: int) -> _Head | None:
    if len(words) == 4 and words[3] == str(n_below) != words[1] and all(map(is_count, words)):
        words = [words[0], words[3], words[1], words[2]]  # some courses give the edges' number last
    if len(words) in (2, 4) and all(map(is_count, words[:2])):
        return _Head(n_rows, int(words[0]), int(words[1]), words[2:])
    return None


def _number_ids(
    table: Table, n_nodes: int, ends: tuple[Any, Any], terminals: list[str], notes: list[str]
) -> Numbered:
    """Such files count from 0 or from 1, and only the ids in use tell which."""
    ids = [checked_ids(column, 0, n_nodes, table.locate) for column in ends]
    ids.append(checked_ids(terminals, 0, n_nodes, lambda _: "the line of the terminals"))
    from_zero, to_last = (any((column == extreme).any() for column in ids) for extreme in (0, n_nodes))
    if not from_zero and not to_last:
        notes.append(f"Neither node 0 nor node {n_nodes:,} is used. The nodes are taken to count from 1.")
    return number_range(int(not from_zero), n_nodes + (from_zero and to_last), ids, notes)
