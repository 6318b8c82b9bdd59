"""Taking edges from adjacency matrices: dense, sparse, and with labels on their axes."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.draft import Draft
from flowviz._network.edge_data import own_capacities
from flowviz._network.labels import IntegerLabels, Labels
from flowviz._network.numbering import number_labels, number_range
from flowviz._network.numbers import is_count
from flowviz._text import listing, shorten

MIN_MATRIX_ROWS = 4  # a square with fewer may be a list of edges


def from_dense(matrix: np.ndarray, capacity: Any) -> Draft:
    """Take a square array, whose nodes are its row numbers."""
    try:
        rows, columns = np.nonzero(matrix != 0)
    except TypeError:  # pandas.NA is neither equal to 0 nor different
        raise InputError("The matrix has missing entries. Write 0 where there is no edge.") from None
    if capacity is None and (matrix != matrix).any():
        raise InputError("The matrix has missing entries (NaN). Write 0 where there is no edge.")
    return _cells(IntegerLabels(np.arange(len(matrix))), rows, columns, matrix[rows, columns], capacity, [])


def from_sparse(matrix: Any, capacity: Any) -> Draft:
    """Take an adjacency matrix. Repeated entries stay parallel edges, where SciPy's sum could wrap."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            f"An adjacency matrix must be square, not {matrix.shape}. "
            "For a bipartite matrix B, pass scipy.sparse.block_array([[None, B], [B.T, None]])."
        )
    entries = matrix.tocoo()
    stored = entries.data != 0
    tails, heads = entries.row[stored].astype(np.int64), entries.col[stored].astype(np.int64)
    notes: list[str] = []
    labels, (tails, heads) = number_range(0, matrix.shape[0], [tails, heads], notes)
    return _entries(labels, tails, heads, entries.data[stored], capacity, notes)


def from_labelled(frame: Any, capacity: Any) -> Draft:
    """Take a DataFrame with a node for each label on either axis. A blank is no edge."""
    notes: list[str] = []
    if frame.columns.name is not None and list(frame.index[-1:]) == list(frame.columns[-1:]) == ["All"]:
        frame = frame.iloc[:-1, :-1]
        notes.append("Passed over the row and the column 'All', which pandas adds as margins.")
    if not frame.index.is_unique:
        repeated = frame.index[frame.index.duplicated()][0]
        raise InputError(
            f"The matrix has several rows called {shorten(repr(repeated))}. Add them up with "
            "groupby(level=0).sum(). If each row is an edge, name two columns 'source' and 'target'."
        )
    names = column_labels(frame)
    if set(names) == set(frame.index):
        frame = frame.loc[names]
    else:
        notes.append(
            f"The table is read as a matrix, from its rows ({listing(frame.index.tolist())}) to its columns "
            f"({listing(names)}). If each row is an edge, name two columns 'source' and 'target'."
        )
    labels, (starts, ends) = number_labels(frame.index.tolist(), names)
    plain = frame.dtypes.nunique() == 1 and isinstance(frame.dtypes.iloc[0], np.dtype)
    matrix = frame.to_numpy(None if plain else object)  # a common type could round integers
    filled = ~blanks(frame)
    filled[filled] = matrix[filled] != 0
    rows, columns = np.nonzero(filled)
    return _cells(labels, starts[rows], ends[columns], matrix[rows, columns], capacity, notes)


def column_labels(frame: Any) -> list[Hashable]:
    """Return the columns' labels. `read_csv` leaves them as text, even where the rows' become numbers."""
    names = frame.columns.tolist()
    if frame.index.dtype.kind in "iu" and all(isinstance(name, str) and is_count(name) for name in names):
        return list(map(int, names))
    return names


def blanks(frame: Any) -> np.ndarray:
    return (frame.isna() | frame.isin([""])).to_numpy(bool)


def looks_like_small_matrix(square: np.ndarray) -> bool:
    """Two or three rows can be edges or an adjacency matrix. Only the latter tends to look like this."""
    if square.shape not in ((2, 2), (3, 3)) or square.dtype.kind not in "biuf":
        return False
    return square.dtype == bool or not square.diagonal().any()


def refuse_small_matrix(square: np.ndarray) -> None:
    if looks_like_small_matrix(square):
        raise InputError(
            f"A {len(square)} × {len(square)} table of numbers could be edges or an adjacency matrix. "
            "Pass fv.Network.from_edges(array.tolist()) for edges, "
            "or scipy.sparse.coo_array(array) for a matrix."
        )


def _cells(
    labels: Labels, tails: np.ndarray, heads: np.ndarray, values: np.ndarray, capacity: Any, notes: list[str]
) -> Draft:
    """A dense matrix has to write something where there is no edge, and that may be infinity."""
    return replace(_entries(labels, tails, heads, values, capacity, notes), infinite=values == np.inf)


def _entries(
    labels: Labels, tails: np.ndarray, heads: np.ndarray, values: np.ndarray, capacity: Any, notes: list[str]
) -> Draft:
    capacities = own_capacities(labels, tails, heads, values, capacity, "A matrix")
    return Draft(labels, tails, heads, capacities, matrix=True, notes=notes)
