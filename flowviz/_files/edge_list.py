"""Edge lists: plain, CSV and TSV, networkx's own, and those of SNAP and KONECT with their comments."""

import ast
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, count, filterfalse
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._files.attributes import add_edge_attributes
from flowviz._files.coded import Coded, coded
from flowviz._files.comments import passed_comments
from flowviz._files.decode import Text
from flowviz._files.dialect import Dialect, find_dialect, leading_comments
from flowviz._files.konect import KONECT_HEADER, after_all_changes
from flowviz._files.nodes import (
    WITHOUT_PROMISE,
    broken_promise,
    label_from_json,
    number_coded,
    number_ends,
    number_sides,
)
from flowviz._files.table import Table
from flowviz._network.attributes import MOST_ROWS
from flowviz._network.choices import Options
from flowviz._network.column_names import NO_CAPACITIES, find_ends
from flowviz._network.draft import Draft
from flowviz._network.interpret import EdgeTable, interpret
from flowviz._network.labels import IntegerLabels
from flowviz._network.numbering import Numbered
from flowviz._network.numbers import is_amount, is_count, is_missing
from flowviz._network.remarks import Doubt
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
    kind, weights = (konect[1].lower(), konect[2].lower()) if konect else (None, None)
    stated = next((not match[1] for match in map(DIRECTION.match, comments) if match), None)
    first = Table(text).sample(1)
    if first and _WITH_DICTIONARY.fullmatch(next(text.lines(first[0][0]))[1]):
        draft = _parse_dictionaries(text, options, stated)
        return _checked_count(draft, text) if counted else draft

    dialect = _as_konect(find_dialect(text, options), konect[2]) if konect else find_dialect(text, options)
    edges = _TextTable(dialect, options, kind)
    if konect and options.capacity is ... and not dialect.names:  # KONECT says what its further columns are
        del edges.names[3:]
    draft = interpret(edges, replace(options, capacity=None) if weights == "dynamic" else options)
    if draft.directed is None:
        draft.directed = kind == "asym" if konect else stated
    draft.lines_above = None if dialect.names or konect or counted else dialect.titles
    draft.notes += passed_comments(edges.table, draft.labels, draft.capacities is not None)
    draft = _checked_count(draft, text) if counted else draft
    return after_all_changes(draft, edges.table) if weights == "dynamic" else draft


class _TextTable(EdgeTable):
    def __init__(self, dialect: Dialect, options: Options, konect: str | None) -> None:
        self.sample, self.notes, self._options, self._konect = dialect.sample, dialect.notes, options, konect
        self.table, self._is_named = replace(dialect.table, notes=dialect.notes), bool(dialect.names)
        self.names = _distinct(dialect.names) if dialect.names else list(range(dialect.table.width))
        if dialect.names and not find_ends(dialect.names):
            sides = ([row[side] for row in self.sample] for side in (0, -1))
            if any(set(cells) <= set(dialect.names) - {""} for cells in sides):
                text = 'Rows were read as edges. For a matrix, pass format="matrix", and else columns=.'
                self.notes.append(Doubt(text, "columns"))

    def cells(self, column: int) -> list[str]:
        return self._columns[column] if self.table.text.n_lines < MOST_ROWS else self.table.column(column)

    @cached_property
    def _columns(self) -> list[list[str]]:
        return replace(self.table, ragged=True).cells(range(self.table.width))

    def numbers(self, column: int) -> list[float]:
        return self.table.numbers(self.cells(column), self._options.decimal)

    def edges(self, ends: Sequence[int], capacity: int | None) -> Draft:
        table, notes = self.table, self.notes
        guessed = None if self._is_named or self._konect or self._options.capacity is not ... else capacity
        if guessed is not None and self._options.columns is None:
            _refuse_words([row[2] for row in self.sample], table)
        tails, heads, capacities = table.edges(ends, capacity, self._options.decimal)
        if guessed is not None:
            _refuse_times(capacities, guessed, table)
        if self._konect == "bip":
            labels, nodes = number_sides(tails, heads)
            notes.append("The file is bipartite: its first column became L1, L2, … and its second R1, R2, …")
        elif self.names[:2] == JSON_ENDS and isinstance(tails, Coded):
            labels, nodes = _number_json(tails, heads)
        else:
            labels, nodes = number_ends(tails, heads)
            notes += [] if isinstance(labels, IntegerLabels) else _notes_on_text(table, tails, heads)
        return Draft(labels, nodes[0], nodes[1], capacities, table.locate, notes=notes)

    def last_row(self) -> list[str] | None:
        last = None if self._konect else self.table.last_row()
        return (last[1] + [""] * self.table.width)[: self.table.width] if last else None

    def drop(self, first: bool) -> str:
        line, _ = (not first and self.table.last_row()) or self.table.sample(1)[0]
        self.table = (
            replace(self.table, first_line=line + 1) if first else replace(self.table, skipped=(line,))
        )
        return f"line {line}"


def _distinct(names: list[str]) -> list[Any]:
    """Name blank and repeated columns as pandas does."""
    found: dict[str, None] = {}
    for place, name in enumerate(names):
        spellings = chain([name or f"Unnamed: {place}"], (f"{name}.{number}" for number in count(1)))
        found[next(filterfalse(found.__contains__, spellings))] = None
    return list(found)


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


def _notes_on_text(table: Table, tails: Coded, heads: Coded) -> list[str]:
    """Say where a text label might have been a comment or a damaged number."""
    notes, labels = [], tails.texts
    if np.array([label[0] in "#%" for label in labels])[tails.codes].any():
        notes.append("Rows that begin with # or % and no space were read as edges, not as comments.")
    if 2 * sum(map(str.isdigit, labels)) > len(labels) and (word := next(filterfalse(is_count, labels), "")):
        row = tails.first_row(word)
        line = table.locate((heads.first_row(word) or 0) if row is None else row)
        notes.append(f"Most labels are numbers, but all stay text because of {shorten(word)!r} on {line}.")
    return notes


def _refuse_words(cells: list[str], table: Table) -> None:
    """Where the third column holds names, leaving it out may well leave out the targets."""
    if not any(is_amount(cell) or is_missing(cell) for cell in cells):
        plain = table.separator in (None, "\t")
        cure = 'format="sif"' if plain else "columns=(0, 2) and capacity=None"
        raise InputError(
            f"The third cell on {table.locate(0)} is {shorten(cells[0])!r}, which is not a number. "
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
    labels, nodes = number_ends(tails, heads)
    draft = Draft(labels, nodes[0], nodes[1], None, Table(text).locate, directed)
    add_edge_attributes(draft, attributes, options)
    draft.notes += passed_comments(Table(text, separator=separator), labels)
    return draft
