"""The one way to build a figure: panels into axes, with matplotlib's titles, legend and layout."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.legend import Legend
from matplotlib.transforms import Bbox

from flowviz._drawing.board import Board
from flowviz._drawing.chart import Chart
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import text_width
from flowviz._drawing.picture import Panel, Picture
from flowviz._drawing.step_legends import keys_on
from flowviz._errors import InputError
from flowviz._sentence import Words, together
from flowviz._text import count
from flowviz.figures._draw_chart import draw_chart, make_room_for_notes
from flowviz.figures._draw_picture import draw_picture, make_blank
from flowviz.figures._legend import LegendUnder, handles_of, keep_literal, legend_options
from flowviz.figures._literal import Literal, escaped, literal
from flowviz.figures._print_figure import PrintFigure, show_once
from flowviz.figures._style import print_style
from flowviz.figures._targets import Grid, SeveralAxes, inches_of, target_for, units
from flowviz.figures._wording import Wording

if TYPE_CHECKING:
    import pandas as pd

Place = Axes | Sequence[Axes] | FigureBase | None  # what `ax` may be
Size = tuple[float, float]

_GAP, _LETTERING = 12, 75  # in units: between two pictures, and what titles and a legend usually take
_LOWEST_GAUGED = 110  # a picture that would be lower does without its gauge
_NARROW = 3.5  # inches: a title with less room is no larger than the text
_USUAL_LABELS = 0.3  # inches that an author leaves beside an axes


@dataclass
class Contents:
    """All that one figure shows."""

    rows: Sequence[Sequence[Panel]]
    caption: Words
    title: Words = ""  # of the whole
    legend_title: str = ""
    gauges: Sequence[Chart | None] = ()  # one goes under each of the first pictures
    step: int = 0
    has_every_key: bool = False  # then the legend serves all steps

    @classmethod
    def of(cls, board: Board) -> "Contents":
        """Take a board's first step."""
        title, caption, *_ = board.steps[0]
        return cls(board.rows, together(caption, board.about), title, board.legend_title)

    @property
    def legend(self) -> list[Key]:
        shown = [panel for pair in self.panels for panel in pair if panel]
        return keys_on(shown, None if self.has_every_key else self.step)

    @property
    def panels(self) -> list[tuple[Panel, Chart | None]]:
        return list(zip_longest([panel for row in self.rows for panel in row], self.gauges))


class FigureMaker:
    """Checks where a figure is to go, before anything is computed. `width` and `height` are in units."""

    def __init__(self, size: str | float, ax: Place, words: Wording, style: Mapping[str, float] = {}) -> None:
        self.words, self._style = words, style
        with print_style(style):
            self._target = target_for(size, ax)
            self.width, self.height = (
                units(self._target.width) - _GAP,
                units(self._target.height) - _LETTERING,
            )
        self.is_ours = ax is None
        self._lettering: list[Artist] = []

    def let_grow(self) -> None:
        """Lift the limit on the height of a figure of our own."""
        self._target.height = self.height = math.inf

    def columns(self, n_pictures: int, shape: float, narrowest: float = 340) -> tuple[int, float]:
        """Return how many pictures stand side by side, and their width. They are `shape` times as high."""

        def width(per_row: int) -> float:
            return max((self.width + _GAP) / per_row - _GAP, 60)

        def size(per_row: int) -> float:
            return min(width(per_row), self.height / math.ceil(n_pictures / per_row) / shape)

        per_row = max(1, min(n_pictures, int((self.width + _GAP) // (narrowest + _GAP))))
        if self.height < math.inf:
            per_row = max(range(1, n_pictures + 1), key=size)
        return per_row, width(per_row)

    def figure(
        self,
        describe: Contents | Callable[[float, float], Contents],
        table: "pd.DataFrame",
        size: Size = (0, 0),
    ) -> Figure:
        """Pictures are described twice: at the `size` that suits them, and at what the layout leaves."""
        contents = describe if isinstance(describe, Contents) else describe(*size)
        self._titles(contents)  # a wrong option must leave the user's axes untouched
        self._keys(contents)
        self.words.check_labels()
        with print_style(self._style):
            self._axes = self._target.axes_for(contents.rows)
            self._titled = {
                ax for ax in (*self._axes, self._target.host) if isinstance(ax, Axes) and ax.get_title()
            }
            self._begin(contents)
            self._target.plan(self._heights(contents))
            if not self.is_ours or any(isinstance(panel, Picture) for panel, _ in contents.panels):
                self._take_room()
                self._target.fit(self._heights(contents))
            if not isinstance(describe, Contents):
                gauged = self._picture_size(contents)[1] >= _LOWEST_GAUGED
                self.picture_size = self._picture_size(contents if gauged else replace(contents, gauges=()))
                contents = describe(*self.picture_size)
                contents = contents if gauged else replace(contents, gauges=())
                self._letter(contents)
            self._finish(contents)
        return self._with(table, contents)

    def turn(self, contents: Contents) -> None:
        """Show other contents of the same shape, and leave every panel in its place."""
        with matplotlib.rc_context({"figure.autolayout": False, "figure.constrained_layout.use": False}):
            self._target.root.set_layout_engine(None)  # "none" would draw each page twice
        with print_style(self._style):
            self._unletter()
            for ax in self._axes:
                ax.clear()
            self._begin(contents)
            self._finish(contents)

    def _picture_size(self, contents: Contents) -> Size:
        """Return the size that the layout has left for each picture."""
        sizes = [
            (units(inches_of(ax)[0]), units(inches_of(ax)[1]) - (gauge.full_height if gauge else 0))
            for ax, (panel, gauge) in zip(self._axes, contents.panels, strict=True)
            if isinstance(panel, Picture)
        ]
        return max(round(min(w for w, _ in sizes)), 90), max(round(min(h for _, h in sizes)), 75)

    def _begin(self, contents: Contents) -> None:
        for ax, (panel, _) in zip(self._axes, contents.panels, strict=True):
            if isinstance(panel, Chart):
                draw_chart(ax, panel, contents.step)
            else:
                make_blank(ax)
        self._letter(contents)

    def _finish(self, contents: Contents) -> None:
        for ax in filter(None, (*self._axes, self._target.host)):
            for title in (each for each in ax.get_children() if isinstance(each, Literal)):
                title.keep_width()
        for ax, (panel, gauge) in zip(self._axes, contents.panels, strict=True):
            if isinstance(panel, Chart):
                make_room_for_notes(ax, panel)
            elif isinstance(panel, Picture):
                draw_picture(ax, panel, contents.step, gauge.full_height if gauge else 0)
                if gauge:
                    _add_gauge(ax, gauge, panel.height, contents.step)

    def _heights(self, contents: Contents) -> list[float]:
        gauge = max((each.full_height for each in contents.gauges if each), default=0)
        return [
            (max(panel.height for panel in row) + gauge * isinstance(row[0], Picture)) / units(1)
            for row in contents.rows
        ]

    def _titles(self, contents: Contents) -> tuple[str, list[str]]:
        """Return the title of the whole, and those of the panels."""
        given, titles = self.words.title, [str(panel.title) for panel, _ in contents.panels]
        if given == "":
            return "", [""] * len(titles)
        if given is not None and not isinstance(given, str):
            if len(given) != len(titles):
                raise InputError(
                    f"This figure has {count(len(titles), 'panel')}. Give as many titles, or one."
                )
            return "", list(given)
        if len(titles) == 1:
            return "", [given or titles[0] or str(contents.title)]
        if given and isinstance(self._target, SeveralAxes):
            raise InputError("With a list of Axes, title must be a list too. For the whole, use suptitle.")
        return given or str(contents.title), titles

    def _keys(self, contents: Contents) -> list[Key]:
        keys = [self.words.key(key) for key in contents.legend]
        return keys if self.words.legend else []

    def _title_style(self, contents: Contents) -> dict[str, Any]:
        settings, style = matplotlib.rcParams, dict[str, Any]()
        if self.is_ours and settings["axes.titley"] is None and not settings["xtick.labeltop"]:
            style["y"] = 1  # or matplotlib would measure all tick labels again and again, to keep off them
        return style | self._title_size("axes.titlesize", len(contents.rows[0]))

    def _title_size(self, setting: Any, n_in_a_row: int) -> dict[str, Any]:
        is_crowded = self.is_ours and self._target.width < _NARROW * n_in_a_row
        is_in_points = not isinstance(matplotlib.rcParams[setting], str)
        return {"size": "medium"} if is_crowded and not is_in_points else {}

    def _unletter(self) -> None:
        while self._lettering:
            self._lettering.pop().remove()

    def _letter(self, contents: Contents) -> None:
        """Set the titles, the legend and any caption, in place of those from an earlier try."""
        self._unletter()
        host, (whole, titles) = self._target.host, self._titles(contents)
        for ax, title in (*zip(self._axes, titles, strict=True), (host, whole)):
            if isinstance(ax, Axes) and title and (ax not in self._titled or self.words.title):
                literal(ax.set_title(title, **self._title_style(contents)), ax)
            elif isinstance(ax, FigureBase) and title:
                literal(
                    ax.suptitle(title, **self._title_size("figure.titlesize", 1)), 72 * self._target.width - 8
                )
        under = [host] if isinstance(host, Axes) else self._axes[-len(contents.rows[-1]) :]
        if isinstance(self._target, SeveralAxes):
            under = sorted(self._axes, key=lambda ax: round(ax.bbox.y0))
        room, keys, legend = 72 * self._target.width - 8, self._keys(contents), None
        if keys:
            self._lettering += (handles := handles_of(keys, under[0]))
            entries = handles, [key.text for key in keys]
            options = legend_options(keys, contents.legend_title, room)
            if isinstance(host, FigureBase) and not self.words.caption:
                legend = host.legend(*entries, loc="outside lower center", **options)
            else:
                legend = self._hang(
                    LegendUnder(under[0], *entries, loc="upper center", **options), under, None
                )
                under[0].legend_, legend._remove_method = legend, under[0]._remove_legend  # type: ignore[attr-defined]
            keep_literal(legend, room)
            self._lettering.append(legend)
        if self.words.caption:
            painted = LegendUnder(
                under[0], [], [], loc="upper center", title=_tidy(contents.caption), frameon=False
            )
            self._lettering.append(under[0].add_artist(self._hang(painted, under, legend)))
            painted.set_clip_on(False)
            painted.get_title().set_multialignment("left")
            keep_literal(painted, room - 10)  # its own margins

    def _hang(self, legend: LegendUnder, under: list[Axes], upper: Legend | None) -> Legend:
        legend.hang(self._axes if isinstance(self._target, Grid) else under, upper)
        return legend

    def _take_room(self) -> None:
        """Without a layout engine, the axes themselves give up the room for a legend and for long names."""
        if self._target.root.get_layout_engine() is not None:
            return
        hanging = [each for each in self._lettering if isinstance(each, LegendUnder)]
        below = sum(each.get_window_extent().height + 6 for each in hanging)
        own = [self._target.host] if isinstance(self._target.host, Axes) else self._axes
        floor = min(ax.bbox.y0 for ax in own)
        for ax in own:
            labels = ax.yaxis.get_tightbbox()
            beside = max((labels.width if labels else 0) - _USUAL_LABELS * ax.figure.dpi, 0)
            _shrink(ax, beside, below if ax.bbox.y0 < floor + 1 else 0)

    def _with(self, table: "pd.DataFrame", contents: Contents) -> Figure:
        """Attach the numbers and the caption. The user's own figure gathers the captions of all its parts."""
        figure, title = self._target.root, f"{contents.title}. " if contents.title else ""
        caption = _tidy(f"{title}{contents.caption}")
        figure.table = table
        figure.caption = _tidy(f"{getattr(figure, 'caption', '')} {escaped(caption)}")
        if not isinstance(figure, PrintFigure):
            show_once(figure)
        elif not self.words.caption:
            figure.shown_caption = _tidy(contents.caption)
        return figure


def in_rows(pictures: Sequence[Panel], per_row: int) -> list[list[Panel]]:
    return [list(pictures[start : start + per_row]) for start in range(0, len(pictures), per_row)]


def _add_gauge(ax: Axes, gauge: Chart, top: float, step: int) -> None:
    left = 8 + max((text_width(name, 12) for name in gauge.y.names.values()), default=0)
    inset = ax.inset_axes((left, top, gauge.width - left - 14, gauge.height), transform=ax.transData)
    inset.set(in_layout=False, facecolor="none")
    draw_chart(inset, gauge, step)
    inset.set_xlim(gauge.x_limits(gauge.width - left - 14))


def _shrink(ax: Axes, from_left: float, from_below: float) -> None:
    box = ax.get_position()
    taken = np.minimum(np.array([from_left, from_below]) / ax.figure.bbox.size, np.divide(box.size, 2))
    ax.set_position(Bbox([box.min + taken, box.max]))
    ax.set_in_layout(True)


def _tidy(text: Words) -> str:
    return " ".join(str(text).split())
