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
    rounds: int
    distance: int
    searched: int
    probed: int
    last: int  # the edges that the last round scans, to prove the cut
    closed_in: int  # the nodes of the side that ran out then

    @property
    def work(self) -> int:
        return self.searched + self.probed


class _Cause(NamedTuple):
    """A fact that can make a pair hard."""

    axis: str
    noun: str
    phrase: str  # with a place for the amount
    effect: str  # of having more of it

    def brief(self, amount: int) -> str:
        return self.phrase.format(count(amount, self.noun))


_CAUSES = {
    "degree": _Cause(
        "smaller degree",
        "edge",
        "{} at its smaller end",
        "More edges there start wider searches, and fit more paths.",
    ),
    "distance": _Cause(
        "distance",
        "step",
        "ends {} apart",
        "The further apart they are, the more each search covers before they meet.",
    ),
    "rounds": _Cause("rounds", "round", "{}", "Each round searches anew."),
    "closed_in": _Cause(
        "nodes cut off",
        "node",
        "{} behind its cut",
        "The last round scans them all, to show that no path is left.",
    ),
}


def against_board(
    own: Timeline, other: Timeline, name: str, layout: str | None, width: float = 410, height: float = 300
) -> Board:
    """Show all that two runs scan. `name` says what the other pair is."""
    graph, runs = own.run.graph, (own.run, other.run)
    atlas, facts = atlas_for(graph, layout), [_facts(run) for run in runs]
    drawn = [shaded(graph, [_shading(run)], atlas, width, height, _NEVER.text) for run in runs]
    cause = _cause(*facts)
    for each, own_facts, title in zip(drawn, facts, ("This pair", name.capitalize()), strict=True):
        each.picture.title = f"{title}: {_CAUSES[cause].brief(getattr(own_facts, cause))}"
    legend = [*as_drawn([_SEARCHED, _PROBED, _NEVER], atlas), *(key for each in drawn for key in each.legend)]
    return Board(
        about=f"Over all rounds, a node has the colour of what scanned it more. {drawn[0].about}{own.limit}",
        rows=[
            [each.picture for each in drawn],
            _charts(facts, cause, ("this pair", name.partition(" ")[2]), 2 * width - 20),
        ],
        steps=[_verdict(facts[0], facts[1], cause, name)],
        legend=list(dict.fromkeys(legend)),
    )


def _facts(run: RunRecord) -> _Facts:
    last = run.rounds[-1].each(Grew)
    return _Facts(
        degree=min(map(run.graph.volume, run.terminals)),
        rounds=run.n_rounds,
        distance=run.rounds[0].distance,
        searched=int(searched(run.counts).sum()),
        probed=int(run.counts["dfs_edges"].sum()),
        last=int(searched(run.counts[-1])),
        closed_in=sum(len(grew.scanned) for grew in last if grew.side == last[-1].side),
    )


def _cause(own: _Facts, other: _Facts) -> str:
    """Choose the fact that best explains why one pair costs more."""
    cheap, dear = sorted((own, other), key=lambda each: each.work)
    if 2 * (dear.last - cheap.last) > dear.work - cheap.work > 0 and dear.closed_in > cheap.closed_in:
        return "closed_in"
    ratios = {fact: max(getattr(dear, fact), 1) / max(getattr(cheap, fact), 1) for fact in _CAUSES}
    ratios["distance"] **= 2  # even on a plane, a search twice as deep covers four times as much
    return max(("degree", "distance", "rounds"), key=ratios.__getitem__)


def _shading(run: RunRecord) -> Shading:
    reach, probes, scans = np.zeros((3, run.graph.n_nodes), dtype=np.int64)
    for each in run.rounds:
        for ended in each.each(Ended):
            reach[ended.probed] = np.maximum(reach[ended.probed], ended.probes)
            probes[ended.probed] += ended.probes
        for grew in each.each(Grew):
            reach[grew.scanned] = degrees = run.graph.degrees(grew.scanned)
            scans[grew.scanned] += degrees
    parts = [
        (np.flatnonzero((scans >= probes) & (scans > 0)), _SEARCHED),
        (np.flatnonzero(probes > scans), _PROBED),
    ]
    return Shading(parts, terminal_roles(run.terminals), reach=reach)


def _charts(both: list[_Facts], cause: str, names: Sequence[str], width: float) -> list[Panel]:
    """Draw a small chart for each fact, with a bar for each pair."""
    facts = {
        **{
            _CAUSES[fact].axis: [[Segment(getattr(each, fact), _PLAIN)] for each in both]
            for fact in (cause, "distance" if cause == "rounds" else "rounds")
        },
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


def _verdict(own: _Facts, other: _Facts, cause: str, name: str) -> Step:
    if max(own.work, other.work) <= _ALIKE * min(own.work, other.work):
        text = f"It scans {count(own.work, 'edge')}, against {number(other.work)}."
        return Step(f"This pair costs about as much as {name}", text)
    dearer = own.work > other.work
    title = f"This pair costs {factor(own.work, other.work)} as much as {name}"
    if not dearer:
        title = f"{name.capitalize()} costs {factor(other.work, own.work)} as much as this one"
    mine, theirs = getattr(own, cause), getattr(other, cause)
    more, less = (mine, theirs) if dearer else (theirs, mine)
    effect, rounds = _CAUSES[cause].effect, own.rounds / other.rounds
    if cause == "degree" and (rounds if dearer else 1 / rounds) ** 2 * less >= more:
        effect = "More edges there fit more paths, and each new length of path takes another round."
    told = f"It has {_CAUSES[cause].brief(mine)}, against {number(theirs)}. {effect}"
    if more <= less or (cause != "distance" and more < _ALIKE * less):
        told = f"The pairs look alike, but its searches pass through {'more' if dearer else 'fewer'} edges."
    in_paths = abs(own.probed - other.probed) > abs(own.searched - other.searched)
    part = "finding the paths" if in_paths else "the breadth-first searches"
    return Step(title, f"{told} Most of the difference is in {part}.")
