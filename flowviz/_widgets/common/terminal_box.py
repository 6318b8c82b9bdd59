"""A text box for a terminal, with suggestions that come from the kernel as the user types."""

import csv
import io
from collections.abc import Callable
from typing import Any

import ipywidgets

from flowviz._network.network import Network
from flowviz._text import label_text

_SUGGESTIONS = 12


class TerminalBox(ipywidgets.Combobox):
    """Calls `on_choice` as soon as the text names a node, or several with commas between them.

    Text that names none is passed on too, for its error, once nothing completes it or Enter is pressed.
    """

    def __init__(self, net: Network, title: str, on_choice: Callable[[Any], None]) -> None:
        super().__init__(description=title, placeholder="type a label", style={"description_width": "auto"})
        self.add_class("fv-terminal").add_class(f"fv-{title.lower().split()[0]}")
        self.net, self._on_choice, self._shown = net, on_choice, ""
        self._stands_for: Any = None
        self.observe(self._typed, "value")
        self.on_msg(lambda _widget, _content, _buffers: self._choose(self._terminal()))  # sent on Enter

    def show(self, terminal: Any) -> None:
        """Display a terminal that was chosen elsewhere. One that is being typed here is left alone."""
        if terminal == self._stands_for:
            return
        self._stands_for, text = terminal, io.StringIO()
        if isinstance(terminal, list):
            csv.writer(text, lineterminator="").writerow(map(label_text, terminal))
        self._shown = text.getvalue() or ("" if terminal is None else label_text(terminal))
        self.value = self._shown

    def _typed(self, _change: object) -> None:
        if self.value == self._shown:
            return
        self._shown = ""
        terminal = self._terminal()
        last = terminal[-1] if isinstance(terminal, list) else terminal
        typed = self.value.strip()
        stem = "" if not isinstance(terminal, list) else typed[: typed.rfind(",") + 1] + " "
        completions = self.net._labels.starting_with(typed, _SUGGESTIONS)
        more = [] if completions or not stem else self.net._labels.starting_with(str(last), _SUGGESTIONS)
        self.options = [*map(label_text, completions), *(stem + label_text(label) for label in more)]
        if self.net._labels.find(last) is not None or not self.options:
            self._choose(terminal)

    def _choose(self, terminal: Any) -> None:
        self._stands_for = terminal
        self._on_choice(terminal)

    def _terminal(self) -> Any:
        whole = self._label(self.value)
        if self.net._labels.find(whole) is not None or "," not in self.value:
            return whole
        return [
            self._label(part) for part in next(csv.reader(self.value.splitlines(), skipinitialspace=True))
        ]

    def _label(self, text: str) -> Any:
        """Return the label that is written as `text`, or else the text. Letter case only tells two apart."""
        if self.net._labels.find(text) is not None:
            return text
        text = text.strip()
        near = self.net._labels.starting_with(text, _SUGGESTIONS)
        alike = [label for label in near if label_text(label).casefold() == text.casefold()]
        exact = [label for label in alike if label_text(label) == text]
        return exact[0] if exact else alike[0] if len(alike) == 1 else text
