"""Each algorithm's narrator and picture."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from flowviz._drawing.picture import Picture
from flowviz._scenes.run.heights import heights_picture
from flowviz._scenes.run.narrate_dinitz import BalancedDinitz, Dinitz
from flowviz._scenes.run.narrate_heights import PushRelabel
from flowviz._scenes.run.narrate_paths import EdmondsKarp, FordFulkerson
from flowviz._scenes.run.narrator import Narrator
from flowviz._scenes.run.round_view import RoundView
from flowviz._trace.record import RunRecord


class Shown(NamedTuple):
    narrator: Callable[[RunRecord, bool], Narrator]
    picture: Callable[[Sequence[RoundView], float, float, bool], Picture] | None = None  # or a search's views


SHOWN = {
    "ford_fulkerson": Shown(FordFulkerson),
    "edmonds_karp": Shown(EdmondsKarp),
    "dinitz": Shown(lambda run, counts: (BalancedDinitz if run.two_ended else Dinitz)(run, counts)),
    "push_relabel": Shown(PushRelabel, heights_picture),
}


def narrator_of(run: RunRecord, counts: bool = False) -> Narrator:
    """Return a run's narrator. With `counts`, it counts edges on a small network too."""
    return SHOWN[run.abilities.name].narrator(run, counts)
