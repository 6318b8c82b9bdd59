"""What tracing a run gives. `flowviz.Trace` adds the methods that draw it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.network import Network
from flowviz._solver.cut import Cut
from flowviz._solver.flow import Flow
from flowviz._solver.variants import Traceable
from flowviz._text import card, count
from flowviz._trace.steps import Round, shown_counts

if TYPE_CHECKING:
    import pandas as pd


class Traced:
    """Everything that one run did. Its size is that of the search, not the network."""

    def __init__(
        self,
        flow: Flow,
        variant: Traceable,
        rounds: Sequence[Round],
        counts: np.ndarray,
        round_flows: np.ndarray,
        finished: bool,
    ) -> None:
        self._net, self._terminals = flow._net, flow._terminals
        self._flow, self._variant, self._rounds = flow, variant, tuple(rounds)
        self._counts, self._round_flows, self._finished = counts, round_flows, finished

    @property
    def network(self) -> Network:
        """The network that was searched."""
        return self._net

    @property
    def source(self) -> Any:
        """The source's label, or a list of several."""
        return self._flow.source

    @property
    def sink(self) -> Any:
        """The sink's label, or a list of several."""
        return self._flow.sink

    @property
    def algorithm(self) -> str:
        """The name of the algorithm that ran."""
        return self._variant.name

    @property
    def rounds(self) -> tuple[Round, ...]:
        """The rounds, in order. The last one of a finished run finds no path; push-relabel has two."""
        return self._rounds

    @property
    def finished(self) -> bool:
        """False if a hook stopped the run before the flow was known to be maximum."""
        return self._finished

    @property
    def value(self) -> float:
        """The maximum flow's value, or the flow so far if a hook stopped the run."""
        return self._flow.value

    @property
    def flow(self) -> Flow:
        """The maximum flow."""
        self._require_finished()
        return self._flow

    @property
    def cut(self) -> Cut:
        """The minimum cut nearest the source."""
        return self.flow.cut

    def to_frame(self) -> "pd.DataFrame":
        """List what each round did.

        Returns
        -------
        pandas.DataFrame
            A row per round, with the columns below.

        Notes
        -----
        Each count of edges adds up the edges at some nodes, so an edge can count once at each end.

        - `round`: its number, from 1.
        - `distance`: the number of edges on each of its paths. It is 0 in the last round.
        - `flow`: what it added to the flow.
        - `forward_depth`, `backward_depth`: the layers searched from the source, and from the sink.
        - `forward_edges`, `backward_edges`: the edges that those two searches scanned.
        - `next_forward_edges`, `next_backward_edges`: the edges at nodes that one search saw, but did
          not scan.
        - `intersection_edges`: the edges at the nodes where the two searches met.
        - `dfs_edges`: the edges that Dinitz's depth-first search for paths scanned.
        - `skipped_edges`: the edges at the nodes that the skip rule kept it out of.

        Push-relabel has the columns `round`, `flow`, `pushes` and `relabels`.

        Examples
        --------
        >>> import flowviz as fv
        >>> trace = fv.trace(fv.datasets.load("undo"), "s", "t")
        >>> trace.to_frame()[["round", "distance", "flow"]]
           round  distance  flow
        0      1         3     3
        1      2         7     2
        2      3         0     0
        """
        import pandas as pd

        has_paths = "distance" in (self._counts.dtype.names or ())
        return pd.DataFrame(
            {
                "round": np.arange(1, len(self._counts) + 1),
                **({"distance": self._counts["distance"]} if has_paths else {}),
                "flow": self._net._unit.amounts(self._round_flows),
                **{name: self._counts[name] for name in shown_counts(self._counts)},
            }
        )

    def __repr__(self) -> str:
        return f"<Trace of {self._summary()}>"

    def _repr_html_(self) -> str:
        return card(f"Trace of {self._summary()}", table=self.to_frame(), doubts=self._net._doubts)

    def _require_finished(self) -> None:
        if not self._finished:
            raise InputError(
                "A hook stopped this run, so it has no maximum flow, minimum cut or pictures. "
                "Use trace.value for the flow so far, or let the run finish."
            )

    def _summary(self) -> str:
        ending = "" if self._finished else ", stopped by a hook"
        return (
            f"{self.algorithm}: flow {self._flow._summary()} in {count(len(self._counts), 'round')}{ending}"
        )
