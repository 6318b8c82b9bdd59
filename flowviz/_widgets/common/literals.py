"""A state as the dict of plain literals that users keep, and the checks on one that they bring back."""

import math
from collections.abc import Collection, Mapping
from numbers import Real
from typing import Any

import numpy as np

from flowviz._checks import whole
from flowviz._drawing.zoom import Window, Zoom
from flowviz._errors import InputError
from flowviz._network.network import Network
from flowviz._solver.variants import SWITCHES, TRACEABLE, Traceable, Variant, find_traceable, own_name
from flowviz._text import label_text, listing, shorten
from flowviz._widgets.common.state import Place

_NO_RULE = "your own"  # in the place of a balance rule, which is a function


def plain(value: Any) -> Any:
    """Return a value of which `repr` is a literal. A label that has none, like a date, becomes text."""
    if isinstance(value, np.generic) and not isinstance(value, np.datetime64):
        value = value.item()
    if isinstance(value, Traceable):
        return _algorithm_literal(value)
    if type(value) in (list, tuple):
        return type(value)(map(plain, value))
    if type(value) is dict:
        return {name: plain(each) for name, each in value.items()}
    is_literal = type(value) in (str, bytes, int, bool, type(None)) or (
        type(value) is float and math.isfinite(value)
    )
    return value if is_literal else label_text(value)


def label_in(net: Network, given: Any) -> Any:
    """Return the label that `plain` has written so. A list stands for several, or else for a tuple."""
    if isinstance(given, list) and net._labels.find(as_tuple := _tuples(given)) is not None:
        return as_tuple  # it has been through JSON
    if isinstance(given, list | set):
        return [label_in(net, each) for each in given]
    if given is not None and net._labels.find(given) is None:
        given = next((label for label in net.nodes if plain(label) == given), given)
    return None if given is None else net._labels.of([net._labels.node(given)])[0]


def algorithm_from(given: Any, net: Network, own: Traceable | None = None) -> Traceable:
    """Read a name, or a dict of switches or of a name and paths. A balance rule can only be the `own` one."""
    if not isinstance(given, Mapping):
        return given if isinstance(given, Traceable) else find_traceable(given)
    if "name" in given and given.keys().isdisjoint(SWITCHES):
        check_keys("algorithm", given, ("name", "paths"))
        paths = [
            [label_in(net, label) for label in as_list("A path", path)]
            for path in as_list("paths", given.get("paths", []))
        ]
        return find_traceable(given["name"], paths)
    check_keys("algorithm", given, (*SWITCHES, "balance", "name"))
    if given.get("balance") != _NO_RULE:
        return Variant(**given)
    if not (isinstance(own, Variant) and callable(own.balance)):
        raise InputError(
            "This state has a balance rule of your own. Pass it too, as algorithm=fv.Variant(…)."
        )
    return Variant(**{**given, "balance": own.balance})


def check_keys(name: str, given: Any, known: Collection[str]) -> Mapping[str, Any]:
    if not isinstance(given, Mapping):
        raise InputError(f"{name} must be a dict, not {shorten(repr(given))}.")
    if unknown := [repr(key) for key in given if key not in known]:
        raise InputError(
            f"{name} has {listing(unknown)}, but here it takes only {', '.join(known) or 'nothing'}."
        )
    return given


def as_list(name: str, given: Any, length: int | None = None) -> list[Any]:
    if not isinstance(given, list | tuple) or length not in (None, len(given)):
        kind = "a list" if length is None else f"a list of {length}"
        raise InputError(f"{name} must be {kind}, not {shorten(repr(given))}.")
    return list(given)


def place_from(given: Mapping[str, Any]) -> Place | None:
    if "step" not in given and "move" not in given:
        return None
    return Place(whole("step", given.get("step", 0), 0), whole("move", given.get("move", 0), 0))


def zoom_from(given: Any) -> Zoom:
    windows = [each and as_list("A picture's zoom", each, 3) for each in as_list("zoom", given)]
    for window in filter(None, windows):
        if not all(isinstance(each, Real) and math.isfinite(each) for each in window) or window[2] <= 0:
            raise InputError(f"A picture's zoom is None or [x, y, factor], not {shorten(repr(window))}.")
    return tuple(Window(*each) if each else None for each in windows) if any(windows) else ()


def zoom_literal(zoom: Zoom) -> list[list[float] | None]:
    return [window and list(window) for window in zoom]


def _algorithm_literal(algorithm: Traceable) -> Any:
    if algorithm.paths:
        return {"name": algorithm.name, "paths": [plain(list(path)) for path in algorithm.paths]}
    if algorithm.name in TRACEABLE:
        return algorithm.name
    switches: dict[str, Any] = {switch: True for switch in SWITCHES if getattr(algorithm, switch)}
    if own_name(algorithm):
        switches |= {"bidirectional": algorithm.bidirectional, "name": algorithm.name}
    rule = getattr(algorithm, "balance", "volume")
    return switches if rule == "volume" else switches | {"balance": _NO_RULE if callable(rule) else rule}


def _tuples(given: Any) -> Any:
    return tuple(map(_tuples, given)) if isinstance(given, list) else given
