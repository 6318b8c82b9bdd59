"""Capacities from what an object holds for each edge: attributes, text, or a function of them."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.attributes import Attributes, attributes_of, samples_of
from flowviz._network.capacities import Locate
from flowviz._network.choose_columns import choose_capacity
from flowviz._network.column_names import NO_CAPACITIES, is_label, refuse_named_capacity
from flowviz._network.labels import Labels
from flowviz._network.numbers import amounts_in_labels, parse_capacities
from flowviz._text import count, listing, shorten

Row = tuple[Any, ...]  # an edge's two labels, and then its data if it has any
Values = tuple[Any, Attributes]  # the capacities, or None for all 1, and all attributes as columns

# What networkx's own algorithms take an edge to have if it lacks the attribute.
_NETWORKX_DEFAULTS: dict[Hashable, tuple[float, str]] = {
    "capacity": (math.inf, "infinite"),
    "weight": (1, "1"),
}


def row_values(rows: Sequence[Row], capacity: Any, holder: str, notes: list[str]) -> Values:
    """Read rows that end in a number or in a dict of attributes."""
    if rows and len(rows[0]) == 3 and all(isinstance(row[2], Mapping) for row in rows):
        return attribute_values(rows, capacity, notes)
    if callable(capacity):
        return computed(capacity, ((u, v, {"capacity": rest[0] if rest else 1}) for u, v, *rest in rows)), {}
    refuse_named_capacity(capacity, holder)
    return [row[2] for row in rows] if rows and len(rows[0]) == 3 and capacity is not None else None, {}


def own_capacities(
    labels: Labels,
    tails: np.ndarray,
    heads: np.ndarray,
    values: np.ndarray | None,
    capacity: Any,
    holder: str,
) -> Any:
    """Return the capacities of an object with at most one value per edge, or None for all 1."""
    if callable(capacity):
        data = ({"capacity": value} for value in ([1] * len(tails) if values is None else values.tolist()))
        return computed(capacity, zip(labels.of(tails), labels.of(heads), data, strict=True))
    refuse_named_capacity(capacity, holder)
    return None if capacity is None else values


def attribute_values(edges: Sequence[Row], capacity: Any, notes: list[str]) -> Values:
    """Read `(u, v, attributes)` rows."""
    columns = attributes_of([edge[2] if isinstance(edge[2], Mapping) else {} for edge in edges])
    if callable(capacity):
        return computed(capacity, edges), columns
    samples = samples_of(columns)
    chosen = choose_capacity(samples, capacity if edges else None, "edge attribute", notes, by_cells=False)
    if chosen is None:
        return None, columns
    lacking = [(u, v) for u, v, data in edges if chosen not in data]
    if lacking and chosen not in _NETWORKX_DEFAULTS:
        raise InputError(
            f"The edge {shorten(lacking[0])} has no attribute {chosen!r}. Set it on every edge, or give a "
            f"default, as in capacity=lambda u, v, data: float(data.get({chosen!r}, 1))."
        )
    default, meaning = _NETWORKX_DEFAULTS.get(chosen, (math.nan, ""))
    if lacking:
        notes.append(
            f"As in networkx, the {chosen} is {meaning} on {count(len(lacking), 'edge')} without one."
        )
    values = [edge[2].get(chosen, default) for edge in edges]

    def locate(index: int) -> str:
        return _edge_name(*edges[index][:2])

    for index, cell in enumerate(values):
        if isinstance(cell, str) and "," in cell and "." not in cell.rpartition(",")[2]:
            raise InputError(
                f"The capacity on {locate(index)} is the text {shorten(cell)!r}, whose comma may mark "
                f"decimals, thousands or a list. Convert the text to numbers first, or {NO_CAPACITIES}."
            )
    if is_label(str(chosen)) and all(isinstance(value, str) for value in values):
        values = amounts_in_labels(values, notes)
    return text_as_numbers(values, locate, notes, "."), columns


def computed(function: Callable[[Any, Any, Any], Any], edges: Iterable[Row]) -> list[Any]:
    """Call the user's function on each `(u, v, data)`."""
    capacities = []
    for u, v, data in edges:
        try:
            capacities.append(function(u, v, data))
        except Exception as error:
            raise InputError(
                f"The capacity function failed on the {_edge_name(u, v)}, with "
                f"{type(error).__name__}: {shorten(error, 100)}. It must take (u, v, data) and return a "
                f"number. Here data {_described(data)}."
            ) from error
    return capacities


def text_as_numbers(values: Any, locate: Locate, notes: list[str], decimal: str | None) -> Any:
    """Parse the values that are text, and leave the others as they are."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        return values
    places = [index for index, value in enumerate(values) if isinstance(value, str)]
    cells, said = [values[index].strip() for index in places], notes if len(places) == len(values) else None
    numbers = iter(parse_capacities(cells, lambda cell: locate(places[cell]), decimal, notes=said))
    return [next(numbers) if isinstance(value, str) else value for value in values]


def _edge_name(u: Any, v: Any) -> str:
    return f"edge {shorten(repr(u))} → {shorten(repr(v))}"


def _described(data: Any) -> str:
    if isinstance(data, Mapping) and data:
        return f"has the keys {listing([repr(key) for key in data], 8)}"
    return f"is {shorten(repr(data))}"
