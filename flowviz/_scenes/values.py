"""Users' values for nodes, as classes of colour."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from flowviz._drawing.legend import Key
from flowviz._drawing.palette import CATEGORIES
from flowviz._drawing.scales import category, shades
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._text import count, label_text, shorten

Parts = list[tuple[np.ndarray, Key]]


def parts_of(graph: Graph, values: Any) -> Parts:
    """Read a collection of labels, or a dict or Series from labels to numbers or categories."""
    if isinstance(values, Mapping | pd.Series):
        given = list(values.items())
        nodes = _nodes(graph, [label for label, _ in given])
        if len(np.unique(nodes)) < len(nodes):
            raise InputError("values names a node twice. Keep one value for each node.")
        column = pd.Series([value for _, value in given], dtype=object)
        known = column.notna().to_numpy()
        categorical = isinstance(getattr(values, "dtype", None), pd.CategoricalDtype)
        nodes, column = nodes[known], column[known]
        if not categorical and all(isinstance(each, Real) and not isinstance(each, bool) for each in column):
            return number_parts(nodes, column.to_numpy(float))
        return _category_parts(nodes, column.map(label_text))
    if isinstance(values, str | bytes | pd.DataFrame) or not isinstance(values, Iterable):
        raise InputError(
            "values must be a set of nodes, or a dict or Series from nodes to numbers or categories, "
            f"not {shorten(repr(values))}."
        )
    nodes = np.unique(_nodes(graph, values))
    return [(nodes, Key(f"the {count(len(nodes), 'chosen node')}", "forward", "circle"))]


def number_parts(nodes: np.ndarray, numbers: np.ndarray) -> Parts:
    if (numbers == -np.inf).any():
        raise InputError("values holds minus infinity, which has no colour. Use a number, or leave it out.")
    # On the disk the few largest values often have the largest tiles, so they need classes of their own.
    return by_class(nodes, *shades(numbers, spread=1))


def by_class(nodes: np.ndarray, classes: np.ndarray, keys: list[Key]) -> Parts:
    return [(nodes[classes == place], key) for place, key in enumerate(keys)]


def _nodes(graph: Graph, labels: Iterable[Any]) -> np.ndarray:
    return np.array([graph.labels.node(label) for label in labels], dtype=np.intp)


def _category_parts(nodes: np.ndarray, texts: pd.Series) -> Parts:
    """The commonest categories get a colour each, and the others share one."""
    names = texts.value_counts(sort=False).sort_values(ascending=False, kind="stable").index
    parts = [
        (nodes[(texts == name).to_numpy()], category(shorten(name, 24), place))
        for place, name in enumerate(names[: len(CATEGORIES)])
    ]
    if others := len(names) - len(parts):
        key = Key(count(others, "other category", "other categories"), "muted", "circle", len(parts))
        parts.append((nodes[texts.isin(names[len(parts) :]).to_numpy()], key))
    return parts
