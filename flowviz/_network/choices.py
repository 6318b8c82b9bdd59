"""The options by which a user settles a doubt, for files and objects alike."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from flowviz._checks import one_of
from flowviz._errors import InputError
from flowviz._network.odd_labels import SPELLINGS
from flowviz._network.remarks import Doubt, ignoring
from flowviz._text import shorten


class Choices(NamedTuple):
    directed: bool | None
    two_way: tuple[Hashable, Any] | None
    ignore: tuple[Hashable, ...]
    spelling: str | None
    infinite: str | None
    given: dict[str, Any]  # every option that was passed, also those of one reader

    def unsettled(self, notes: list[str]) -> list[str]:
        """Leave out the doubts that an option has settled."""
        passed = {*self.given, *map(ignoring, self.ignore)}
        return [note for note in notes if not isinstance(note, Doubt) or passed.isdisjoint(note.settled_by)]


def checked_choices(capacity: Any = ..., **options: Any) -> Choices:
    """`options` are None where they were left out."""
    given = {name: value for name, value in options.items() if value is not None}
    two_way, ignore = given.get("two_way"), given.get("ignore", ())
    if two_way is not None and not (isinstance(two_way, tuple | list) and len(two_way) == 2):
        raise InputError(
            f'two_way is a column and the value that marks two-way edges, such as ("oneway", False), '
            f"not {shorten(repr(two_way))}."
        )
    if two_way is not None and not given.get("directed", True):
        raise InputError("With two_way, the other edges are one-way. Leave out directed=False.")
    ignore = tuple(ignore) if isinstance(ignore, list | tuple | set) else (ignore,)
    if not all(isinstance(name, Hashable) for name in (*ignore, *(two_way or ())[:1])):
        raise InputError("ignore and two_way name columns or attributes. Write each name as text.")
    for name, allowed in (("spelling", SPELLINGS), ("infinite", ("no edge", "no limit"))):
        if name in given:
            one_of(name, given[name], allowed)
    given |= {} if capacity is ... else {"capacity": capacity}
    return Choices(
        given.get("directed"),
        None if two_way is None else (two_way[0], two_way[1]),
        ignore,
        given.get("spelling"),
        given.get("infinite"),
        given,
    )
