"""What a DataFrame's two axes say about it: whether it is a matrix, and whether its index holds the ends."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from flowviz._network.column_names import find_ends, is_capacity_name
from flowviz._network.from_matrices import MIN_MATRIX_ROWS, blanks, column_labels


def has_unnamed_columns(frame: Any) -> bool:
    return frame.columns.tolist() == list(range(frame.shape[1]))


def is_matrix(frame: Any) -> bool:
    """Tell whether both axes clearly hold nodes: they share labels, or `pivot` has named them."""
    labels = column_labels(frame)
    counted = labels == list(range(len(labels)))
    if len(labels) == len(frame) >= (MIN_MATRIX_ROWS if counted else 1) and set(labels) == set(frame.index):
        return True
    if not may_be_pivot(frame):
        return False
    return frame.columns.name is not None or not (counted or set(labels).isdisjoint(frame.index))


def may_be_pivot(frame: Any) -> bool:
    """Tell whether a frame has an index of its own, only numbers and blanks, and no edge list's columns."""
    index = frame.index
    # Filtering and sorting leave integers in the index, so those count only under a name.
    if frame.empty or (index.dtype.kind in "iuf" and not isinstance(index.name, str)):
        return False
    if index.nlevels > 1 and (frame.columns.name is None or find_ends(list(map(str, index.names)))):
        return False
    if _names_an_edges_parts(frame):
        return False
    others = frame.loc[:, [dtype.kind not in "biuf" for dtype in frame.dtypes]]
    return all(
        isinstance(cell, Real | Decimal | np.bool_) for cell in others.to_numpy(object)[~blanks(others)]
    )


def without_values_level(frame: Any) -> Any:
    """Drop the heading that `pivot` puts above all columns when its `values` is a list or left out."""
    columns = frame.columns
    if columns.nlevels == 2 and columns.names[1] is not None and len(columns.unique(0)) == 1:
        return frame.droplevel(0, axis=1)
    return frame


def with_row_labels(frame: Any) -> Any:
    """Make the first column the index if it holds the other columns' names, as `read_csv` leaves a matrix."""
    if (
        frame.shape[1] < 3
        or len(frame) > frame.shape[1]
        or _names_an_edges_parts(frame.set_axis(frame.iloc[:, 0]))
    ):
        return frame
    down, across = set(map(str, frame.iloc[:, 0])), set(map(str, frame.columns[1:]))
    if has_unnamed_columns(frame) or len(down) < len(frame) or len(down & across) < max(1, len(down) - 1):
        return frame
    indexed = frame.set_index(frame.columns[0])
    return indexed if is_matrix(indexed) else frame


def has_matrix_shape(frame: Any) -> bool:
    """Tell whether all but perhaps a first column are a square of numbers, with zeros on its diagonal."""
    square = frame.iloc[:, frame.shape[1] - len(frame) :]
    if len(frame) < 3 or frame.shape[1] - len(frame) not in (0, 1):
        return False
    return (
        all(dtype.kind in "iuf" for dtype in square.dtypes)
        and not square.fillna(0).to_numpy().diagonal().any()
    )


def with_index_ends(frame: Any) -> Any:
    """Turn the levels of the index that hold ends into columns, as for OSMnx's `(u, v, key)`."""
    names = list(map(str, frame.columns))
    if find_ends(names):
        return frame
    levels = list(map(str, frame.index.names))
    if ends := find_ends([*levels, *names]):
        moved = {levels[end]: end for end in ends if end < len(levels)}
    elif len(levels) in (2, 3) and sum(not is_capacity_name(name) for name in names) < 2:
        moved = {"source": 0, "target": 1}  # the columns are too few to hold the ends
    else:
        return frame
    frame = frame.copy(deep=False)
    for name, level in moved.items():
        if name not in names:
            frame.insert(0, name, frame.index.get_level_values(level))
    return frame


def _names_an_edges_parts(frame: Any) -> bool:
    """Tell whether columns are named as ends or capacities. With rows of those names, they are nodes."""
    names, rows = list(map(str, frame.columns)), set(map(str, frame.index))
    if frame.columns.name is None and rows.isdisjoint(names):
        names.append(str(frame.index.name))  # as after set_index("source")
    if (ends := find_ends(names)) and not rows.issuperset(names[end] for end in ends):
        return True
    return any(is_capacity_name(name) and name not in rows for name in names)
