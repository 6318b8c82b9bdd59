"""The race of two variants as a figure."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flowviz._checks import whole
from flowviz._errors import InputError
from flowviz._scenes.run.race import clock, race_legend, race_pictures, standings
from flowviz._scenes.run.timeline import make_timeline
from flowviz._solver.variants import Variant, find_variant
from flowviz._text import count
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced
from flowviz.figures._sheet import Sheet
from flowviz.figures._traces import checked, table_of


def race(
    trace: Traced,
    against: Traced | str | Variant,
    *,
    scanned: int | None = None,
    size: str | float = "double",
    ax: Axes | None = None,
) -> Figure:
    """Draw two variants once each has scanned so many edges; by default, as the quicker one finishes.

    `against` is a variant, or a trace of the same terminals.
    """
    net, terminals = checked(trace)._net, trace._terminals
    if not isinstance(against, Traced):
        against = record_within_limits(net, terminals, find_variant(against))
    if checked(against)._net is not net or not all(map(np.array_equal, against._terminals, terminals)):
        raise InputError("A race needs the same network and terminals on both sides. Pass a variant's name.")
    lanes = make_timeline(trace), make_timeline(against)
    finishes = [int(clock(lane)[-1]) for lane in lanes]
    now = min(finishes) if scanned is None else min(whole("scanned", scanned, 0), max(finishes))
    sheet = Sheet(size, ax)
    _, width = sheet.columns(2)
    pictures = race_pictures(lanes, np.array([now]), width, min(0.65 * width, 300))
    sheet.add_panels([(picture, 0) for picture in pictures])
    sheet.add_legend(race_legend(lanes, pictures, 0))
    sheet.add_sentence(f"The clock stands at {count(now, 'edge')}. {standings(now, finishes) if now else ''}")
    return sheet.figure(table_of([trace, against]))
