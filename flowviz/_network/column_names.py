"""What the name of a column or edge attribute says about it, in a file as in a DataFrame or a graph."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.capacities import Locate
from flowviz._network.remarks import Detail, Doubt, ignoring
from flowviz._text import listing, shorten

NO_CAPACITIES = "pass capacity=None to make every capacity 1"

_NODE = "(?:node|vertex|id|name|label|json)*"
_END_WORDS = (
    "source|from|src|origin|orig|upstream",
    "target|to|dst|dest|destination|tgt|trg|sink|downstream",
)
_END_NAMES = [
    [re.compile(f"{_NODE}(?:{words}){_NODE}") for words in pair]
    for pair in (
        _END_WORDS,
        ("tail", "head"),
        ("start", "end"),
        ("sender", "receiver|recipient"),
        ("von", "nach"),
        ("u", "v"),
        ("i", "j"),
        (
            "(?:node|vertex|id|user|person|character|protein|gene)[1a]",
            "(?:node|vertex|id|user|person|character|protein|gene)[2b]",
        ),
    )
]
_VAGUER_END_WORDS = [("start", "end"), ("1", "2"), ("a", "b")]  # labels have them too, as in "Room A"
_WORD = re.compile(r"[A-Z][a-z]+|[^\W\d_A-Z]+|[A-Z]+|\d+")
_NO_NODE = re.compile(r"\b(lat|latitude|lon|lng|long|longitude|x|y|z|time|timestamp|date|year|type|count)\b")
_CAPACITY_NAMES = ("capacity", "capacities", "cap", "weight", "weights", "value")  # the first found wins
_BACK = "(?:rev|reverse|reversed|back|backward|backwards|return|opposite)"
_REVERSE = re.compile(f"{_BACK}(?:capacity|cap)[a-z]{{0,4}}|(?:capacity|cap){_BACK}[a-z]{{0,4}}")
_ROW_NUMBER = re.compile("|index|key|unnamed0|edge|row|(edge|link|line|row|record)?(id|no|nr|number)")
_NEVER_CAPACITY = re.compile(
    f"{_ROW_NUMBER.pattern}|.*(time|timestamp|date|year)|(unix)?ts|(edge)?(label|name|type|colou?r)|book|season"
)
_ID_WORD = re.compile("ids?|idx|keys?|index|identifier")
_ID_NAME = re.compile(r".*ids?[0-9]*|id(edge|link|arc).*")
_NO_ID = re.compile(r".*(fluid|liquid|solid|acid|paid|hybrid)s?|bids?|aid|grid")
_LENGTH_WORD = re.compile("len|leng|dist|km|miles?|met(er|re)s?|.*((?<!wave)length|distance).*")
_COST_WORD = re.compile("toll|fare|.*(cost|price).*")
_THROUGHPUT = re.compile("bandwidth|throughput|^bw$|speedraw|[kmg]bps")
_LOWER_BOUND = re.compile(
    "lb|low|(lower|min|minimum)(bound|limit|flow|cap|capacity)?|(flow|cap|capacity)(min|lower)"
)
_ABOUT_DIRECTION = re.compile(".*(direct(ed|ion)|(one|two|both)way|reversible).*|dir|bidir")
_DIRECTION_COLUMNS = {
    "type": {"directed": True, "undirected": False},
    "direction": {"directed": True, "undirected": False},
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
}


def plain_name(name: str) -> str:
    """Drop letter case, punctuation and a unit in brackets from a column's name."""
    return re.sub(r"[(\[].*|[\W_]", "", name.casefold())


def is_capacity_name(name: str) -> bool:
    return _named_capacity([name]) is not None


def _is_row_number(name: str) -> bool:
    """Tell an id or a key, however its name is spelt."""
    plain = plain_name(name[:200])
    by_name = _ROW_NUMBER.fullmatch(plain) or (_ID_NAME.fullmatch(plain) and not _NO_ID.fullmatch(plain))
    return bool(by_name) or any(map(_ID_WORD.fullmatch, _words(name)))


def is_never_capacity(name: str) -> bool:
    """Tell an id, a time or a name."""
    return _is_row_number(name) or bool(_NEVER_CAPACITY.fullmatch("".join(_words(name))))


def is_cost(name: str) -> bool:
    return any(map(_COST_WORD.fullmatch, _words(name)))


def is_lower_bound(name: str) -> bool:
    return bool(_LOWER_BOUND.fullmatch(plain_name(name)))


def is_about_direction(name: str) -> bool:
    return bool(_ABOUT_DIRECTION.fullmatch(plain_name(name[:200])))


def is_unit_of(name: str, capacity: str) -> bool:
    stem, unit, ending = plain_name(name).rpartition("unit")
    return bool(unit) and ending in ("", "s") and stem in ("", "capacity", plain_name(capacity))


def closest_columns(columns: Sequence[Sequence[Any]]) -> tuple[int, int] | None:
    """Return the two columns that share most values, as the ends of edges do. Text goes before numbers."""
    values = [set(map(str, cells)) - {""} for cells in columns[:20]]

    def shared(pair: tuple[int, int]) -> tuple[bool, int]:
        common = values[pair[0]] & values[pair[1]]
        return any(cell[:1].isalpha() for cell in common), len(common)

    best = max(combinations(range(len(values)), 2), key=shared, default=None)
    return best if best and shared(best)[1] else None


def are_apart(columns: Sequence[Sequence[Any]], ends: Sequence[int], closest: tuple[int, int] | None) -> bool:
    """Tell whether two guessed ends share no value, although two other columns share names."""
    if closest is None or not set(map(str, columns[ends[0]])).isdisjoint(map(str, columns[ends[1]])):
        return False
    return any(str(cell)[:1].isalpha() for cell in columns[closest[0]])


def reverse_column(names: Sequence[str]) -> int | None:
    """Return the column that gives each edge's capacity in the other direction, as in pgRouting."""
    found = [i for i, name in enumerate(names) if _is_reverse(name)]
    return found[0] if len(found) == 1 and _named_capacity(names) is not None else None


def find_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns whose names say that they hold the tails and the heads."""
    plain = [plain_name(name[:60]) for name in names[:100]]
    for patterns in _END_NAMES:
        tails, heads = (
            [i for i, name in enumerate(plain) if pattern.fullmatch(name)] for pattern in patterns
        )
        if tails and heads:
            return tails[0], heads[0]
    twins = _twins(names, _END_WORDS)
    return twins[0] if len(twins) == 1 else None


def possible_ends(
    names: Sequence[str], sample: Callable[[int], list[Any]], is_number: Callable[[Any], bool]
) -> list[int]:
    """Return the columns that may hold the ends, the likeliest first, or none if that is in doubt.

    This is for a header in which `find_ends` finds nothing. `sample` gives a column's first cells.
    """
    if _twins(names, _END_WORDS):  # several pairs, such as cities and airports
        return []
    for twins in (each for words in _VAGUER_END_WORDS for each in _twins(names, words)):
        if max(twins) <= 2:  # further right, they are likelier to be two measurements
            return list(twins)
    free = [i for i, name in enumerate(names) if not is_capacity_name(name)]
    if len(free) > 2 and _ROW_NUMBER.fullmatch(plain_name(names[free[0]])):
        del free[0]
    for place, column in enumerate(free):  # as in "target, label", or "label, remark, source"
        for role, pattern in enumerate(_END_NAMES[0]):
            if place != role and pattern.fullmatch(plain_name(names[column][:60])):
                return []
    if len(free) <= 2:
        return free
    cells = [sample(column) for column in free[:3]]
    first, second, third = (set(map(str, column)) for column in cells)
    is_key = len(first) == len(cells[0]) and first.isdisjoint(second) and not second.isdisjoint(third)
    return [] if is_key or all(map(is_number, cells[0])) != all(map(is_number, cells[1])) else free


def guess_capacity(
    names: Sequence[str], holds_numbers: Callable[[int], bool], kind: str, notes: list[str]
) -> int | None:
    """Return which name holds the capacities: a usual one, or else the only one with numbers."""
    plain = [plain_name(name) for name in names]
    chosen = _named_capacity(names)
    if chosen is None:
        numeric = [i for i, name in enumerate(names) if _may_be_capacity(name) and holds_numbers(i)]
        if len(numeric) > 1:
            # The Topology Zoo's LinkSpeed mixes units, and its LinkSpeedRaw does not.
            usable = [i for i in numeric if plain[i] + "raw" not in plain]
            choices = [names[i] for i in sorted(usable, key=lambda i: not _THROUGHPUT.search(plain[i]))]
            others = f" (or {listing(choices[1:], 8)})" if choices[1:] else ""
            raise InputError(
                f"No {kind} is called capacity or weight, and several hold numbers. "
                f"Choose one, as in capacity={choices[0]!r}{others}, or {NO_CAPACITIES}."
            )
        chosen = numeric[0] if numeric else None
    if chosen is None:
        unused = [name for name in names if plain_name(name) != "type" and not is_other_quantity(name)]
        if unused:
            notes.append(f"Every capacity is 1. To take them from {listing(unused, 8)}, pass capacity=.")
        return None
    if plain[chosen] != "capacity":
        notes.append(f"Capacities come from the {kind} {names[chosen]!r}.")
    for name in names if "cap" not in plain[chosen] else ():
        if _THROUGHPUT.search(plain_name(name)) and name != names[chosen] and _may_be_capacity(name):
            text = f"The capacities might be {name!r} and not {names[chosen]!r}. Pass capacity={name!r}, or"
            notes.append(Doubt(f"{text} capacity={names[chosen]!r}.", "capacity", ignoring(name)))
    return chosen


def choose_capacity(
    names: Sequence[Any],
    asked: Any,
    kind: str,
    notes: list[str],
    holds_numbers: Callable[[int], bool] = lambda _: False,
) -> Any:
    """Return the key of an object that holds the capacities, or None. `asked` is the user's, or `...`."""
    if asked is ...:
        chosen = guess_capacity(list(map(str, names)), holds_numbers, kind, notes)
        asked = None if chosen is None else names[chosen]
    if asked is None or asked in names:
        notes.append(Detail(capacity=asked))
        return asked
    choices = [repr(name) for name in names if not is_other_quantity(str(name))]
    choice = f"Choose from {listing(choices, 8)}, or " if choices else "To go on, "
    raise InputError(f"There is no {kind} {shorten(repr(asked))}. {choice}{NO_CAPACITIES}.")


def refuse_named_capacity(capacity: Any, holder: str) -> None:
    """Refuse a name for a file or object that has only one value per edge."""
    if capacity is not ... and capacity is not None:
        raise InputError(
            f"{holder} has nothing called {shorten(repr(capacity))}. "
            f"Leave out capacity to use its values, or {NO_CAPACITIES}."
        )


def direction_words(name: str) -> dict[str, bool]:
    """Return the words by which a column such as Gephi's `Type` may say whether an edge is directed."""
    return _DIRECTION_COLUMNS.get(plain_name(name), {})


def directions(name: str, cells: list[str], locate: Locate) -> np.ndarray:
    """Return whether each edge is directed, from a column of `direction_words`."""
    meaning = direction_words(name)
    for cell in dict.fromkeys(cells):
        if cell.lower() not in meaning:
            raise InputError(
                f"The {name} on {locate(cells.index(cell))} is {shorten(cell)!r}. "
                f"Write one of {', '.join(meaning)}."
            )
    return np.array([meaning[cell.lower()] for cell in cells])


def _twins(names: Sequence[str], words: tuple[str, str]) -> list[tuple[int, int]]:
    """Return the pairs of columns whose names differ in just those words, as from_city and ToCity do."""
    spaced = [" ".join(_WORD.findall(name[:60])).lower() for name in names[:100]]
    tails, heads = (
        {
            re.sub(rf"\b({word})\b", "*", name): column
            for column, name in enumerate(spaced)
            if not (name.isdigit() or _NO_NODE.search(name) or any(map(is_capacity_name, name.split())))
        }
        for word in words
    )
    return [(tails[shape], heads[shape]) for shape in tails if "*" in shape and shape in heads]


def _words(name: str) -> list[str]:
    """Split what a name measures into words. In "cars per km", that is cars."""
    words = [word.lower() for word in _WORD.findall(re.sub(r"[(\[].*", "", name[:200]))]
    return words[: words.index("per", 1)] if "per" in words[1:] else words


def is_other_quantity(name: str) -> bool:
    """Tell an id, a length or a cost. After "capacity", metres are part of its unit."""
    words = _words(name)
    is_length = any(
        map(_LENGTH_WORD.fullmatch, words[: words.index("capacity") if "capacity" in words else None])
    )
    may_be_key = re.search("keys?[0-9]*$", "".join(words))
    return bool(is_length or may_be_key) or is_cost(name) or _is_row_number(" ".join(words))


def _may_be_capacity(name: str) -> bool:
    is_flag = is_about_direction(name) or plain_name(name) in ("reversed", "selected", "geometry")
    return not (is_never_capacity(name) or is_flag or is_lower_bound(name) or is_other_quantity(name))


def _is_reverse(name: str) -> bool:
    return bool(_REVERSE.fullmatch(plain_name(name)))


def _named_capacity(names: Sequence[str]) -> int | None:
    plain = ["" if _is_reverse(name) else plain_name(name) for name in names]
    if "capacity" not in plain and "cap" not in plain:  # "Capacity MW" still goes before "weight"
        longer = [i for i, name in enumerate(plain) if "capacity" in name and not is_other_quantity(names[i])]
        longer = [i for i in longer if not is_lower_bound(names[i]) and not is_unit_of(names[i], "")]
        if len(longer) == 1:
            return longer[0]
    for usual in _CAPACITY_NAMES:
        if usual in plain:
            return names.index(usual) if usual in names else plain.index(usual)
    return None
