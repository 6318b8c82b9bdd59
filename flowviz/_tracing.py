"""`trace`, and the `Trace` that it returns: a traced run together with the renderers that export it."""

import os
from collections.abc import Iterable
from typing import Any

from flowviz._checks import flag
from flowviz._solver.variants import Variant
from flowviz._trace.recording import record_with_hooks
from flowviz._trace.traced import Traced


def trace(
    net: Any,
    source: Any,
    sink: Any,
    algorithm: str | Variant = "dinitz_opt",
    hooks: Any = None,
    *,
    paths: Iterable[Iterable[Any]] | None = None,
) -> "Trace":
    """Find a maximum flow, and record every step of the way.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    source, sink : label, or list or set of labels
        Where the flow starts, and where it ends. Several labels act as one terminal.
    algorithm : str or Variant
        "ford_fulkerson", "edmonds_karp", "dinitz", "dinitz_bi", "dinitz_reset", "dinitz_stamp",
        "dinitz_opt" or a `Variant`. The default is Dinitz's algorithm with a search from both ends.
        "push_relabel" is the textbook's, for up to 200 nodes. Its rounds have moves, but no layers or paths.
    hooks : Hooks, optional
        Your own functions, to be called during the run.
    paths : list of paths, optional
        Paths for "ford_fulkerson" to take first, each a list of labels from the source to the sink.
        It then goes on by itself.

    Returns
    -------
    Trace
        The record, to inspect, draw or export.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace([("s", "a", 3), ("a", "t", 2)], "s", "t", "edmonds_karp")
    >>> trace.rounds[0].paths
    (<Path carrying 2 through s, a, t>,)
    """
    return exportable(record_with_hooks(net, source, sink, algorithm, hooks, paths))


def exportable(run: Traced) -> "Trace":
    return Trace(run._flow, run._variant, run._rounds, run._counts, run._round_flows, run._finished)


class Trace(Traced):
    """The record of one run: every search, and every path that flow was sent along.

    `trace` makes one. A run consists of rounds. Each round searches for the sink, and then sends flow
    along one or more paths. The last round finds no path. The record's size is that of the searches,
    however large the network is.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("undo"), "s", "t")
    >>> trace.value, len(trace.rounds)
    (5, 3)
    """

    # The renderers are imported when they are called, so that tracing loads no plotting library.

    def to_html(
        self,
        path: str | os.PathLike[str],
        *,
        view: str | None = None,
        layout: str | None = None,
        exercise: bool = False,
        overwrite: bool = False,
    ) -> None:
        """Write one web page that steps through the run, and needs neither Python nor the internet.

        Parameters
        ----------
        path : str or path
            The file to write.
        view : one of "network", "levels", "layers", "map", optional
            The view that the page opens on. By default it suits the network's size.
        layout : one of "disk", "distances", "coordinates", optional
            Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.
        exercise : bool
            Show no solution, and let a student run the algorithm by hand.
        overwrite : bool
            Whether an existing file may be replaced.

        Examples
        --------
        >>> import flowviz as fv
        >>> import tempfile
        >>> trace = fv.trace(fv.datasets.load("undo"), "s", "t")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     trace.to_html(f"{folder}/lecture.html")
        ...     trace.to_html(f"{folder}/homework.html", exercise=True)
        """
        from flowviz._browser.page import write_exercise, write_page

        if flag("exercise", exercise):
            write_exercise(self, path, overwrite)
        else:
            write_page(self, path, view, layout, overwrite)

    def to_gif(
        self,
        path: str | os.PathLike[str],
        *,
        view: str | None = None,
        by: str = "step",
        residual: bool | str = False,
        layout: str | None = None,
        seconds: float = 1.5,
        overwrite: bool = False,
    ) -> None:
        """Write the run as an animation.

        Parameters
        ----------
        path : str or path
            The file to write.
        view : one of "network", "levels", "layers", "map", optional
            What the pictures show, as in `to_pdf`.
        by : one of "step", "move", "layer", "path", "round"
            How far the run moves from one picture to the next.
        residual : one of False, True, "beside"
            On a small network, show the capacity that is left on each edge. "beside" shows the flow too.
        layout : one of "disk", "distances", "coordinates", optional
            Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.
        seconds : float
            How long each picture stays, from 0.02 to 60.
        overwrite : bool
            Whether an existing file may be replaced.

        Examples
        --------
        >>> import flowviz as fv
        >>> import tempfile
        >>> trace = fv.trace([("s", "t", 2)], "s", "t")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     trace.to_gif(f"{folder}/run.gif", by="round", seconds=2)
        """
        from flowviz.figures._slides import Slides, write_gif

        write_gif(Slides(self, view, residual, layout), path, by, seconds, overwrite)

    def to_pdf(
        self,
        path: str | os.PathLike[str],
        *,
        view: str | None = None,
        by: str = "step",
        residual: bool | str = False,
        layout: str | None = None,
        overwrite: bool = False,
    ) -> None:
        """Write the run as slides.

        Parameters
        ----------
        path : str or path
            The file to write.
        view : one of "network", "levels", "layers", "map", optional
            What the pages show. The default is "network" for up to 200 nodes, and else "layers".
            "levels" is the network, reduced to its level graph.
        by : one of "step", "move", "layer", "path", "round"
            How far the run moves from one page to the next. "move" adds the depth-first search to the steps.
        residual : one of False, True, "beside"
            On a small network, show the capacity that is left on each edge. "beside" shows the flow too.
        layout : one of "disk", "distances", "coordinates", optional
            Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.
        overwrite : bool
            Whether an existing file may be replaced.

        Examples
        --------
        >>> import flowviz as fv
        >>> import tempfile
        >>> trace = fv.trace([("s", "t", 2)], "s", "t")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     trace.to_pdf(f"{folder}/slides.pdf", by="round")
        """
        from flowviz.figures._slides import Slides, write_pdf

        write_pdf(Slides(self, view, residual, layout), path, by, overwrite)
