"""The run that an explorer shows, with what its tabs derive from it."""

from collections.abc import Callable
from typing import Any

from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._scenes.names import title_of
from flowviz._scenes.run.timeline import Timeline, make_timeline
from flowviz._solver.variants import Traceable, find_traceable
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced
from flowviz._tracing import exportable
from flowviz._widgets.common.download import Recipe, python_code


class Run:
    """One pair of terminals under one variant. Other variants are traced when a tab asks for them."""

    def __init__(
        self,
        net: Network,
        terminals: Terminals,
        variant: Traceable,
        progress: Callable[[str], None],
        net_code: str = "net",
    ) -> None:
        self.net, self.terminals, self.progress = net, terminals, progress
        self._net_code = net_code
        self._traces: dict[Traceable, Traced] = {}
        self._timelines: dict[Traceable, Timeline] = {}
        self.timeline = self.under(variant)
        self.trace = exportable(self._traces[variant])

    def under(self, variant: Traceable) -> Timeline:
        """Return the timeline of the same pair under any variant."""
        if variant not in self._timelines:

            def pulse(rounds: int) -> None:
                self.progress(f"Running {title_of(variant.name)}: round {rounds + 1:,}…")

            self._traces[variant] = record_within_limits(self.net, self.terminals, variant, pulse)
            self._timelines[variant] = make_timeline(self._traces[variant])
        return self._timelines[variant]

    def between(self, terminals: Terminals) -> "Run":
        """Return the run of the same variant between other terminals."""
        return Run(self.net, terminals, without_paths(self.trace._variant), self.progress, self._net_code)

    def recipe(
        self, function: str, *arguments: Any, variant: Traceable | None = None, **options: Any
    ) -> Recipe:
        """Say how to draw a figure of this run, or of its pair under another `variant`."""
        trace = self._traces[variant] if variant else self.trace
        return Recipe(function, trace, self.code_of(trace), arguments, tuple(options.items()))

    def code_of(self, trace: Traced) -> str:
        given = ", ".join(map(python_code, (trace.source, trace.sink, trace._variant)))
        if paths := trace._variant.paths:
            given += f", paths={list(paths)!r}"
        return f"fv.trace({self._net_code}, {given})"


def without_paths(method: Traceable) -> Traceable:
    """Paths that were given belong to one network and one pair."""
    return find_traceable(method.name) if method.paths else method
