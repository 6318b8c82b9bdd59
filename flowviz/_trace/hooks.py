"""Users' hooks into a run."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from enum import Enum
from typing import Any

from flowviz._errors import InputError
from flowviz._trace.moves import Move
from flowviz._trace.steps import Layer, Meeting, Path, Round


class _Signal(Enum):
    STOP = "STOP"

    def __repr__(self) -> str:
        return "flowviz.STOP"


STOP = _Signal.STOP
"""What a hook returns to end the run. The trace then has the flow so far, and no cut."""


@dataclass(frozen=True, kw_only=True)
class Hooks:
    """Your own functions, for `trace` to call while it runs.

    A function that returns `flowviz.STOP` ends the run.
    A dict with these keys, or an object with methods of these names, does as well.

    Parameters
    ----------
    on_layer : function, optional
        Called when a search has grown by a layer. It gets the layer, with its `round`, `side`, `depth`,
        `nodes`, `found` and `volume`, and the `forward_volume` and `backward_volume` that were compared.
    on_meeting : function, optional
        Called when the searches meet. It gets the meeting, with its `round`, `distance` and `nodes`.
    on_augmentation : function, optional
        Called when flow has been sent along a path. It gets the path, with its `round`, `nodes`, `amount`
        and `saturated`.
    on_round_end : function, optional
        Called after each round. It gets the round, with its `number`, `distance`, `flow`, `counts`,
        `layers`, `forward_layers`, `backward_layers`, `paths`, `moves` and `skipped_edges`.
    on_move : function, optional
        Called after each move of the depth-first search, or of push-relabel. It gets the move, with its
        `round`, `kind` and `nodes`. The kinds are "advance", "retreat", "skip", "augment" and "push" (both
        with an `amount`), and "relabel" (with a `height`).

    Examples
    --------
    >>> import flowviz as fv
    >>> hooks = fv.Hooks(on_augmentation=lambda path: fv.STOP)
    >>> trace = fv.trace([("s", "t", 1), ("s", "a", 2), ("a", "t", 2)], "s", "t", hooks=hooks)
    >>> trace.finished, trace.value
    (False, 1)
    """

    on_layer: Callable[[Layer], Any] | None = None
    on_meeting: Callable[[Meeting], Any] | None = None
    on_augmentation: Callable[[Path], Any] | None = None
    on_round_end: Callable[[Round], Any] | None = None
    on_move: Callable[[Move], Any] | None = None


def as_hooks(given: Any) -> Hooks:
    """Check users' hooks. A misspelt one is refused, because it would never be called."""
    names = [field.name for field in fields(Hooks)]
    cure = f"Pass fv.Hooks(...) with functions for any of {', '.join(names)}."
    if not isinstance(given, Mapping):
        given = {name: getattr(given, name) for name in dir(given) if name.startswith("on_")}
        if not given:
            raise InputError(f"hooks holds no hook. {cure}")
    for name, hook in given.items():
        if name not in names:
            raise InputError(f"There is no hook called {name!r}. {cure}")
        if hook is not None and not callable(hook):
            raise InputError(f"The hook {name} is not a function. {cure}")
    return Hooks(**given)
