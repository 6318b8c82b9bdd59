"""The options by which a user says how to read a file or an object, and settles a doubt."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from flowviz._checks import one_of
from flowviz._errors import InputError
from flowviz._network.odd_labels import SPELLINGS
from flowviz._network.remarks import Doubt, ignoring
from flowviz._text import shorten


@dataclass(frozen=True)
class Options:
    """An option that was left out is None, but `capacity` is then `...`."""

    capacity: Any = ...
    format: str | None = None
    columns: Sequence[Hashable] | None = None
    header: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    member: str | None = None
    labels: str | None = None
    directed: bool | None = None
    two_way: tuple[Hashable, Any] | None = None
    ignore: Any = None
    spelling: str | None = None
    infinite: str | None = None

    def __post_init__(self) -> None:
        def is_pair(value: Any) -> bool:
            return isinstance(value, tuple | list) and len(value) == 2 and is_name(value[0])

        two_columns = is_pair(self.columns) and all(map(is_name, self.columns or ()))
        for name, valid, expected in (
            ("capacity", is_name(self.capacity) or callable(self.capacity), "the name of a column"),
            ("directed", isinstance(self.directed, bool | np.bool_), "True or False"),
            ("columns", two_columns, "the names or positions of two columns"),
            ("header", isinstance(self.header, bool), "True or False"),
            ("decimal", self.decimal in (".", ","), '"." or ","'),
            ("encoding", isinstance(self.encoding, str), 'a name such as "cp1250"'),
            ("labels", isinstance(self.labels, str), "the name of a node attribute"),
            ("member", isinstance(self.member, str), "the name of a file in the archive"),
            ("two_way", is_pair(self.two_way), 'a column and a value, such as ("oneway", False)'),
            ("ignore", all(map(is_name, self.ignored)), "the names of columns or attributes"),
        ):
            if name in self.given and self.given[name] is not None and not valid:
                raise InputError(f"{name} must be {expected}, not {shorten(repr(self.given[name]))}.")
        if self.two_way is not None and not self.given.get("directed", True):
            raise InputError("With two_way, the other edges are one-way. Leave out directed=False.")
        for name, allowed in (("spelling", SPELLINGS), ("infinite", ("no edge", "no limit"))):
            if name in self.given:
                one_of(name, self.given[name], allowed)

    @staticmethod
    def among(arguments: Mapping[str, Any]) -> "Options":
        return Options(**{name: each for name, each in arguments.items() if name in Options.__annotations__})

    @property
    def given(self) -> dict[str, Any]:
        return {name: each for name, each in vars(self).items() if each is not getattr(Options, name)}

    @property
    def ignored(self) -> list[Hashable]:
        names = self.given.get("ignore", [])
        return list(names) if isinstance(names, list | tuple | set) else [names]

    def unsettled(self, notes: list[str]) -> list[str]:
        """Leave out the doubts that an option has settled."""
        passed = {*self.given, *map(ignoring, self.ignored), "function" * callable(self.capacity)}
        return [note for note in notes if not isinstance(note, Doubt) or passed.isdisjoint(note.settled_by)]


def is_name(value: Any) -> bool:
    return isinstance(value, Hashable) and not isinstance(value, bool)
