"""The board on which a student runs an algorithm by hand. The browser follows the moves."""

import copy
import json
import zlib
from typing import Any

import numpy as np

from flowviz._drawing.board import Board, Step
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot
from flowviz._drawing.picture import Dot, Picture, Text
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.edges import ARROW, EITHER_WAY, amount_text, arc_lines
from flowviz._scenes.keys import (
    CUT_EDGE,
    NO_FLOW,
    NODE,
    RETURNABLE,
    SATURATED,
    SIDE_KEYS,
    UNUSED,
    WITH_FLOW,
    terminal_roles,
)
from flowviz._scenes.run.search import HEIGHT, WIDTH
from flowviz._sentence import together
from flowviz._solver.variants import searching
from flowviz._text import shorten
from flowviz._trace.record import RunRecord
from flowviz._trace.tally import Tally

_RULE_WORDS = {
    "any": "Any path with room will do.",
    "shortest": "Each path must have the fewest edges among those with room.",
    "levels": "Each edge of a path must go one level up.",
}
_OWN_KEYS = SIDE_KEYS[0]._replace(text="your source side"), Key("your path", "choice", "glow"), CUT_EDGE
_UPRIGHT = 350, 440  # the picture's size on a phone
_ROOM_FOR_WORDS = "…\n…\n…\n…"  # four lines, so that the picture stays put while the sentences change


def practice_board(run: RunRecord, upright: bool = False) -> Board:
    """Show the bare network, if `upright` from the top down. Nothing here depends on the run's result."""
    graph, picture = run.graph, Picture(*(_UPRIGHT if upright else (WIDTH, HEIGHT)), "network")
    if not is_small(graph):
        raise InputError(
            f"Solving by hand needs at most 30 nodes and 50 edges, and this network has {graph.summary}. "
            "fv.generators.exercise() makes one."
        )
    searching(run.algorithm, "paths to find by hand")
    title, rule, in_words = run.abilities.title, run.abilities.rule, _RULE_WORDS[run.abilities.rule]
    spots = whole_spots(graph, *(_UPRIGHT[::-1] if upright else (WIDTH, HEIGHT)), run.terminals)
    if upright:
        spots = {node: Spot(y, x, radius) for node, (x, y, radius) in spots.items()}
    for shown in (*_OWN_KEYS, NO_FLOW, WITH_FLOW, SATURATED):  # the browser draws their marks
        picture.add(shown)
    lines = {arc: line._replace(arrow=ARROW) for arc, line in arc_lines(graph, spots).items()}
    looks, roles = [NODE] * graph.n_nodes, terminal_roles(run.terminals)
    lettering = add_coloured_nodes(picture, graph, spots, looks, roles, list(lines.values()))
    labels, edges = copy.copy(lettering), []
    for arc in graph.along:
        capacity, twin = Tally(graph).capacity(arc), int(graph.arcs.twin[arc])
        widest = "/".join([amount_text(graph, capacity)] * 2)
        # Every capacity is needed to solve it, even one that has to cover something.
        label = lettering.along_line(lines[arc], widest, 12) or Text(*lines[arc].point(0.5), widest)
        tail, head = graph.arcs.head[[twin, arc]].tolist()
        facts = {"tail": tail, "head": head, "capacity": str(capacity)}
        edges.append(facts | {"along": lines[arc], "against": lines[twin], "label": label})
    nodes = []
    for node, spot in spots.items():
        level = lettering.beside_dot(Dot(*spot, "paper"), ["level 0"], 10.5) if rule == "levels" else []
        nodes.append(
            {"name": shorten(graph.label(node), 24), **spot._asdict(), "level": next(iter(level), None)}
        )
    unit = graph.unit
    task = {
        "rule": rule,
        "directed": graph.directed,
        "sources": run.terminals.sources.tolist(),
        "sinks": run.terminals.sinks.tolist(),
        "unit": {
            "numerator": str(unit.numerator),
            "denominator": str(unit.denominator),
            "infinity": unit.infinity and str(unit.infinity),
        },
    }
    # The same exercise has the same key wherever it is drawn, so that stored moves find it again.
    names = [
        shorten(str(graph.label(node)), 24) for node in spots
    ]  # as Python writes them, which never changes
    given = [task, names, [[e["tail"], e["head"], e["capacity"]] for e in edges]]
    key = f"{zlib.crc32(json.dumps(given).encode()):08x}"
    subject = "{}, from {} to {} (exercise {})".format(shorten(graph.name), *graph.names(run.terminals), key)
    return Board(
        about=together(
            "Edges show your flow/capacity, and in the residual network the room each way.",
            in_words,
            "Click a path's last node to take it back.",
            "" if graph.directed else EITHER_WAY,
        ),
        rows=[[_with_short_tips(picture)]],
        steps=[Step(title, _ROOM_FOR_WORDS)],
        tool={
            "kind": "practice",
            "key": key,
            "title": title,
            "subject": subject,
            "residual_legend": [
                {"text": each.text, "keys": [each._asdict()]}
                for each in (NODE, *_OWN_KEYS, UNUSED, RETURNABLE)
            ],
            "nodes": nodes,
            "edges": edges,
            "rooms": _rooms(graph, spots, labels),
            **task,
        },
    )


def _rooms(graph: Graph, spots: dict[int, Spot], lettering: Lettering) -> list[dict[str, Any]]:
    """Draw the residual network: one arc from each node to each neighbour, with a place for its number."""
    lines = {arc: line._replace(arrow=ARROW) for arc, line in arc_lines(graph, spots, residual=True).items()}
    lettering.avoid(lines.values())
    rooms = {}
    for arc, line in lines.items():
        tail, head = graph.ends(np.array([arc]))[:, 0].tolist()
        if (tail, head) not in rooms:
            widest = amount_text(graph, sum(map(Tally(graph).capacity, (arc, int(graph.arcs.twin[arc])))))
            label = lettering.along_line(line, widest, 12) or Text(*line.point(0.5), widest)
            rooms[tail, head] = {"tail": tail, "head": head, "line": line, "label": label}
    return list(rooms.values())


def _with_short_tips(drawn: Picture) -> Picture:
    """The pointer rests on the nodes all the time, and a full tooltip would cover the edges."""
    return drawn.changed(
        lambda mark, when: (
            mark._replace(tip=mark.tip.partition("\n")[0]) if isinstance(mark, Dot) else mark,
            when,
        )
    )
