"""Using a widget as its page does: through its children, their traits, and the messages of the browser."""

import hashlib
import html
import io
import re
from itertools import pairwise

import ipywidgets

from flowviz._widgets.common.download import Download
from flowviz._widgets.common.screen import Screen
from flowviz._widgets.flow.explorer import Explorer


def parts(widget):
    """List what a widget holds, without the insides of an explorer that it has opened."""
    for child in getattr(widget, "children", ()):
        yield child
        if not isinstance(child, Explorer):
            yield from parts(child)
    yield from [widget.screen] if hasattr(widget, "screen") else []


def first(widget, kind):
    return next((part for part in parts(widget) if isinstance(part, kind)), None)


def control(widget, description):
    return next(part for part in parts(widget) if getattr(part, "description", None) == description)


def tabs(widget):
    return first(widget, ipywidgets.Tab)


def screen(widget):
    return first(widget, Screen)


def opened(widget):
    return first(widget, Explorer)


def status_line(widget):
    """It stands just above the picture."""
    rows = widget.children[0].children
    return next(above for above, row in pairwise(rows) if first(row, Screen)).value


def send(widget, **message):
    """Send what a click on a `node`, a row to `open` or an `edit` of the sheet would."""
    screen(widget)._handle_custom_msg(message, [])


def settled(widget):
    widget._settle()
    return widget


def open_tab(widget, title):
    tabs(widget).selected_index = tabs(widget).titles.index(title)
    return settled(widget)


def press(widget, description):
    control(widget, description).click()
    return settled(widget)


def edit(explorer, **gesture):
    send(explorer, edit=gesture)
    return settled(explorer)


def line_of_python(widget):
    shown = first(settled(widget), Download).children[-1].value
    return html.unescape(re.search("<code>(.*)</code>", shown)[1])


def pixels(figure):
    figure.savefig(image := io.BytesIO(), format="raw", dpi=40)
    return hashlib.sha256(image.getvalue()).hexdigest()
