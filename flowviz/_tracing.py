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
    """Find a maximum flow and record how: every layer, meeting, skipped edge and augmenting path.

    `algorithm` is "ford_fulkerson", "edmonds_karp", or a variant of Dinitz's algorithm. Ford-Fulkerson takes
    any `paths` first, each a list of labels from source to sink, and then goes on by itself.

    >>> from flowviz import Network
    >>> trace(Network.from_edges([("a", "b", 3), ("b", "c", 2)]), "a", "c").rounds[0].paths
    (<Path carrying 2 through a, b, c>,)
    """
    return exportable(record_with_hooks(net, source, sink, algorithm, hooks, paths))


def exportable(run: Traced) -> "Trace":
    return Trace(run._flow, run._variant, run._rounds, run._counts, run._round_flows, run._finished)


class Trace(Traced):
    """Everything that one run did. Its size is that of the search, not the network."""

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
        """Write one page that steps and plays, with the bars and the cut. It needs no Python or network.

        It opens on `view`: "layers", "network" or "map". A map's `layout` is "disk" or "coordinates".
        With `exercise`, the page shows no solution, and lets a student run the algorithm by hand.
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
        """Write an animation with `seconds` per picture. The other options are those of `to_pdf`."""
        from flowviz.figures._slides import slides_of, write_gif

        write_gif(slides_of(self, view, residual, layout), path, by, seconds, overwrite)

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
        """Write slides: a page per "step", "layer", "path" or "round".

        `view` is "layers", "network" or "map", and a map's `layout` is "disk" or "coordinates".
        With `residual`, a small network's edges show their residual capacity. "beside" shows both.
        """
        from flowviz.figures._slides import slides_of, write_pdf

        write_pdf(slides_of(self, view, residual, layout), path, by, overwrite)
