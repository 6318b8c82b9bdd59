"""The numbers that let the paper's two rules be checked by eye, on a small network."""

from collections.abc import Mapping

import numpy as np

from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Dot, Picture, Text, When
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count
from flowviz._trace.record import Grew, Met, Skipped
from flowviz._trace.replay import SIDE_NAMES

SUMS_HEIGHT = 30  # at the top of the picture

_SIZE = 11.5
_MOST_TERMS = 4
_WIDE = 500  # a picture with room to name the frontiers in full


def add_rules(picture: Picture, view: RoundView, spots: Mapping[int, Spot], lettering: Lettering) -> None:
    """Before a side grows, show the frontiers' edges. Once the searches have met, show the distances."""
    distances, frontiers = _distances(view), _frontiers(view)
    weighed = {node for _, sides in frontiers for nodes in sides for node in nodes.tolist()}
    places = {}
    for node in dict.fromkeys([*distances, *sorted(weighed)]):
        dot, lines = Dot(*spots[node], "paper", node=node), [text for text, _ in distances.get(node, ())]
        widest = [count(view.graph.volume(np.array([node])), "edge")]
        placed = lettering.beside_dot(dot, lines or widest, _SIZE, needed=len(lines) > 1 or node in weighed)
        places[node] = [text._replace(bold=False) for text in placed]

    def add(node: int, texts: list[Text], when: When) -> None:
        for mark in lettering.with_leader(Dot(*spots[node], "paper", node=node), texts):
            picture.add(mark, when)

    for node, lines_of in distances.items():
        told = zip(places[node], lines_of, strict=False)
        add(
            node,
            [at._replace(text=text, colour=_colour(side)) for at, (text, side) in told],
            (view.met, view.end),
        )
    for step, sides in frontiers:
        for side, nodes in enumerate(sides):
            for node, degree in zip(nodes.tolist(), view.graph.degrees(nodes).tolist(), strict=True):
                nearest = sorted(places[node], key=lambda place: abs(place.dy))[:1]
                edges = count(degree, "edge")
                add(
                    node,
                    [at._replace(text=edges, colour=_colour(side), bold=True) for at in nearest],
                    (step, step),
                )
        _add_sums(picture, [view.graph.degrees(nodes).tolist() for nodes in sides], step)


def _frontiers(view: RoundView) -> list[tuple[int, tuple[np.ndarray, ...]]]:
    """Return both frontiers at each step before a side grows, if their edges decide which."""
    frontiers, rows = list(view.terminals), []
    for step, grew in view.timed(Grew) if view.replay.run.method.balance == "volume" else ():
        rows.append((step - 1, tuple(frontiers)))
        frontiers[grew.side] = grew.found
    return rows


def _add_sums(picture: Picture, degrees: list[list[int]], step: int) -> None:
    forward, backward = map(sum, degrees)
    middle, y = picture.width / 2, 8
    sign = "<" if forward < backward else "=" if forward == backward else ">"
    picture.add(Text(middle, y, sign, size=15, bold=True), (step, step))
    for side, terms in enumerate(degrees):
        added = f"{' + '.join(map(str, terms))} = " if 1 < len(terms) <= _MOST_TERMS else ""
        name = f"{SIDE_NAMES[side]} frontier: " if picture.width > _WIDE else ""
        x, align = (middle - 14, "right") if side == FORWARD else (middle + 14, "left")
        text = Text(x, y, f"{name}{added}{count(sum(terms), 'edge')}", _colour(side), 12.5, align, bold=True)
        picture.add(text, (step, step))
        if (forward < backward) == (side == FORWARD):
            picture.add(Text(x, y + 14, "this side grows next", size=_SIZE, align=align), (step, step))
        elif picture.width > _WIDE:
            picture.add(
                Text(x, y + 14, "all edges count: in, out and full", "muted", _SIZE, align), (step, step)
            )


def _distances(view: RoundView) -> dict[int, list[tuple[str, int]]]:
    """Write what is known of each node's distances, with the side that knows it. The crucial ones lead."""
    if not view.round.distance:
        return {}
    replay, nodes = view.replay, np.arange(view.graph.n_nodes)
    ahead, behind = (replay.depths_of(side, nodes).tolist() for side in (FORWARD, BACKWARD))
    events = (each for each in reversed(view.round.events) if isinstance(each, Skipped | Met))
    crucial = [node for each in events for node in each.nodes.tolist()]
    names = view.graph.names(view.terminals)
    source, sink = names if max(map(len, names)) <= 3 else ("source", "sink")
    lines: dict[int, list[tuple[str, int]]] = {}
    for node in dict.fromkeys([*crucial, *nodes.tolist()]):
        if ahead[node] > 0:
            lines.setdefault(node, []).append((f"{ahead[node]} from {source}", FORWARD))
        if behind[node] > 0:
            lines.setdefault(node, []).append((f"{behind[node]} to {sink}", BACKWARD))
        elif behind[node] < 0 and ahead[node] == replay.depth(FORWARD) > 0:
            lines[node].append((f"over {replay.depth(BACKWARD)} to {sink}", BACKWARD))
    return lines


def _colour(side: int) -> str:
    return text_colour(SIDE_NAMES[side])
