"""What the name of a column or edge attribute says about it, in a file as in a DataFrame or a graph."""

import re
from collections.abc import Sequence
from typing import Any

from flowviz._errors import InputError
from flowviz._text import shorten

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
_ROW_NUMBER = re.compile("|index|key|unnamed[0-9]+|edge|row|(edge|link|line|row|record)?(id|no|nr|number)")
_NEVER_CAPACITY = re.compile(
    f"{_ROW_NUMBER.pattern}|.*(time|timestamp|date|year)|(unix)?ts|(edge)?(label|name|type|colou?r)|book|season"
)
_ID_WORD = re.compile("(osm|object|way|arc|su|[fgou])?ids?|idx|keys?|index|identifier")
_ENDS_LIKE_ID = re.compile(r".*(id( [0-9]+)?| no| nr| number)")
_GLUED_ID = re.compile("[a-z]{3,}[^u]id( [0-9]+)?")  # a whole word before it, unlike in "solid" or "liquid"
_LENGTH_WORD = re.compile("len|leng|dist|km|miles?|met(er|re)s?|.*((?<!wave)length|distance).*")
_COST_WORD = re.compile("toll|fare|.*(cost|price).*")
THROUGHPUT = re.compile("bandwidth|throughput|^bw$|speedraw|[kmg]bps")
_LOWER_BOUND = re.compile(
    "lb|low|(lower|min|minimum)(bound|limit|flow|cap|capacity)?|(flow|cap|capacity)(min|lower)"
)
_ABOUT_DIRECTION = re.compile(".*(direct(ed|ion)|(one|two|both)way|reversible).*|dir|bidir")


def plain_name(name: str) -> str:
    """Drop letter case, punctuation and a unit in brackets from a column's name."""
    return re.sub(r"[(\[].*|[\W_]", "", name.casefold())


def is_capacity_name(name: str) -> bool:
    return named_capacity([name]) is not None


def possible_ends(names: Sequence[str], free: list[int]) -> list[int]:
    """Return the `free` columns that may hold the ends, the likeliest first, or none if that is in doubt."""
    if _twins(names, _END_WORDS):  # several pairs, such as cities and airports
        return []
    for twins in (each for words in _VAGUER_END_WORDS for each in _twins(names, words)):
        if max(twins) <= 2:  # further right, they are likelier to be two measurements
            return list(twins)
    if len(free) > 2 and _ROW_NUMBER.fullmatch(plain_name(names[free[0]])):
        free = free[1:]
    for place, column in enumerate(free):  # as in "target, label", or "label, remark, source"
        for role, pattern in enumerate(_END_NAMES[0]):
            if place != role and pattern.fullmatch(plain_name(names[column][:60])):
                return []
    return free


def _is_row_number(name: str) -> bool:
    """Tell an id or a key by a whole word of its name."""
    return bool(_ROW_NUMBER.fullmatch(plain_name(name[:200]))) or any(map(_ID_WORD.fullmatch, _words(name)))


def ends_like_id(name: str) -> bool:
    """Whether "osmid", "Fluid" or "Pipe No." is an id, only its values can tell."""
    return bool(_ENDS_LIKE_ID.fullmatch(" ".join(_words(name))))


def is_glued_id(name: str) -> bool:
    return bool(_GLUED_ID.fullmatch(" ".join(_words(name))))


def is_label(name: str) -> bool:
    return bool(re.fullmatch("x?label[0-9]*", plain_name(name)))


def is_flag(name: str) -> bool:
    """Tell what OSMnx and Cytoscape add to each edge."""
    return plain_name(name) in ("reversed", "bridge", "tunnel", "geometry", "selected")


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


def reverse_column(names: Sequence[str]) -> int | None:
    """Return the column that gives each edge's capacity in the other direction, as in pgRouting."""
    found = [i for i, name in enumerate(names) if is_reverse(name)]
    return found[0] if len(found) == 1 and named_capacity(names) is not None else None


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


def refuse_named_capacity(capacity: Any, holder: str) -> None:
    """Refuse a name for a file or object that has only one value per edge."""
    if capacity is not ... and capacity is not None:
        raise InputError(
            f"{holder} has nothing called {shorten(repr(capacity))}. "
            f"Leave out capacity to use its values, or {NO_CAPACITIES}."
        )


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


def may_be_capacity(name: str) -> bool:
    others = is_never_capacity, is_about_direction, is_flag, is_lower_bound, is_other_quantity
    return not any(is_other(name) for is_other in others)


def is_reverse(name: str) -> bool:
    return bool(_REVERSE.fullmatch(plain_name(name)))


def named_capacity(names: Sequence[str]) -> int | None:
    plain = ["" if is_reverse(name) else plain_name(name) for name in names]
    if "capacity" not in plain and "cap" not in plain:  # "Capacity MW" still goes before "weight"
        longer = [i for i, name in enumerate(plain) if "capacity" in name and not is_other_quantity(names[i])]
        longer = [i for i in longer if not is_lower_bound(names[i]) and not is_unit_of(names[i], "")]
        if len(longer) == 1:
            return longer[0]
    for usual in _CAPACITY_NAMES:
        if usual in plain:
            return names.index(usual) if usual in names else plain.index(usual)
    return None
