"""Taking edges from the tables of pandas, polars, Arrow and NumPy."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import SAMPLE
from flowviz._network.choices import Options
from flowviz._network.column_names import find_ends
from flowviz._network.draft import Draft
from flowviz._network.edge_data import own_capacities, text_as_numbers
from flowviz._network.frame_shapes import (
    has_matrix_shape,
    has_unnamed_columns,
    is_matrix,
    may_be_pivot,
    with_index_ends,
    with_row_labels,
    without_values_level,
)
from flowviz._network.from_matrices import MIN_MATRIX_ROWS, from_dense, from_labelled, refuse_small_matrix
from flowviz._network.interpret import EdgeTable, interpret
from flowviz._network.labels import Labels
from flowviz._network.numbering import number_ids, number_labels
from flowviz._network.remarks import Doubt
from flowviz._text import listing, shorten

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_DEFAULT_NAMES = ("column_{}", "f{}", "{}")  # what polars and Arrow call columns that have no name
_MAY_BE_MATRIX = Doubt(
    "Each row is read as an edge. For a matrix, make its row labels the index, as index_col does, and pass "
    "frame.rename_axis(columns='target'). For edges, name their ends with columns=."
)


def from_frame(frame: Any, options: Options) -> Draft:
    """Take a row per edge, or a matrix with nodes on both axes."""
    _refuse_repeated_names(frame.columns.tolist())
    if options.columns is not None:
        return _from_edge_rows(frame, options)
    if is_matrix(table := with_row_labels(without_values_level(frame))):
        return from_labelled(table, options.capacity)
    if has_unnamed_columns(frame) and frame.shape[1] == len(frame):
        refuse_small_matrix(frame.to_numpy())
    if frame.index.inferred_type != "string" or not may_be_pivot(frame):
        return _from_edge_rows(with_index_ends(frame), options)
    # Numbers under names that say nothing: these are edges if they can be, and else a matrix.
    try:
        draft = _from_edge_rows(frame, options)
    except InputError:
        if options.capacity not in (..., None):
            raise
        return from_labelled(frame, options.capacity)
    draft.notes += [] if _MAY_BE_MATRIX in draft.notes else [_MAY_BE_MATRIX]
    return draft


def from_series(series: Any, options: Options) -> Draft:
    """Take values indexed by their edges' ends, as `groupby` gives them."""
    if series.index.nlevels == 1:
        raise InputError("A Series needs an index of (u, v) pairs. For a Series of edges, pass its tolist().")
    return from_frame(series.to_frame("capacity" if series.name is None else series.name), options)


def from_columnar(table: Any, options: Options) -> Draft:
    """Take a polars or Arrow table. Their own ways to pandas need pyarrow, or round integers beside nulls."""
    import narwhals as nw
    import pandas as pd

    def values(column: Any) -> Any:
        if column.dtype.is_float() or (column.dtype in (nw.Int32, nw.Int64) and not column.null_count()):
            return column.to_numpy()
        cells = column.to_list()
        return pd.array(cells) if column.dtype.is_integer() else pd.Series(cells, dtype=object)

    _refuse_repeated_names(getattr(table, "column_names", []))  # only Arrow allows them
    columns = nw.from_native(table).lazy().collect().iter_columns()
    frame = pd.DataFrame({column.name: values(column) for column in columns})
    names, places = frame.columns.tolist(), range(frame.shape[1])
    if (
        any(names == list(map(pattern.format, places)) for pattern in _DEFAULT_NAMES)
        and options.capacity not in names
    ):
        frame.columns = places
    elif names[:2] == ["column_0", "column_1"]:
        frame.columns = [*places[:2], *names[2:]]  # or "1" and "2" would be taken to name the ends
    return from_frame(frame, options)


def from_array(array: np.ndarray, options: Options) -> Draft:
    """Take m rows of two or three columns, or a square adjacency matrix."""
    if array.dtype.names and array.ndim == 1:
        import pandas as pd

        return from_frame(pd.DataFrame(array), options)
    if np.ma.is_masked(array):
        raise InputError("The array has masked entries. Fill them in, or drop their rows.")
    array = np.asarray(array)
    n_rows, n_columns = array.shape if array.ndim == 2 else (0, 0)
    if n_rows == n_columns >= MIN_MATRIX_ROWS:
        return from_dense(array, options.capacity)
    if n_columns not in (2, 3):
        cure = " Transpose it if each column is an edge." if n_rows in (2, 3) else ""
        raise InputError(
            f"An array needs a row (u, v) or (u, v, capacity) per edge, or a square shape, but this one has "
            f"the shape {array.shape}.{cure}"
        )
    refuse_small_matrix(array)
    if array.dtype.kind == "f" and len(odd := np.flatnonzero(~_exact_ids(array[:, :2]).all(axis=1))):
        raise InputError(
            f"Row {odd[0]} of the array begins with {array[odd[0], :2].tolist()}, but ids must be whole "
            "numbers that its floats hold exactly. Put the ends first, or use a DataFrame or a list."
        )
    labels, (tails, heads) = _number_ends(array[:, 0], array[:, 1])
    values = array[:, 2] if n_columns == 3 else None
    capacities = own_capacities(labels, tails, heads, values, options.capacity, "An array")
    return Draft(labels, tails, heads, capacities, "row {}".format)


def _from_edge_rows(frame: Any, options: Options) -> Draft:
    table = _Frame(frame, options.decimal)
    if not (options.columns or find_ends(list(map(str, frame.columns)))) and has_matrix_shape(frame):
        table.notes.append(_MAY_BE_MATRIX)
    if has_unnamed_columns(frame) and table.names[2:] and options.capacity in (0, 1):  # a name, here
        options = replace(options, columns=options.columns or (1 - options.capacity, 2))
    return interpret(table, options)


class _Frame(EdgeTable):
    def __init__(self, frame: Any, decimal: str | None) -> None:
        self._frame, self._decimal, self._had_margins = frame, decimal, False
        self.names, self.sample, self.notes = frame.columns.tolist(), _as_text(frame.head(SAMPLE)), []

    def cells(self, column: int) -> list[Any]:
        return list(self._values(column).tolist())

    def numbers(self, column: int) -> Any:
        return text_as_numbers(self._values(column), self._locate, self.notes, self._decimal)

    def edges(self, ends: Sequence[int], capacity: int | None) -> Draft:
        if len(rows := np.flatnonzero(self._frame.iloc[:, list(ends)].isna().any(axis=1))):
            raise InputError(
                f"An end of the edge in {self._locate(rows[0])} is missing. Fill it in, or drop the row."
            )
        columns = [self._values(end) for end in ends]
        if self._had_margins and all(
            _INTEGER.fullmatch(str(cell).removesuffix(".0")) for own in columns for cell in own
        ):
            columns = [np.array([int(str(cell).removesuffix(".0")) for cell in own]) for own in columns]
        labels, (tails, heads) = _number_ends(*_of_one_type(columns, self.notes))
        capacities = None if capacity is None else self.numbers(capacity)
        return Draft(labels, tails, heads, capacities, self._locate, notes=self.notes)

    def holds_codes(self, column: int) -> bool:
        cells = self._frame.iloc[:SAMPLE, column].dropna()
        return not self._had_margins and all(isinstance(cell, str) and cell.isdigit() for cell in cells)

    def last_row(self) -> list[str]:
        return _as_text(self._frame.tail(1))[0]

    def drop(self, first: bool) -> str:
        where, self._had_margins = self._locate(0 if first else -1), True
        self._frame = self._frame.iloc[1:] if first else self._frame.iloc[:-1]
        return where

    def _locate(self, row: int) -> str:
        return f"row {shorten(self._frame.index[row])}"

    def _values(self, place: int) -> np.ndarray:
        """Dates stay dates, and integers are never turned into floats."""
        column = self._frame.iloc[:, place]  # by position, since pandas cannot look up every name
        plain = column.dtype.kind in "biuf" and (isinstance(column.dtype, np.dtype) or not column.hasnans)
        return np.asarray(column.to_numpy() if plain else column.to_numpy(dtype=object, na_value=np.nan))


def _as_text(frame: Any) -> list[list[str]]:
    rows = frame.astype(object).to_numpy(object, na_value="", copy=True).tolist()
    return [[str(cell).strip() for cell in row] for row in rows]


def _refuse_repeated_names(names: list[Hashable]) -> None:
    if len(set(names)) < len(names):
        raise InputError(f"The table repeats a column name among {listing(names, 8)}. Rename one.")


def _of_one_type(columns: list[np.ndarray], notes: list[str]) -> list[np.ndarray]:
    """`read_csv` makes numbers of one end, and leaves the other as text if it holds a single name."""
    numbers = [ends for ends in columns if ends.dtype.kind in "iuf" and _exact_ids(ends).all()]
    texts = (
        [ends for ends in columns if ends.dtype == object and set(map(type, ends)) == {str}]
        if numbers
        else []
    )
    if not (numbers and texts) or set(texts[0]).isdisjoint(
        spelled := numbers[0].astype(np.int64).astype(str)
    ):
        return columns
    notes.append("One end holds numbers and the other text, so both were read as a file's would be.")
    if all(map(_INTEGER.fullmatch, texts[0])):
        return [ends.astype(np.int64) for ends in columns]
    return [spelled.astype(object) if ends is numbers[0] else ends for ends in columns]


def _number_ends(tails: np.ndarray, heads: np.ndarray) -> tuple[Labels, Sequence[np.ndarray]]:
    if all(ends.dtype.kind in "iuf" and _exact_ids(ends).all() for ends in (tails, heads)):
        return number_ids(tails.astype(np.int64), heads.astype(np.int64))
    in_turns = np.column_stack([tails.astype(object), heads.astype(object)]).ravel().tolist()
    labels, (nodes,) = number_labels(in_turns)
    return labels, (nodes[0::2], nodes[1::2])


def _exact_ids(ids: np.ndarray) -> np.ndarray:
    """Tell which numbers are whole, fit int64, and cannot have been rounded on their way into a float."""
    if ids.dtype.kind != "f":
        return ids < 2**63
    return (ids == np.floor(ids)) & (np.abs(ids) < 2.0 ** min(np.finfo(ids.dtype).nmant + 1, 63))
