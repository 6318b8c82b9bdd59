"""The entries of a legend."""

from typing import NamedTuple


class Key(NamedTuple):
    """One entry of a legend."""

    text: str
    colour: str
    shape: str  # a dot's shape, or "box", "hatched", "line", "arrow", "dashed" or "glow"
