"""The keys of a legend. Each mark carries its own, so a legend lists exactly what is drawn."""

from typing import Any, NamedTuple, TypeVar

PATTERNS = {"hatched": "/", "dotted": ".", "checked": "x"}  # the shapes of boxes that are not plain
STROKES = ("line", "arrow", "dashed", "glow")
OTHER_NODES, AT_THIS_STEP = "others: {}", "now: {}"  # two families that many views have

Mark = TypeVar("Mark", bound=Any)


class Key(NamedTuple):
    """How a kind of mark looks, and what a legend calls it."""

    text: str
    colour: str
    shape: str  # a dot's shape, "box", or one of `PATTERNS` or `STROKES`
    rank: float = 0  # a legend lists lower ones first
    family: str = ""  # in a crowded legend, keys of one family share this text, with their `brief` for {}
    brief: str = ""  # keys with the same family and brief mean the same
    dashes: tuple[float, ...] | None = None  # of a curve through its points; () is solid

    def on(self, mark: Mark, **changes: Any) -> Mark:
        """Return a mark in this key's colour, which the key then explains."""
        return mark._replace(colour=self.colour, key=self, **changes)
