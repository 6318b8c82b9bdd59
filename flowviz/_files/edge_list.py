"""Edge lists: plain, CSV and TSV, networkx's own, and those of SNAP and KONECT with their comments."""

import ast
import re
from dataclasses import replace
from functools import partial
from itertools import filterfalse
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._files.attributes import attribute_capacities
from flowviz._files.coded import Coded, coded
from flowviz._files.columns import choose_column, choose_ends, name_of
from flowviz._files.decode import Text
from flowviz._files.dialect import Dialect, find_dialect, leading_comments
from flowviz._files.konect import KONECT_HEADER, after_all_changes
from flowviz._files.margins import passed_comments, without_margins
from flowviz._files.nodes import label_from_json, number_coded, number_ends, number_sides
from flowviz._files.parsing import WITHOUT_PROMISE, Options, broken_promise
from flowviz._files.table import Table
from flowviz._network.attributes import attributes_of
from flowviz._network.column_names import NO_CAPACITIES, direction_words, directions, reverse_column
from flowviz._network.draft import Draft
from flowviz._network.labels import IntegerLabels
from flowviz._network.numbering import Numbered
from flowviz._network.numbers import is_amount, is_count, is_missing
from flowviz._network.remarks import Detail
from flowviz._text import shorten

JSON_ENDS = ["source_json", "target_json"]
SNAP_SIZES = re.compile(r"#\s*Nodes:\s*[0-9]+,?\s+Edges:\s*([0-9]{1,30})\b", re.IGNORECASE)
_KONECT_SIZES = re.compile(r"%\s*([0-9]{1,30})\s+[0-9]+\s+[0-9]+$")
DIRECTION = re.compile(r"[#%]\s*(un)?directed(\s+(graph|network|edges?)\b|\s*$)", re.IGNORECASE)
_WITH_DICTIONARY = re.compile(
    r"\s*([^\t,;|{]+)[\t,;|]([^\t,;|{]+)[\t,;|] ?(\{.*\})\s*|\s*(\S+)\s+(\S+)\s+(\{.*\})\s*"
)
_THIRD_CELL = re.compile(rb"\n[0-9]+[ \t]+[0-9]+[ \t]+\S")
_UNIX_TIMES = (8 * 10**8, 2 * 10**9)  # the years 1995 to 2033


def parse_edge_list(text: Text, options: Options, counted: bool = False) -> Draft:
    """Read the rows that are there. Only if `counted` must they be as many as a comment promises."""
    comments = [comment for _, comment in leading_comments(text)]
    konect = next(filter(None, map(KONECT_HEADER.match, comments)), None)
    kind, dynamic = (konect[1].lower(), konect[2].lower() == "dynamic") if konect else (None, False)
    stated = next((not match[1] for match in map(DIRECTION.match, comments) if match), None)
    first = Table(text).sample(1)
    if first and _WITH_DICTIONARY.fullmatch(next(text.lines(first[0][0]))[1]):
        draft = _parse_dictionaries(text, options, stated)
        return _checked_count(draft, text) if counted else draft

    dialect = _as_konect(find_dialect(text, options), konect[2]) if konect else find_dialect(text, options)
    ends = choose_ends(dialect.names, dialect.sample, options.columns, dialect.notes)
    dialect = dialect if konect else without_margins(dialect, ends, options.spelling)
    table, names, notes = replace(dialect.table, notes=dialect.notes), dialect.names, dialect.notes
    notes.append(Detail(columns=tuple(name_of(end, names) for end in ends)))
    # KONECT says what its further columns are.
    sample = [row[:3] for row in dialect.sample] if konect and options.capacity is ... else dialect.sample
    column = choose_column(names, sample, ends, None if dynamic else options.capacity, notes)
    guessed = not names and not konect and options.capacity is ...
    if guessed and column is not None:
        _refuse_words(dialect, column, options)
    tails, heads, capacities = table.edges(ends, column, options.decimal)
    if guessed and column is not None:
        _refuse_times(capacities, column, table)

    if kind == "bip":
        labels, nodes = number_sides(tails, heads)
        notes.append("The file is bipartite: its first column became L1, L2, … and its second R1, R2, …")
    elif names and names[:2] == JSON_ENDS and isinstance(tails, Coded):
        labels, nodes = _number_json(tails, heads)
    else:
        labels, nodes = number_ends(tails, heads)
        if not isinstance(labels, IntegerLabels):
            notes += _notes_on_text(dialect, tails, heads)
    directed = kind == "asym" if konect else stated
    direction, by_row = _direction_column(dialect, len(tails)) or (None, directed)
    draft = Draft(labels, nodes[0], nodes[1], capacities, table.locate, by_row, notes)
    others = [i for i in range(len(names or ())) if i not in (*ends, direction)]
    draft.attributes = {name_of(i, names): partial(_first_cells, dialect, i) for i in others}
    draft.lines_above = None if names or konect or counted else dialect.titles
    notes += passed_comments(table, labels, column is not None)
    if names and options.capacity is ... and (back := reverse_column(names)) is not None:
        draft.reverse_capacities = table.numbers(table.cells([back])[0], options.decimal)
        notes.append(Detail(capacity=...))  # naming it would turn the ways back off
    draft = _checked_count(draft, text) if counted else draft
    return after_all_changes(draft, table) if dynamic else draft


def parse_counted_list(text: Text, options: Options) -> Draft:
    """Read a SNAP or KONECT file."""
    return parse_edge_list(text, options, counted=True)


def _checked_count(draft: Draft, text: Text) -> Draft:
    for number, comment in leading_comments(text):
        sizes = SNAP_SIZES.match(comment) or _KONECT_SIZES.match(comment)
        if sizes and int(sizes[1]) > len(draft.tails):
            raise broken_promise(number, int(sizes[1]), len(draft.tails), "edge", WITHOUT_PROMISE)
    return draft


def _as_konect(dialect: Dialect, weights: str) -> Dialect:
    """A row may lack its time, or its weight, which is then 1. The first weight may come late."""
    table = replace(dialect.table, ragged=True, hashtags=False, lacking="1")
    if table.width == 2 and weights.lower() != "unweighted" and _THIRD_CELL.search(table.text.data):
        return replace(
            dialect, table=replace(table, width=3), names=None, sample=[[*row, ""] for row in dialect.sample]
        )
    return replace(dialect, table=table)


def _number_json(tails: Coded, heads: Coded) -> Numbered:
    (ends,) = coded([*tails, *heads])
    labels, (nodes,) = number_coded(list(map(label_from_json, ends.texts)), ends)
    return labels, np.split(nodes, 2)


def _first_cells(dialect: Dialect, column: int, limit: int | None) -> list[str]:
    if limit is None:
        return replace(dialect.table, ragged=True).cells([column])[0]
    return [row[column] for row in dialect.sample[:limit]]


def _notes_on_text(dialect: Dialect, tails: Coded, heads: Coded) -> list[str]:
    """Say where a text label might have been a comment or a damaged number."""
    notes, labels = [], tails.texts
    if np.array([label[0] in "#%" for label in labels])[tails.codes].any():
        notes.append("Rows that begin with # or % and no space were read as edges, not as comments.")
    if 2 * sum(map(str.isdigit, labels)) > len(labels) and (word := next(filterfalse(is_count, labels), "")):
        row = tails.first_row(word)
        line = dialect.table.locate((heads.first_row(word) or 0) if row is None else row)
        notes.append(f"Most labels are numbers, but all stay text because of {shorten(word)!r} on {line}.")
    return notes


def _direction_column(dialect: Dialect, n_rows: int) -> tuple[int, np.ndarray] | None:
    """Return a column that says whether each edge is directed, as Gephi's `Type` does, and what it says."""
    for column, name in enumerate(dialect.names or ()):
        meaning = direction_words(name)
        if any(row[column].lower() in meaning for row in dialect.sample):
            first = dialect.sample[0][column]
            ending = f"{dialect.table.separator}{first}\n".encode()
            if first.lower() in meaning and dialect.table.text.data.count(ending) == n_rows:
                return column, np.full(n_rows, meaning[first.lower()])  # spares a large file a slow pass
            (cells,) = dialect.table.cells([column])
            return column, directions(name, cells, dialect.table.locate)
    return None


def _refuse_words(dialect: Dialect, column: int, options: Options) -> None:
    """Where the third column holds names, leaving it out may well leave out the targets."""
    cells = [row[column] for row in dialect.sample]
    if options.columns is None and not any(is_amount(cell) or is_missing(cell) for cell in cells):
        plain = dialect.table.separator in (None, "\t")
        cure = 'format="sif"' if plain else "columns=(0, 2) and capacity=None"
        raise InputError(
            f"The third cell on {dialect.table.locate(0)} is {shorten(cells[0])!r}, which is not a number. "
            f'If it is the target, as in "a likes b", pass {cure}. If it is one more neighbour, pass '
            f'format="adjlist". If it is a remark, {NO_CAPACITIES}.'
        )


def _refuse_times(values: Any, column: int, table: Table) -> None:
    sample = values[:1000]
    in_range = all(_UNIX_TIMES[0] < value < _UNIX_TIMES[1] for value in sample)
    if in_range and len({value for value in sample if value % 100}) > 1:
        raise InputError(
            f"The values such as {values[0]} on {table.locate(0)} look like Unix times. "
            f"Pass capacity={column} if they are capacities, or {NO_CAPACITIES}."
        )


def _parse_dictionaries(text: Text, options: Options, directed: bool | None) -> Draft:
    """Read lines such as `a b {'weight': 3}`, which networkx writes by default."""
    tails, heads, attributes, separator = [], [], [], None
    for number, line in text.lines():
        if line.lstrip()[:1] in "#%":
            continue
        # networkx prints values with repr, and `inf` or `np.int64(3)` is no literal.
        parts = _WITH_DICTIONARY.fullmatch(re.sub(r"np\.\w+\(([^()]*)\)", r"\1", line))
        cells = [cell.strip() for cell in parts.groups() if cell] if parts else []
        try:
            given = ast.literal_eval(re.sub(r": (inf|nan)(?=[,}])", r": '\1'", cells[2])) if parts else None
        except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
            given = None
        if parts is None or not isinstance(given, dict):
            raise InputError(f"Line {number} is not of the form a b {{'capacity': 3}}. Correct it.")
        separator = None if parts[1] is None else parts.string[parts.end(1)]
        tails.append(cells[0])
        heads.append(cells[1])
        attributes.append({str(key): str(value) for key, value in given.items()})
    notes: list[str] = []
    labels, nodes = number_ends(tails, heads)
    locate = Table(text).locate
    capacities = attribute_capacities(attributes, options, locate, notes)
    notes += passed_comments(Table(text, separator=separator), labels)
    return Draft(
        labels, nodes[0], nodes[1], capacities, locate, directed, notes, attributes=attributes_of(attributes)
    )
