"""The author's own words for a figure, and options that a call cannot use."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from flowviz._checks import flag
from flowviz._drawing.legend import Key
from flowviz._errors import InputError
from flowviz._scenes.keys import USUAL_TEXTS
from flowviz._solver.abilities import TITLES
from flowviz._text import listing, shorten

Title = str | Sequence[str] | None
Labels = Mapping[str, str] | None


class Wording:
    """Checks the options `title`, `legend`, `labels`, `caption` and `unit`."""

    def __init__(
        self, title: Title, legend: bool, labels: Labels, caption: bool, unit: str | None = None
    ) -> None:
        if not (title is None or _is_text([title]) or (isinstance(title, list | tuple) and _is_text(title))):
            raise InputError(f"title must be text, or a list with one for each panel, not {_shown(title)}.")
        if labels is not None and not (isinstance(labels, Mapping) and _is_text([*labels, *labels.values()])):
            raise InputError(f'labels must be a dict like {{"dinitz_opt": "Ours"}}, not {_shown(labels)}.')
        if not isinstance(unit, str | None):
            raise InputError(f'unit must be text such as "MW", not {_shown(unit)}.')
        self.title, self.unit, self._labels = title, unit or "", dict(labels or {})
        self.legend, self.caption = flag("legend", legend), flag("caption", caption)
        self._offered: dict[str, None] = {}

    def named(self, name: str, usual: str) -> str:
        """Return the author's label for something that goes by a `name`, and is usually written `usual`."""
        self._offered[name] = None
        return self._labels.get(name, usual)

    def algorithms(self, names: Sequence[str], usual: Sequence[str]) -> list[str]:
        return [self.named(name, title) for name, title in zip(names, usual, strict=True)]

    def key(self, key: Key) -> Key:
        """A key such as "source side: 16 nodes" goes by its first part, and keeps its count."""
        name, colon, rest = key.text.partition(": ")
        if key.text in self._labels:
            return key._replace(text=self.named(key.text, ""))
        return key._replace(text=self.named(name, name) + colon + rest)

    def in_unit(self, what: str) -> str:
        """Write "flow in MW" for a legend's title, or nothing without a unit."""
        return f"{what} in {self.unit}" if self.unit else ""

    def refuse_unit(self, cure: str) -> None:
        if self.unit:
            raise InputError(f"This figure draws no amounts, so it has no use for a unit. {cure}")

    def check_labels(self) -> None:
        """One dict may serve a whole paper, so it may name algorithms and keys that this figure lacks."""
        unused = [name for name in self._labels if name not in self._offered and name not in USUAL_TEXTS]
        if len(unused) < len(self._labels):
            unused = [name for name in unused if name not in TITLES and name != "auto"]
        if unused:
            offered = ", ".join(map(repr, self._offered)) or "nothing"
            raise InputError(
                f"labels names {listing(unused)}, which this figure lacks. It can rename {offered}."
            )


def warn_of_unused(reason: str, **given: bool) -> None:
    """Name the options that were given in vain. Programs pass them, so they cannot become errors."""
    if names := [name for name, is_given in given.items() if is_given]:
        verb, pronoun = ("has", "it") if len(names) == 1 else ("have", "them")
        warnings.warn(f"{', '.join(names)} {verb} no effect {reason}. Leave {pronoun} out.", stacklevel=3)


def _is_text(things: Sequence[Any]) -> bool:
    return all(isinstance(each, str) for each in things)


def _shown(value: object) -> str:
    return shorten(repr(value))
