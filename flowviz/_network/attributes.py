"""The edges' other columns or attributes, and whether one that is not used may bear on the flow."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.choose_columns import Samples, are_ids, are_mostly_numbers
from flowviz._network.column_names import (
    NO_CAPACITIES,
    is_about_direction,
    is_cost,
    is_flag,
    is_label,
    is_lower_bound,
    is_never_capacity,
    is_other_quantity,
    is_unit_of,
    plain_name,
)
from flowviz._network.numbers import amounts_in_labels, is_amount, is_missing
from flowviz._network.parallel import have_opposites
from flowviz._network.remarks import Doubt, ignoring
from flowviz._text import listing, shorten

# Each gives so many of its first cells, or all for None. Most are never read in full.
Attributes = dict[Hashable, Callable[[int | None], Sequence[Any]]]
Ends = tuple[np.ndarray, np.ndarray]

SAMPLE = 200
MOST_ROWS = 100_000  # of a longer table, the other columns are not kept
_TRUTH = ({"true", "false"}, {"yes", "no"})
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,17})(\.[0-9]+)?")
_MOST_DIRECTIONS = 3  # one way, both ways, and the other way


def attributes_of(records: Sequence[Mapping[Any, Any]]) -> Attributes:
    """Turn a dict for each edge into columns."""

    def cells(name: Hashable, limit: int | None) -> list[Any]:
        if limit is None:
            return [record.get(name) for record in records]
        return list(islice((record[name] for record in records if name in record), limit))

    return {name: partial(cells, name) for name in dict.fromkeys(chain.from_iterable(records))}


def samples_of(attributes: Attributes) -> Samples:
    return {name: [*map(_spelled, cells(SAMPLE))] for name, cells in attributes.items()}


def attribute_doubts(
    unused: Attributes, capacity: Any, all_ones: bool, ends: Ends, directed: bool | None
) -> list[str]:
    """Name the columns that are not used, and say what they leave in doubt."""
    found: list[str] = []
    for name, sample in samples_of(unused).items():
        cells, title, written, cure = unused[name], str(name), shorten(repr(name)), f"pass ignore={name!r}"
        amounts = amounts_in_labels(sample, []) if is_label(title) else sample
        is_numeric = are_mostly_numbers(amounts, is_amount) and not are_ids(title, sample)
        if is_about_direction(title):
            found += _direction_doubt(name, list(map(_spelled, cells(None))), ends, directed)
        elif any(sample) and any({*sample} <= {"", *words} for words in _TRUTH) and not is_flag(title):
            text = (
                f"{written} holds truth values, and is not used. If it switches edges off, drop those first."
            )
            way = f"For two-way edges, name their value, as in two_way={(name, max(sample))!r}"
            found.append(Doubt(f"{text} {way}. Otherwise, {cure}.", "function", ignoring(name)))
        elif is_lower_bound(title) and is_numeric:
            if set(map(_spelled, cells(None))) - {"0", ""}:
                text = f"{written} looks like lower bounds. They are not solved, so a flow may break them."
                found.append(Doubt(f"{text} To go on without them, {cure}.", ignoring(name)))
        elif capacity is not None and is_unit_of(title, str(capacity)):
            if len(units := sorted({str(cell).strip() for cell in cells(None)})) > 1:
                text = f"{written} holds several units ({listing(units)}), which are not applied."
                found.append(Doubt(f"{text} Convert the capacities to one, or {cure}.", ignoring(name)))
        elif is_numeric and (is_label(title) or not is_never_capacity(title)):
            found += [f"Costs are not solved, so {written} is not used."] * is_cost(title)
            use = (
                "Name the capacities with capacity="
                if is_other_quantity(title)
                else f"Pass capacity={name!r} to use them"
            )
            text = f"Every capacity is 1, although {written} holds numbers. {use}, or {NO_CAPACITIES}."
            found += [Doubt(text, "capacity", ignoring(name))] * all_ones
    if unused:
        names = ", ".join(shorten(repr(name)) for name in unused)
        found.append(f"{'Every capacity is 1. ' * all_ones}The flow does not depend on {names}.")
    return found


def kept_columns(
    unused: Attributes, n_rows: int, notes: list[str], from_text: bool = False
) -> dict[Hashable, np.ndarray]:
    """Copy the columns. Of a file's, those of plain numbers become numbers."""
    if unused and n_rows > MOST_ROWS:
        notes.append(f"There are over {MOST_ROWS:,} edges, so only their ends and capacities are kept.")
        return {}
    columns = {name: cells(None) for name, cells in unused.items()}
    for name, cells in columns.items():
        if from_text and all(_PLAIN_NUMBER.fullmatch(cell) for cell in set(cells) if cell):
            columns[name] = [(float if "." in cell else int)(cell) if cell else np.nan for cell in cells]
    return {name: np.fromiter(cells, object, n_rows) for name, cells in columns.items()}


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


def two_way_rows(column: Sequence[Any], name: Hashable, value: Any) -> np.ndarray:
    """Return whether each edge has a value in a column."""
    cells = list(map(_spelled, column))
    if _spelled(value) not in cells:
        known = listing([repr(cell) for cell in dict.fromkeys(cells)], 6)
        raise InputError(f"No edge has {shorten(repr(value))} as its {name!r}. Choose from {known}.")
    return np.array(cells) == _spelled(value)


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
    tails, heads = (column[chosen] for column in ends)
    return all(have_opposites(tails, heads, [1] * len(tails)))


def _spelled(cell: Any) -> str:
    """Write a cell so that 0, 0.0 and "0" agree, and True and "TRUE". A missing one is blank."""
    text = str(cell).strip().casefold()
    if text == "<na>" or cell is None or (text != "none" and is_missing(text)):
        return ""
    return text.rstrip("0").removesuffix(".") if text.replace(".", "", 1).isdigit() and "." in text else text
