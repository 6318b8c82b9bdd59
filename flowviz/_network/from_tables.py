"""Taking edges from the tables of pandas, polars, Arrow and NumPy."""

import re
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.column_names import (
    are_apart,
    choose_capacity,
    closest_columns,
    direction_words,
    directions,
    find_ends,
    possible_ends,
    reverse_column,
)
from flowviz._network.draft import Draft
from flowviz._network.edge_data import computed, own_capacities, text_as_numbers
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
from flowviz._network.labels import Labels
from flowviz._network.numbering import number_ids, number_labels
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import listing, shorten

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_DEFAULT_NAMES = ("column_{}", "f{}", "{}")  # what polars and Arrow call columns that have no name
_MAY_BE_MATRIX = Doubt(
    "Each row is read as an edge. For a matrix, make its row labels the index, as index_col does, and pass "
    "frame.rename_axis(columns='target'). For edges, name two columns 'source' and 'target'."
)


def from_frame(frame: Any, capacity: Any) -> Draft:
    """Take a row per edge, or a matrix with nodes on both axes."""
    _refuse_repeated_names(frame.columns.tolist())
    if is_matrix(table := with_row_labels(without_values_level(frame))):
        return from_labelled(table, capacity)
    if has_unnamed_columns(frame) and frame.shape[1] == len(frame):
        refuse_small_matrix(frame.to_numpy())
    if frame.index.inferred_type != "string" or not may_be_pivot(frame):
        return _from_edge_rows(with_index_ends(frame), capacity)
    # Numbers under names that say nothing: these are edges if they can be, and else a matrix.
    try:
        draft = _from_edge_rows(frame, capacity)
    except InputError:
        if capacity is not ... and capacity is not None:
            raise
        return from_labelled(frame, capacity)
    draft.notes += [] if _MAY_BE_MATRIX in draft.notes else [_MAY_BE_MATRIX]
    return draft


def from_series(series: Any, capacity: Any) -> Draft:
    """Take values indexed by their edges' ends, as `groupby` gives them."""
    if series.index.nlevels == 1:
        raise InputError("A Series needs an index of (u, v) pairs. For a Series of edges, pass its tolist().")
    return from_frame(series.to_frame("capacity" if series.name is None else series.name), capacity)


def from_columnar(table: Any, capacity: Any) -> Draft:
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
        and capacity not in names
    ):
        frame.columns = places
    elif names[:2] == ["column_0", "column_1"]:
        frame.columns = [*places[:2], *names[2:]]  # or "1" and "2" would be taken to name the ends
    return from_frame(frame, capacity)


def from_array(array: np.ndarray, capacity: Any) -> Draft:
    """Take m rows of two or three columns, or a square adjacency matrix."""
    if array.dtype.names and array.ndim == 1:
        import pandas as pd

        return from_frame(pd.DataFrame(array), capacity)
    if np.ma.is_masked(array):
        raise InputError("The array has masked entries. Fill them in, or drop their rows.")
    array = np.asarray(array)
    n_rows, n_columns = array.shape if array.ndim == 2 else (0, 0)
    if n_rows == n_columns >= MIN_MATRIX_ROWS:
        return from_dense(array, capacity)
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
    capacities = own_capacities(labels, tails, heads, values, capacity, "An array")
    return Draft(labels, tails, heads, capacities, "row {}".format)


def _from_edge_rows(frame: Any, capacity: Any) -> Draft:
    names = frame.columns.tolist()

    def column(name: Hashable) -> Any:
        return frame.iloc[:, names.index(name)]  # by position, since pandas cannot look up every name

    ends, notes = _end_columns(names, capacity, column)
    if notes and has_matrix_shape(frame):
        notes.append(_MAY_BE_MATRIX)
    others = [name for name in names if name not in ends]
    by_place = capacity is ... and has_unnamed_columns(frame) and len(others) == 1

    def holds_numbers(index: int) -> bool:
        return len(frame) > 0 and column(others[index]).infer_objects().dtype.kind in "iuf"

    def locate(row: int) -> str:
        return f"row {shorten(frame.index[row])}"

    def first_cells(name: Hashable, limit: int | None) -> Any:
        return column(name).iloc[:limit].tolist()

    def numbers(name: Hashable) -> Any:
        return text_as_numbers(_values(column(name)), locate, notes)

    missing = np.flatnonzero(column(ends[0]).isna().to_numpy() | column(ends[1]).isna().to_numpy())
    if len(missing):
        raise InputError(
            f"An end of the edge in {locate(missing[0])} is missing. Fill it in, or drop the row."
        )
    labels, (tails, heads) = _number_ends(*_of_one_type([_values(column(name)) for name in ends], notes))
    notes.append(Detail(f"Edges run from the column {ends[0]!r} to {ends[1]!r}." if not notes else ""))
    attributes = {name: partial(first_cells, name) for name in others}
    draft = Draft(labels, tails, heads, None, locate, notes=notes, attributes=attributes)
    if callable(capacity):
        cells = zip(*(_values(column(name)).tolist() for name in names), strict=True)
        records = (dict(zip(names, row, strict=True)) for row in cells)
        draft.capacities = computed(capacity, zip(labels.of(tails), labels.of(heads), records, strict=True))
    elif by_place:
        draft.capacities = _values(column(others[0]))
        del attributes[others[0]]
    elif (chosen := choose_capacity(others, capacity, "column", notes, holds_numbers)) is not None:
        draft.capacities = numbers(chosen)
        if capacity is ... and (back := reverse_column(list(map(str, others)))) is not None:
            draft.reverse_capacities = numbers(others[back])
    for name in others:
        if words := direction_words(str(name)):
            texts = list(map(str, column(name)))
            if any(cell.lower() in words for cell in set(texts)):
                draft.directed = directions(str(name), texts, locate)
                del attributes[name]
    return draft


def _refuse_repeated_names(names: list[Hashable]) -> None:
    if len(set(names)) < len(names):
        raise InputError(f"The table repeats a column name among {listing(names, 8)}. Rename one.")


def _end_columns(
    names: list[Hashable], capacity: Any, column: Callable[[Hashable], Any]
) -> tuple[list[Hashable], list[str]]:
    free = [name for name in names if name != capacity]
    texts = list(map(str, free))
    if named := find_ends(texts):
        return [free[i] for i in named], []
    sample = [column(name).head(200).tolist() for name in free]
    likely = possible_ends(texts, sample.__getitem__, lambda cell: isinstance(cell, Real))
    closest = closest_columns(sample)
    cure = "Name two columns 'source' and 'target'"
    if closest:
        cure += f", as in rename(columns={ {free[closest[0]]: 'source', free[closest[1]]: 'target'}!r})"
    ends = [free[i] for i in likely[:2]]
    if len(ends) < 2:
        raise InputError(
            f"The edges' ends are not clear from the DataFrame's columns ({listing(names, 8) or 'none'}). "
            f"{cure}."
        )
    note = f"Edges run from the column {ends[0]!r} to {ends[1]!r}."
    return ends, [Doubt(f"{note} {cure}.") if are_apart(sample, likely[:2], closest) else note]


def _values(column: Any) -> np.ndarray:
    """Return a column's values, with dates left as dates and integers never turned into floats."""
    plain = column.dtype.kind in "biuf" and (isinstance(column.dtype, np.dtype) or not column.hasnans)
    return column.to_numpy() if plain else column.to_numpy(dtype=object, na_value=np.nan)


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
