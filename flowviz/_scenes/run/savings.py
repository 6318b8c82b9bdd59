"""What each switch saves, including the clearing and resetting that the search space does not show."""

from collections.abc import Mapping

import numpy as np

from flowviz._drawing.board import TextTable
from flowviz._scenes.names import title_of
from flowviz._scenes.run import bars
from flowviz._text import factor, number
from flowviz._trace.record import Pushed, RunRecord
from flowviz._trace.steps import visited

SWITCH_TITLES = {
    "bidirectional": "bidirectional search",
    "lazy_reset": "lazy reset",
    "time_stamps": "time stamps",
    "skip": "skip rule",
}


def work_table(runs: Mapping[str, RunRecord]) -> TextTable:
    """List what some runs cost, besides their work too."""
    rows = []
    for name, run in runs.items():
        variant = run.method
        parts = [
            _scanned(run, variant.skip),
            _cleared(run, variant.time_stamps),
            _reset(run, variant.lazy_reset),
        ]
        rows.append([f"{name}: {title_of(variant.name)}", *map(number, [*parts, sum(parts)])])
    return TextTable(
        "All that one flow costs", ["side", "work", "labels cleared", "edges reset", "total"], rows
    )


def savings_table(unidirectional: RunRecord, bidirectional: RunRecord) -> TextTable:
    """Turn the switches on one after the other, in the paper's order."""
    plain, balanced = _scanned(unidirectional, False), _scanned(bidirectional, False)
    changes = {
        "bidirectional": ("work", plain, balanced),
        "lazy_reset": ("edges reset", _reset(bidirectional, False), _reset(bidirectional, True)),
        "time_stamps": ("labels cleared", _cleared(bidirectional, False), 0),
        "skip": ("work", balanced, _scanned(bidirectional, True)),
    }
    start = total = plain + _reset(bidirectional, False) + _cleared(bidirectional, False)
    rows = []
    for switch, (what, before, after) in changes.items():
        total -= before - after
        rows.append([SWITCH_TITLES[switch], what, *map(number, (before, after, total)), factor(start, total)])
    header = ["switch", "changes the", "from", "to", "total left", "saving over Dinitz"]
    return TextTable(
        "What each switch saves on this pair, turned on in the paper's order", header, rows, text_columns=2
    )


def _scanned(run: RunRecord, skip: bool) -> int:
    """Count what a run would scan with or without the skip rule, whichever way it was traced."""
    counts = bars.summed(run.counts)
    return int(visited(counts) + (-counts["dfs_next_forward_edges"] if skip else counts["skipped_edges"]))


def _cleared(run: RunRecord, time_stamps: bool) -> int:
    return 0 if time_stamps else run.graph.n_nodes * run.n_rounds


def _reset(run: RunRecord, lazily: bool) -> int:
    if not lazily:
        return run.graph.n_arcs
    used = np.concatenate(
        [
            np.fromiter(run.flow.tally_as_run.pushed, np.intp),
            *(push.arcs for each in run.rounds for push in each.each(Pushed)),
        ]
    )
    return 2 * len(np.unique(run.graph.arcs.edge[used] >> 1))
