"""Asking a user's balance rule which side to grow. Compiled code cannot call it, so it pauses instead."""

from typing import NamedTuple

from flowviz._errors import InputError
from flowviz._solver.variants import Method
from flowviz._solver.workspace import SEARCH, Workspace
from flowviz._text import shorten

_SIDES = ("forward", "backward")


class Frontier(NamedTuple):
    """What a balance rule is told about one side."""

    size: int  # its nodes
    volume: int  # their edges
    depth: int  # the layers that this side has expanded in this round


def ask_rule(work: Workspace, method: Method) -> None:
    """If a run's next step grows a side, and a function chooses which, leave its answer in the workspace."""
    if not callable(method.balance) or work.run["phase"][0] != SEARCH:
        return
    rows = work.searches[["start", "end", "volume", "depth"]].tolist()
    answer = method.balance(*(Frontier(end - start, volume, depth) for start, end, volume, depth in rows))
    if not isinstance(answer, str) or answer not in _SIDES:
        raise InputError(
            f'The balance rule returned {shorten(repr(answer))}. Make it return "forward" or "backward".'
        )
    work.run["answer"] = _SIDES.index(answer)
