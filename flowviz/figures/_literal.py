"""Text that stays as typed, whether matplotlib or LaTeX sets it."""

import re
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from flowviz.figures._fonts import families_for, width_of

SMALLEST_POINTS = 6

# LaTeX's default font has other signs in the places of the first four, and pdfLaTeX refuses the others.
MISPRINTED = {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    "∞": r"\ensuremath{\infty}",
    "≈": r"\ensuremath{\approx}",
}
_UNPRINTABLE = re.compile("[\0-\t\v-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")  # XML refuses most of them
_COMMANDS = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_ESCAPES = str.maketrans(MISPRINTED | _COMMANDS | {sign: f"\\{sign}" for sign in "&%$#_{}"})


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


class Literal(Text):
    """Once its text is replaced, as by `set_title`, it behaves like any other `Text`."""

    typed = ""
    room: float | Axes | None = None  # it wraps at this width in points, or at that of these axes

    def set_text(self, s: Any) -> None:
        super().set_text(_UNPRINTABLE.sub("\ufffd", s.replace("\t", " ")) if isinstance(s, str) else s)

    def keep_width(self) -> None:
        """Stop following the axes. A picture shrinks under a longer title, which would then wrap again."""
        if isinstance(self.room, Axes):
            self.room = self._get_wrap_line_width()

    def get_parse_math(self) -> bool:
        return self.get_text() != self.typed and super().get_parse_math()

    def get_usetex(self) -> bool:
        """Scripts that LaTeX would stop at are left to matplotlib."""
        foreign = self.get_text() == self.typed and any(
            sign > "ÿ" and sign not in "–…→↓" for sign in escaped(self.typed)
        )
        return super().get_usetex() and not foreign

    def _get_wrapped_text(self) -> str:
        if self.get_text() != self.typed:
            return super()._get_wrapped_text()  # type: ignore[misc]
        usetex = super().get_usetex()
        self._usetex = False  # or matplotlib would not wrap
        text = super()._get_wrapped_text()  # type: ignore[misc]
        self._usetex = usetex
        figure: Any = self.get_figure(root=True)
        return escaped(text) if self.get_usetex() or hasattr(figure.canvas, "print_pgf") else text

    def _get_wrap_line_width(self) -> float:
        if isinstance(self.room, Axes):
            return 70 * self.room.bbox.width / self.room.figure.dpi  # a little less than all
        return self.room or super()._get_wrap_line_width()  # type: ignore[misc]

    def _get_rendered_text_width(self, text: str) -> float:
        return width_of(text, self.get_fontproperties())


def literal(text: Text, room: float | Axes | None = None) -> None:
    """Keep a text that matplotlib has made as it is typed, and wrap it where it is wider than `room`."""
    text.__class__ = Literal
    assert isinstance(text, Literal)
    text.set_text(text.get_text())
    text.typed, text.room = text.get_text(), room
    text.set_wrap(room is not None)
    readable(text)


def readable(text: Text) -> None:
    text.set_fontfamily(families_for(text.get_text()))
    text.set_fontsize(max(float(text.get_fontsize()), SMALLEST_POINTS))


class Name(Literal):
    """Text inside a panel. It is left out where it would cover an earlier one, as when the panel shrinks."""

    def __init__(self, x: float, y: float, text: str, earlier: "list[Name]", **style: Any) -> None:
        super().__init__(x, y, text, **style)
        self.typed, self._earlier = self.get_text(), tuple(earlier)
        self._covers: Bbox | None = None
        self.set_in_layout(False)
        readable(self)

    def draw(self, renderer: RendererBase) -> None:
        # A line's box is a little larger than its ink.
        self._covers = box = self.get_window_extent(renderer).padded(-1)
        if box.count_overlaps([name._covers for name in self._earlier if name._covers is not None]):
            self._covers = None
        else:
            super().draw(renderer)
