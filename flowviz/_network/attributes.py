"""The edges' other columns or attributes, and whether one that is not used may bear on the flow."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain, islice
from numbers import Real
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.column_names import (
    NO_CAPACITIES,
    is_about_direction,
    is_cost,
    is_lower_bound,
    is_never_capacity,
    is_other_quantity,
    is_unit_of,
    plain_name,
)
from flowviz._network.numbers import is_amount, is_missing
from flowviz._network.remarks import Doubt, ignoring
from flowviz._text import listing, shorten

# Each gives so many of its first cells, or all for None. Most are never read in full.
Attributes = Mapping[Hashable, Callable[[int | None], Sequence[Any]]]
Ends = tuple[np.ndarray, np.ndarray]

_SAMPLE = 200
_MOST_DIRECTIONS = 3  # one way, both ways, and the other way


def attributes_of(records: Sequence[Mapping[Any, Any]]) -> Attributes:
    """Turn a dict for each edge into columns."""

    def cells(name: Hashable, limit: int | None) -> list[Any]:
        if limit is None:
            return [record.get(name) for record in records]
        return list(islice((record[name] for record in records if name in record), limit))

    return {name: partial(cells, name) for name in dict.fromkeys(chain.from_iterable(records))}


def attribute_doubts(
    attributes: Attributes, capacity: Any, all_ones: bool, ends: Ends, directed: bool | None
) -> list[str]:
    """Say what the attributes besides `capacity` leave in doubt."""
    found: list[str] = []
    numeric = []
    for name, cells in attributes.items():
        written, cure = shorten(repr(name)), f"pass ignore={name!r}"
        if name == capacity:
            continue
        if is_about_direction(str(name)):
            found += _direction_doubt(name, list(map(_spelled, cells(None))), ends, directed)
        elif is_lower_bound(str(name)) and _holds_amounts(cells(_SAMPLE)):
            if set(map(_spelled, cells(None))) - {"0", ""}:
                text = f"{written} looks like lower bounds. They are not solved, so a flow may break them."
                found.append(Doubt(f"{text} To go on without them, {cure}.", ignoring(name)))
        elif capacity is not None and is_unit_of(str(name), str(capacity)):
            if len(units := sorted({str(cell).strip() for cell in cells(None)})) > 1:
                text = f"{written} holds several units ({listing(units)}), which are not applied."
                found.append(Doubt(f"{text} Convert the capacities to one, or {cure}.", ignoring(name)))
        elif not is_never_capacity(str(name)) and _holds_amounts(cells(_SAMPLE)):
            numeric.append(name)
            if is_cost(str(name)):
                found.append(f"Costs are not solved, so {written} is not used.")
    for name in numeric if all_ones else ():
        text = f"Every capacity is 1, although {shorten(repr(name))} holds numbers."
        use = (
            "Name the capacities with capacity="
            if is_other_quantity(str(name))
            else f"Pass capacity={name!r} to use them"
        )
        cure = f"{use}, or {NO_CAPACITIES}."
        found.append(Doubt(f"{text} {cure}", "capacity", ignoring(name)))
    return found


def node_capacity_doubts(names: Iterable[Any]) -> list[Doubt]:
    """Look among the names of the nodes' attributes for a limit on the flow through them."""
    for name in dict.fromkeys(names):
        if "capacity" in (plain := plain_name(str(name))) or plain == "cap":
            text = (
                f"The nodes' attribute {shorten(repr(name))} is not used. To limit the flow through nodes, "
                f"pass its values to fv.reductions.node_capacities. To go on without, pass ignore={name!r}."
            )
            return [Doubt(text, ignoring(name))]
    return []


def two_way_rows(attributes: Attributes, name: Hashable, value: Any) -> np.ndarray:
    """Return whether each edge has a value in a column."""
    check_names(attributes, [name], "two_way")
    cells = list(map(_spelled, attributes[_key(attributes, name)](None)))
    if _spelled(value) not in cells:
        known = listing([repr(cell) for cell in dict.fromkeys(cells)], 6)
        raise InputError(f"No edge has {shorten(repr(value))} as its {name!r}. Choose from {known}.")
    return np.array(cells) == _spelled(value)


def check_names(known: Collection[Hashable], names: Iterable[Hashable], option: str) -> None:
    for name in names:
        if _key(known, name) is None:
            choice = f"Choose from {listing(list(map(repr, known)), 8)}" if known else "Leave it out"
            raise InputError(f"{option} names {shorten(repr(name))}, which the edges do not have. {choice}.")


def _key(known: Collection[Hashable], name: Hashable) -> Hashable:
    return name if name in known else next((key for key in known if ignoring(key) == ignoring(name)), None)


def _direction_doubt(name: Hashable, cells: list[str], ends: Ends, directed: bool | None) -> list[Doubt]:
    values = list(dict.fromkeys(cells))
    if len(values) > _MOST_DIRECTIONS or values in ([], [""]):
        return []
    if len(values) == 1:
        text = f"{shorten(repr(name))} is {shorten(values[0])!r} on every edge, and edges are undirected."
        cure = "Pass directed=True if that means one-way, or else directed=False."
        return [Doubt(f"{text} {cure}", "directed", ignoring(name))] if directed is None else []
    if directed and any(_is_mirrored(ends, np.array(cells) == value) for value in values):
        return []  # as OSMnx has it: a two-way street is there in both directions already
    text = (
        f"{shorten(repr(name))} may say which edges run both ways, but is not used. Pass "
        f"{' or '.join(f'two_way={(name, value)!r}' for value in values)} for the value that means so, "
        f"or else ignore={name!r}."
    )
    return [Doubt(text, "two_way", ignoring(name))]


def _is_mirrored(ends: Ends, chosen: np.ndarray) -> bool:
    tails, heads = (column[chosen].tolist() for column in ends)
    return set(zip(tails, heads, strict=True)) == set(zip(heads, tails, strict=True))


def _holds_amounts(cells: Sequence[Any]) -> bool:
    filled = [cell for cell in cells if _spelled(cell)]
    amounts = (is_amount(cell) if isinstance(cell, str) else _is_number(cell) for cell in filled)
    return bool(filled) and 2 * sum(amounts) >= len(filled)


def _is_number(cell: Any) -> bool:
    return isinstance(cell, Real | Decimal) and not isinstance(cell, bool)


def _spelled(cell: Any) -> str:
    """Write a cell so that 0, 0.0 and "0" agree, and True and "TRUE". A missing one is blank."""
    text = str(cell).strip().casefold()
    if text in ("<na>", "nan") or cell is None or (text != "none" and is_missing(text)):
        return ""
    return text.rstrip("0").removesuffix(".") if text.replace(".", "", 1).isdigit() and "." in text else text
