"""The one way from a table of edges to a draft, for text files, sheets and DataFrames alike."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.choices import Options
from flowviz._network.choose_columns import Samples, capacity_in_table, choose_ends, position_of
from flowviz._network.column_names import find_ends, is_label, plain_name, reverse_column
from flowviz._network.draft import Draft
from flowviz._network.edge_data import computed
from flowviz._network.margins import holds_totals, holds_units
from flowviz._network.numbers import amounts_in_labels, parse_capacities
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import shorten

_DIRECTED = {"directed": True, "undirected": False}  # as in Gephi's `Type`
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_DIRECTION_COLUMNS = {"type": _DIRECTED, "direction": _DIRECTED, "directed": _TRUTH}


class EdgeTable(ABC):
    """Named columns. Only a subclass knows where they came from, and how to read them quickly."""

    names: list[Any]  # no two alike. Without a header, they are the positions
    sample: list[list[str]]  # the first rows, as text
    notes: list[str]

    @abstractmethod
    def cells(self, column: int) -> Sequence[Any]: ...

    @abstractmethod
    def numbers(self, column: int) -> Any: ...

    @abstractmethod
    def edges(self, ends: Sequence[int], capacity: int | None) -> Draft: ...

    @abstractmethod
    def last_row(self) -> list[str] | None: ...

    @abstractmethod
    def drop(self, first: bool) -> str:
        """Leave out the first row or the last, and say where it stood."""

    def samples(self) -> Samples:
        return {name: [row[place] for row in self.sample] for place, name in enumerate(self.names)}

    def holds_codes(self, column: int) -> bool:
        """Tell digits that were kept as text on purpose, such as postcodes."""
        return False

    def first_cells(self, column: int, limit: int | None) -> Sequence[Any]:
        return self.cells(column) if limit is None else [row[column] for row in self.sample[:limit]]


def interpret(table: EdgeTable, options: Options) -> Draft:
    """Pick the ends, the capacity and the direction. The other columns become the draft's attributes."""
    names, notes, asked = table.names, table.notes, options.capacity
    is_named = names != list(range(len(names)))
    ends: Sequence[int] | None = find_ends([*map(str, names)]) if is_named or not names[1:] else (0, 1)
    if options.columns is not None:
        ends = [position_of(names, name) for name in options.columns]
    ends = ends or choose_ends(table.samples(), asked, notes)
    if ends[0] == ends[1]:
        raise InputError("columns names the same column twice. Give the source's and then the target's.")
    notes.append(Detail(columns=tuple(names[end] for end in ends)))
    _drop_margins(table, ends, is_named, options.spelling)
    offered = {
        name: () if table.holds_codes(place) else cells
        for place, (name, cells) in enumerate(table.samples().items())
    }
    column = None if callable(asked) else capacity_in_table(offered, ends, asked, notes)
    is_drawn = column is not None and is_label(str(names[column]))
    draft = table.edges(ends, None if is_drawn else column)
    draft.attributes = {name: partial(table.first_cells, i) for i, name in enumerate(names) if i not in ends}
    if callable(asked):
        rows = zip(*map(table.cells, range(len(names))), strict=True)
        records = (dict(zip(names, row, strict=True)) for row in rows)
        labels = map(draft.labels.of, (draft.tails, draft.heads))
        draft.capacities = computed(asked, zip(*labels, records, strict=True))
    elif column is not None and is_drawn:
        amounts = amounts_in_labels([*map(str, table.cells(column))], notes)
        draft.capacities = parse_capacities(amounts, draft.locate or str, options.decimal, notes=notes)
    if asked is ... and (back := reverse_column([*map(str, names)])) is not None:
        draft.reverse_capacities = table.numbers(back)
        notes.append(Detail(capacity=...))  # naming it would turn the ways back off
        del draft.attributes[names[back]], draft.attributes[names[column or 0]]
    for name, cells in table.samples().items():
        meaning = _DIRECTION_COLUMNS.get(plain_name(str(name)), {})
        if name in draft.attributes and any(cell.lower().removesuffix(".0") in meaning for cell in cells):
            draft.directed = _directions(name, draft.attributes.pop(name)(None), meaning, draft)
    return draft


def _drop_margins(table: EdgeTable, ends: Sequence[int], is_named: bool, spelling: str | None) -> None:
    if is_named and table.sample[1:] and holds_units(table.sample[0], table.sample[1], ends):
        table.notes.append(f"Skipped {table.drop(first=True)} as units.")
        del table.sample[0]
    if table.sample[1:] and (last := table.last_row()) and holds_totals(last, table.sample, ends):
        has_words = all(last[end].isalpha() for end in ends)
        if not (has_words and spelling == "exact"):
            note = f"Skipped {table.drop(first=False)} as totals."
            doubt = Doubt(f'{note} If it is an edge, pass spelling="exact", and else "loose".', "spelling")
            table.notes.append(doubt if has_words else note)
            table.sample = table.sample[:-1] if table.sample[-1] == last else table.sample


def _directions(name: str, cells: Sequence[Any], meaning: dict[str, bool], draft: Draft) -> np.ndarray:
    words = {cell: meaning.get(str(cell).lower().removesuffix(".0")) for cell in dict.fromkeys(cells)}
    for cell, word in words.items():
        if word is None:
            where = (draft.locate or str)(cells.index(cell))
            raise InputError(
                f"The {name} on {where} is {shorten(cell)!r}. Write one of {', '.join(meaning)}."
            )
    return np.fromiter(map(words.__getitem__, cells), bool, len(cells))
