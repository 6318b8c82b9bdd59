"""Which columns or attributes hold the ends and the capacities."""

from collections.abc import Sequence
from typing import Any

from flowviz._errors import InputError
from flowviz._network.column_names import (
    NO_CAPACITIES,
    are_apart,
    closest_columns,
    find_ends,
    guess_capacity,
    plain_name,
    possible_ends,
)
from flowviz._network.numbers import is_missing, is_number
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import listing, shorten


def choose_ends(
    names: Sequence[str] | None, sample: list[list[str]], asked: Sequence[str | int] | None, notes: list[str]
) -> tuple[int, int]:
    """Return the columns of the tails and the heads."""
    if asked is not None:
        tail, head = (_find(name, names, len(sample[0]), "column") for name in asked)
        if tail == head:
            raise InputError("columns names the same column twice. Give the source's and then the target's.")
        return tail, head
    if names is None:
        return 0, 1
    if ends := find_ends(names):
        return ends
    free = possible_ends(names, lambda column: [row[column] for row in sample], is_number)
    columns = list(zip(*sample, strict=True))[: len(names)]
    closest = closest_columns(columns)
    cure = "columns=({!r}, {!r})".format(*(names[column] for column in closest or (0, -1)))
    if len(free) < 2:
        raise InputError(
            f"It is unclear which of the columns {listing(names, 8)} hold the ends of the edges. "
            f"Name them, as in {cure}."
        )
    note = f"Edges join the columns {shorten(names[free[0]])!r} and {shorten(names[free[1]])!r}."
    if any(set(cells) <= set(names) - {""} for cells in (columns[0], columns[-1])):
        notes.append(Doubt(f'{note} If it is a matrix, pass format="matrix", and else columns=.', "columns"))
    elif are_apart(columns, free[:2], closest):
        notes.append(
            Doubt(f"{note} They share no node. Confirm them with columns=, or pass {cure}.", "columns")
        )
    else:
        notes.append(f"{note} If not, pass columns=, or header=False if that row is an edge.")
    return free[0], free[1]


def choose_column(
    names: Sequence[str] | None, sample: list[list[str]], ends: tuple[int, int], asked: Any, notes: list[str]
) -> int | None:
    """Return the column of the capacities, if any."""
    column = _capacity_column(names, sample, ends, asked, notes)
    notes.append(Detail(capacity=None if column is None else name_of(column, names)))
    return column


def name_of(column: int, names: Sequence[str] | None) -> str | int:
    """Return a column as an option would name it."""
    return names[column] if names and names[column] and names.count(names[column]) == 1 else column


def _capacity_column(
    names: Sequence[str] | None, sample: list[list[str]], ends: tuple[int, int], asked: Any, notes: list[str]
) -> int | None:
    width = len(sample[0])
    others = [i for i in range(width) if i not in ends]
    if asked is None or (asked is ... and not others):
        return None
    if asked is not ...:
        if (column := _find(asked, names, width, "column")) in ends:
            raise InputError(f"The column {asked!r} holds an end of each edge. Choose another capacity.")
        return column
    if names is None:
        note = f"Capacities come from the {'third' if others[0] == 2 else 'first free'} column."
        note += " Further columns are ignored." if len(others) > 1 else ""
        rivals = [i for i in others[1:] if _mostly_numbers([row[i] for row in sample])]
        cure = " or ".join(f"capacity={i}" for i in [others[0], *rivals][:4])
        notes.append(
            Doubt(f"{note} They hold numbers too, so choose: {cure}.", "capacity") if rivals else note
        )
        return others[0]
    chosen = choose_attribute(
        [names[i] for i in others], [[row[i] for row in sample] for i in others], ..., notes, "column"
    )
    return None if chosen is None else others[chosen]


def choose_attribute(
    names: Sequence[str],
    values: Sequence[Sequence[str]],
    asked: Any,
    notes: list[str],
    kind: str = "edge attribute",
) -> int | None:
    """Return which name holds the capacities: the one asked for, a usual one, or the only numeric one."""
    if asked is not ...:
        return None if asked is None else _find(str(asked), names, len(names), kind)
    return guess_capacity(names, lambda index: _mostly_numbers(values[index]), kind, notes)


def _mostly_numbers(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if not is_missing(cell)]
    return bool(filled) and 2 * sum(map(is_number, filled)) >= len(filled)


def _find(asked: str | int, names: Sequence[str] | None, width: int, kind: str) -> int:
    if isinstance(asked, str):
        for spell in (str, str.casefold, plain_name):
            spelled = [spell(name) for name in names or ()]
            if spelled.count(spell(asked)) == 1:
                return spelled.index(spell(asked))
    elif 0 <= asked < width:
        return asked
    choices = [repr(name) for name in names] if names else list(range(width))
    cure = f"Choose from {listing(choices, 10)}" if choices else f"There are none: {NO_CAPACITIES}"
    raise InputError(f"There is no single {kind} {shorten(repr(asked))}. {cure}.")
