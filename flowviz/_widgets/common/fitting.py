"""A tab puts a default in the place of what does not fit. In a state that a user passes, that is an error."""

from typing import Any

from flowviz._drawing.zoom import zoomable
from flowviz._errors import InputError
from flowviz._text import count, listing, shorten
from flowviz._widgets.common.literals import check_keys
from flowviz._widgets.common.state import Shown, State


def check_fit(asked: State, shown: Shown[Any, Any]) -> None:
    options, board = shown.options, shown.board
    given = check_keys(f"On the tab {asked.tab}, options", asked.options.get(asked.tab, {}), options.values)
    for name, choices in options.choices.items():
        if name in given and given[name] not in choices.values():
            offered = listing([*map(repr, choices.values())], 12)
            raise InputError(
                f"Here, the option {name} must be one of {offered}, not {shorten(repr(given[name]))}."
            )
    if asked.opens_at not in (None, shown.place):
        last = len(board.numbered) - 1
        raise InputError(
            "This view has no step {}, move {}. ".format(*asked.opens_at or ())
            + f"Choose one of its steps 0 to {last:,}, or leave both out."
        )
    if len(asked.zoom) > len(zoomable(board)):
        pictures = count(len(zoomable(board)), "picture")
        raise InputError(
            f"This view has {pictures} to zoom, but zoom lists {len(asked.zoom)}. Leave zoom out."
        )
