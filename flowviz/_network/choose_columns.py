"""Which named columns hold the ends and the capacities, wherever the columns came from."""

import re
from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import Any

from flowviz._errors import InputError
from flowviz._network import column_names as by_name
from flowviz._network.column_names import NO_CAPACITIES, plain_name
from flowviz._network.numbers import is_amount, is_count, is_missing, is_number
from flowviz._network.remarks import Detail, Doubt, ignoring
from flowviz._text import listing, shorten

Samples = Mapping[Any, Sequence[str]]  # each column's first cells, by its name or else its position

_SHAPE = re.compile(r"(MULTI)?(LINESTRING|POLYGON)\b")
_INTERACTION = re.compile(r".+ \([^()]+\) .+")


def choose_ends(columns: Samples, capacity: Any, notes: list[str]) -> Sequence[int]:
    """Return the positions of the tails and the heads, where their names do not give them away."""
    keys, names, cells = list(columns), list(map(str, columns)), list(columns.values())
    values = [set(own) - {""} for own in cells]
    free = [i for i, name in enumerate(names) if not by_name.is_capacity_name(name) and keys[i] != capacity]
    free = [i for i in free if plain_name(names[i]) != "geometry" and not any(map(_SHAPE.match, values[i]))]

    def shared(pair: Sequence[int]) -> tuple[bool, int]:
        """The ends of edges share values. Text goes before numbers."""
        common = values[pair[0]] & values[pair[1]]
        return any(cell[:1].isalpha() for cell in common), len(common)

    closest = max(combinations(free[:20], 2), key=shared, default=(0, 0))
    if (own := columns.get("shared name", columns.get("name"))) and all(map(_INTERACTION.fullmatch, own)):
        raise InputError(
            f"Both ends stand in one column, as in Cytoscape's {shorten(own[0])!r}. Export the network as "
            "GraphML, or split that column into two called source and target."
        )
    if len(free) < 2:
        raise InputError(
            f"The ends of the edges are missing from the columns ({listing(names, 8) or 'none'}). "
            "Add two called source and target."
        )
    cure, likely = f"columns={tuple(keys[i] for i in closest)!r}", by_name.possible_ends(names, free)
    if len(likely) > 2:
        first, second, third = (values[i] for i in likely[:3])
        is_key = len(first) == len(cells[0]) and first.isdisjoint(second) and not second.isdisjoint(third)
        likely = [] if is_key or all(map(is_number, first)) != all(map(is_number, second)) else likely
    if not likely:
        raise InputError(
            f"It is unclear which of the columns {listing(names, 8)} hold the ends of the edges. "
            f"Name them, as in {cure}."
        )
    note = "Edges join the columns {!r} and {!r}.".format(*(shorten(names[i]) for i in likely[:2]))
    if shared(closest)[0] and not shared(likely)[1]:
        notes.append(
            Doubt(f"{note} They share no node. Confirm them with columns=, or pass {cure}.", "columns")
        )
    else:
        notes.append(f"{note} If not, pass columns=.")
    return likely[:2]


def choose_capacity(columns: Samples, asked: Any, kind: str, notes: list[str], by_cells: bool = True) -> Any:
    """Return the name that was `asked` for, a usual one, or `by_cells` the only one with numbers. Or None."""
    if asked is ...:
        chosen = _guess_capacity(columns, kind, notes, by_cells)
    else:
        chosen = None if asked is None else find_name(list(columns), asked, kind, NO_CAPACITIES)
    notes.append(Detail(capacity=chosen))
    return chosen


def capacity_in_table(columns: Samples, ends: Sequence[int], asked: Any, notes: list[str]) -> int | None:
    """Return its position. The user may ask by position too, and without a header it is the third."""
    names = list(columns)
    others = {name: columns[name] for place, name in enumerate(names) if place not in ends}
    if asked not in (..., None) and (asked := names[position_of(names, asked)]) not in others:
        raise InputError(f"The column {asked!r} holds an end of each edge. Choose another capacity.")
    if asked is ... and others and names == list(range(len(names))):
        asked, *further = sorted(others, key=lambda place: not are_mostly_numbers(others[place], is_amount))
        note = f"Capacities come from the {'third column' if asked == 2 else 'first column of numbers'}."
        rivals = [place for place in further if are_mostly_numbers(others[place])]
        cure = " or ".join(f"capacity={place}" for place in [asked, *rivals][:4])
        notes.append(
            Doubt(f"{note} Others hold numbers too, so choose: {cure}.", "capacity") if rivals else note
        )
    chosen = choose_capacity(others, asked, "column", notes)
    return None if chosen is None else names.index(chosen)


def position_of(names: list[Any], asked: Any) -> int:
    is_position = asked not in names and asked in range(len(names))
    return int(asked) if is_position else names.index(find_name(names, asked, "column"))


def find_name(names: Sequence[Hashable], asked: Any, kind: str, cure: str = "") -> Any:
    """Letter case and punctuation matter only where they tell two names apart."""
    for spell in (repr, str, lambda name: str(name).casefold(), lambda name: plain_name(str(name))):
        if len(found := [name for name in names if spell(name) == spell(asked)]) == 1:
            return found[0]
    cures = [f"Choose from {listing(list(map(repr, names)), 10)}" if names else "Leave it out", cure]
    raise InputError(f"There is no {kind} {shorten(repr(asked))}. {', or '.join(filter(None, cures))}.")


def are_mostly_numbers(cells: Sequence[str], counts: Any = is_number) -> bool:
    filled = [cell for cell in cells if not is_missing(cell)]
    return bool(filled) and 2 * sum(map(counts, filled)) >= len(filled)


def are_ids(name: str, cells: Sequence[str]) -> bool:
    """Under a name that leaves it open, ids count up. Under one like "pipeid", they need only be whole."""
    filled = [cell for cell in cells if cell]
    if not (by_name.ends_like_id(name) or by_name.is_label(name)) or not all(map(is_count, filled)):
        return False
    counts_up = len(filled) > 2 and all(b == a + 1 for a, b in pairwise(sorted(map(int, filled))))
    return counts_up or by_name.is_glued_id(name)


def _guess_capacity(columns: Samples, kind: str, notes: list[str], by_cells: bool) -> Any:
    keys = {str(key): key for key in columns}
    names, plain = list(keys), {name: plain_name(name) for name in keys}
    numeric = [
        name for name in names if by_name.may_be_capacity(name) and not are_ids(name, columns[keys[name]])
    ]
    numeric = [name for name in numeric if are_mostly_numbers(columns[keys[name]])]
    numeric = [
        name for name in numeric if not by_name.ends_like_id(name) or "number" in plain[name]
    ] or numeric
    if (place := by_name.named_capacity(names)) is None and not (numeric and by_cells):
        return None
    if place is None and numeric[1:]:
        # The Topology Zoo's LinkSpeed mixes units, and its LinkSpeedRaw does not.
        usable = [name for name in numeric if plain[name] + "raw" not in plain.values()]
        usable.sort(key=lambda name: (by_name.ends_like_id(name), not by_name.THROUGHPUT.search(plain[name])))
        others = f" (or {listing(usable[1:], 8)})" if usable[1:] else ""
        raise InputError(
            f"No {kind} is called capacity or weight, and several hold numbers. "
            f"Choose one, as in capacity={keys[usable[0]]!r}{others}, or {NO_CAPACITIES}."
        )
    chosen = numeric[0] if place is None else names[place]
    note, cure = f"Capacities come from the {kind} {chosen!r}.", f"capacity={chosen!r}"
    if by_name.ends_like_id(chosen) and place is None and not plain[chosen].endswith("number"):
        notes.append(Doubt(f"{note} If it holds ids, {NO_CAPACITIES}, and else {cure}.", "capacity"))
    elif plain[chosen] != "capacity":
        notes.append(note)
    for name in numeric:
        is_twin = plain[chosen] in (plain[name], plain_name(name.rpartition(".")[0]))  # as pandas numbers it
        is_likelier = "capacity" in plain[name] or by_name.THROUGHPUT.search(plain[name])
        if name != chosen and (is_twin or (is_likelier and "cap" not in plain[chosen])):
            text = f"The capacities might be {name!r} and not {chosen!r}. Pass capacity={name!r}, or {cure}."
            notes.append(Doubt(text, "capacity", ignoring(name)))
    return keys[chosen]
