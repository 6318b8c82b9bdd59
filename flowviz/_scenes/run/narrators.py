"""Each algorithm's narrator and picture."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from flowviz._drawing.picture import Picture
from flowviz._scenes.run.heights import heights_picture
from flowviz._scenes.run.narrate_dinitz import BalancedDinitzNarrator, DinitzNarrator
from flowviz._scenes.run.narrate_heights import PushRelabelNarrator
from flowviz._scenes.run.narrate_paths import EdmondsKarpNarrator, FordFulkersonNarrator
from flowviz._scenes.run.narrator import Narrator
from flowviz._scenes.run.round_view import RoundView
from flowviz._trace.record import RunRecord


class Presentation(NamedTuple):
    narrator: Callable[[RunRecord, bool], Narrator]
    picture: Callable[[Sequence[RoundView], float, float, bool], Picture] | None = None  # or a search's views


PRESENTATIONS = {
    "ford_fulkerson": Presentation(FordFulkersonNarrator),
    "edmonds_karp": Presentation(EdmondsKarpNarrator),
    "dinitz": Presentation(
        lambda run, counts: (BalancedDinitzNarrator if run.two_ended else DinitzNarrator)(run, counts)
    ),
    "push_relabel": Presentation(PushRelabelNarrator, heights_picture),
}


def narrator_of(run: RunRecord, counts: bool = False) -> Narrator:
    """Return a run's narrator. With `counts`, it counts edges on a small network too."""
    return PRESENTATIONS[run.abilities.name].narrator(run, counts)
