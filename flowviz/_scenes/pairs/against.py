"""One pair's run beside another's, with why it costs more or less."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.bars import Row, Segment, bar_chart
from flowviz._drawing.board import Board, Step
from flowviz._drawing.chart import Axis
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Panel
from flowviz._scenes.keys import terminal_roles
from flowviz._scenes.run.timeline import Timeline
from flowviz._scenes.shading import Shading, as_drawn, atlas_for, shaded
from flowviz._text import count, factor, number
from flowviz._trace.record import Ended, Grew, RunRecord
from flowviz._trace.steps import searched

_SEARCHED = Key("scanned by the searches", "forward", "circle")
_PROBED = Key("scanned in finding paths", "probed", "square")
_NEVER = Key("never scanned", "untouched", "circle")
_PLAIN = Key("", "seen", "box")
_ALIKE = 1.5  # costs within this factor count as the same


class _Facts(NamedTuple):
    degree: int  # of the terminal with fewer edges
    paths: int  # in the recorded rounds
    rounds: int
    distance: int
    searched: int
    probed: int

    @property
    def work(self) -> int:
        return self.searched + self.probed


def against_board(
    own: Timeline, other: Timeline, name: str, layout: str | None, width: float = 410, height: float = 300
) -> Board:
    """Show all that two runs scan. `name` says what the other pair is."""
    graph, runs = own.run.graph, (own.run, other.run)
    atlas, facts = atlas_for(graph, layout), [_facts(run) for run in runs]
    drawn = [shaded(graph, [_shading(run)], atlas, width, height, _NEVER.text) for run in runs]
    for each, run, title in zip(drawn, runs, ("This pair", name.capitalize()), strict=True):
        each.picture.title = f"{title}: {_kind(run)}"
    legend = [*as_drawn([_SEARCHED, _PROBED, _NEVER], atlas), *(key for each in drawn for key in each.legend)]
    return Board(
        about=f"All rounds together, each node once. {drawn[0].about}{own.limit}",
        rows=[
            [each.picture for each in drawn],
            _charts(facts, ("this pair", name.partition(" ")[2]), 2 * width - 20),
        ],
        steps=[_verdict(facts[0], facts[1], name)],
        legend=list(dict.fromkeys(legend)),
    )


def _facts(run: RunRecord) -> _Facts:
    return _Facts(
        degree=min(map(run.graph.volume, run.terminals)),
        paths=sum(len(each.paths) for each in run.rounds),
        rounds=run.n_rounds,
        distance=run.rounds[0].distance,
        searched=int(searched(run.counts).sum()),
        probed=int(run.counts["dfs_edges"].sum()),
    )


def _kind(run: RunRecord) -> str:
    hubs = sum(
        run.graph.volume(nodes) >= 10 * run.graph.n_arcs / run.graph.n_nodes for nodes in run.terminals
    )
    return ("no hub at either end", "a hub at one end", "hubs at both ends")[hubs]


def _shading(run: RunRecord) -> Shading:
    reach = np.zeros(run.graph.n_nodes, dtype=np.int64)
    for ended in (event for each in run.rounds for event in each.each(Ended)):
        reach[ended.probed] = np.maximum(reach[ended.probed], ended.probes)
    scanned = np.unique(np.concatenate([grew.scanned for each in run.rounds for grew in each.each(Grew)]))
    reach[scanned] = run.graph.degrees(scanned)
    probed = np.setdiff1d(np.flatnonzero(reach), scanned)
    return Shading([(probed, _PROBED), (scanned, _SEARCHED)], terminal_roles(run.terminals), reach=reach)


def _charts(both: list[_Facts], names: Sequence[str], width: float) -> list[Panel]:
    """Draw a small chart for each fact, with a bar for each pair."""
    facts = {
        "smaller degree": [[Segment(each.degree, _PLAIN)] for each in both],
        "paths": [[Segment(each.paths, _PLAIN)] for each in both],
        "edges scanned": [
            [Segment(each.searched, _SEARCHED), Segment(each.probed, _PROBED)] for each in both
        ],
    }
    charts: list[Panel] = []
    for title, bars in facts.items():
        rows = [Row("" if charts else name, parts) for name, parts in zip(names, bars, strict=True)]
        rows = [row._replace(note=number(row.length)) for row in rows]
        charts.append(bar_chart("facts", rows, Axis(title, holds="counts"), width * (0.3 if charts else 0.4)))
    return charts


def _verdict(own: _Facts, other: _Facts, name: str) -> Step:
    if max(own.work, other.work) <= _ALIKE * min(own.work, other.work):
        text = f"It scans {count(own.work, 'edge')}, against {number(other.work)}."
        return Step(f"This pair costs about as much as {name}", text)
    dearer = own.work > other.work
    title = f"This pair costs {factor(own.work, other.work)} as much as {name}"
    if not dearer:
        title = f"{name.capitalize()} costs {factor(other.work, own.work)} as much as this one"

    def explains(fact: str) -> bool:
        more, less = (getattr(each, fact) for each in ((own, other) if dearer else (other, own)))
        return bool(more > less and (fact == "distance" or more >= _ALIKE * less))

    paths = f"{count(own.paths, 'path')} to find, against {number(other.paths)}"
    reasons = {
        "degree": f"Its smaller end has {count(own.degree, 'edge')}, against {number(other.degree)}.",
        "paths": f"There {'is' if own.paths == 1 else 'are'} {paths}.",
        "rounds": f"It takes {count(own.rounds, 'round')}, against {other.rounds:,}.",
        "distance": f"Its ends are {count(own.distance, 'step')} apart, against {other.distance:,}.",
    }
    told = [reason for fact, reason in reasons.items() if explains(fact)]
    if not told:
        more = "more" if dearer else "fewer"
        told = [f"The pairs look alike, but its searches pass through nodes with {more} edges."]
    in_paths = abs(own.probed - other.probed) > abs(own.searched - other.searched)
    part = "finding the paths" if in_paths else "the breadth-first searches"
    return Step(title, f"{' '.join(told)} Most of the difference is in {part}.")
