"""The entries of a legend."""

from typing import NamedTuple

PATTERNS = {"hatched": "/", "dotted": ".", "checked": "x"}  # the shapes of boxes that are not plain


class Key(NamedTuple):
    """One entry of a legend."""

    text: str
    colour: str
    shape: str  # a dot's shape, one of `PATTERNS`, or "box", "line", "arrow", "dashed" or "glow"
    dashes: tuple[float, ...] | None = None  # of a curve through its points; () is solid
