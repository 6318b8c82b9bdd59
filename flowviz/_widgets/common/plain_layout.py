"""One layout for all controls that only the style sheet shapes. One each would be a third of the traffic."""

import ipywidgets

_shared: ipywidgets.Layout | None = None


def plain_layout() -> ipywidgets.Layout:
    """Never change it. The last explorer that closes also closes it."""
    global _shared
    if _shared is None or _shared.comm is None:
        _shared = ipywidgets.Layout()
    return _shared


def is_plain(widget: ipywidgets.Widget) -> bool:
    return widget is _shared
