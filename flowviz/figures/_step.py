"""One step of a run, as the explorer's Search tab shows it."""

from functools import cache, partial
from numbers import Integral

from matplotlib.figure import Figure

from flowviz._checks import whole
from flowviz._drawing.chart import Chart
from flowviz._drawing.picture import Panel
from flowviz._drawing.pseudocode import CODE_WIDTH, add_pseudocode
from flowviz._errors import InputError
from flowviz._scenes.names import title_of
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import about_run, step_pictures
from flowviz._scenes.run.timeline import make_timeline
from flowviz._sentence import together
from flowviz._solver.abilities import abilities_of
from flowviz._text import shorten
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker, Place, in_rows
from flowviz.figures._runs import finished, table_of, unused_by
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_CODE_FROM = 700  # a figure narrower than this has no room for the pseudocode


def step(
    trace: Traced,
    step: int,
    *,
    move: int = 0,
    view: str | None = None,
    residual: bool | str = False,
    counts: bool = False,
    show: str = "scanned",
    summed: bool = False,
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw one step of a run as the explorer shows it, with its pseudocode.

    Parameters
    ----------
    trace : Trace
        The run, from `flowviz.trace`.
    step : int
        The step, from 0. A negative one counts from the end.
    move : int
        Go on by so many moves of the depth-first search. The explorer shows both numbers beside its slider.
    view : one of "layers", "network", "levels", "map", optional
        What the picture shows, as in `search`. "levels" is the network, reduced to its level graph.
        The default is "layers". Push-relabel has only "network", with each node at its height.
    residual : one of False, True, "beside"
        On a small network, show the capacity that is left on each edge. "beside" shows the flow too.
    counts : bool
        Add the counts of edges and their bars. A network of over 30 nodes or 50 edges always has them.
    show, summed, layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has the counts of the rounds.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("undo"), "s", "t")
    >>> figure = fv.figures.step(trace, -1, view="network", residual=True)
    >>> float(figure.get_figwidth())
    6.9
    """
    if view is None:
        view = "network" if abilities_of(finished(trace)._variant).has_heights else "layers"
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption, unit))
    asked = Look(view, residual, show, summed, layout, counts)
    steps = Steps(trace, asked, maker)
    warn_of_unused("on this view of this network", **unused_by(steps.look, asked))
    return maker.figure(partial(steps.contents, steps.place(step, move)), table_of([trace]), steps.size)


class Steps:
    """The steps of a run, as the contents of one figure."""

    def __init__(self, trace: Traced, look: Look, maker: FigureMaker) -> None:
        self.timeline = make_timeline(finished(trace), look.counts is True, moves=True)
        self.look, self._words = look.checked_for(self.timeline.run), maker.words
        self._algorithm = maker.words.named(trace.algorithm, title_of(trace.algorithm))
        beside = self.look.residual == "beside"
        self._code_width = CODE_WIDTH if maker.width > _CODE_FROM and not beside else 0
        self._per_row, width = maker.columns(2 if beside else 1, 0.5)
        self.size = width, min(0.8 * (width - self._code_width), 340)
        self._drawn = cache(self._draw)

    def place(self, step: int, move: int) -> int:
        """Return where in the timeline a step is, or a move after it."""
        places = [*self.timeline.numbered, len(self.timeline.steps)]
        n_steps = len(places) - 1
        if not isinstance(step, Integral) or not -n_steps <= step < n_steps:
            raise InputError(f"This run has the steps 0 to {n_steps - 1}, not {shorten(repr(step))}.")
        place, following = places[step % n_steps : step % n_steps + 2]
        if place + whole("move", move, 0) >= following:
            raise InputError(f"After step {step}, move can be at most {following - place - 1}, not {move}.")
        return place + move

    def contents(self, index: int, width: float, height: float, every_key: bool = False) -> Contents:
        """With `every_key`, the legend serves all steps."""
        run, shown = self.timeline.run, self.timeline.steps[index]
        pictures, *under = self._drawn(width, height)
        panels = [*pictures, *(under[0] if under else ())]
        return Contents(
            in_rows(pictures, self._per_row),
            together(shown.caption, about_run(run, self.look)),
            together(self._algorithm, "·", shown.title),
            self._words.in_unit("amounts"),
            [panel for panel in panels if isinstance(panel, Chart)],
            index,
            every_key,
        )

    def _draw(self, width: float, height: float) -> list[list[Panel]]:
        rows = step_pictures(self.timeline.views, self.look, width - self._code_width, height)
        if self._code_width:
            add_pseudocode(
                rows[0][0], self.timeline.narrator.pseudocode, (step.line for step in self.timeline.steps)
            )
        return rows
