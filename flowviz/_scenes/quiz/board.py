"""A question's board: one step of a run, with the nodes that the student has chosen."""

from collections.abc import Sequence

import numpy as np

from flowviz._drawing.board import Board, Step
from flowviz._drawing.legend import AT_THIS_STEP, Key
from flowviz._drawing.nodes import Spot
from flowviz._drawing.picture import Dot, Map
from flowviz._scenes.quiz.questions import Question
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import HEIGHT, WIDTH, draw_rounds
from flowviz._scenes.run.space import one_round
from flowviz._scenes.run.timeline import Timeline
from flowviz._sentence import together

_CHOICE = Key("your choice", "choice", "circle", 80, AT_THIS_STEP, "your choice")


def look_of(question: Question) -> Look:
    return Look("network" if question.small else question.large_view, show="seen", counts=True).checked(
        question.view.graph
    )


def predict_board(
    timeline: Timeline, question: Question, step: int, chosen: Sequence[int], scale: float = 1
) -> Board:
    """Show a single step, so that the student cannot look ahead."""
    look = look_of(question)
    picture = draw_rounds([question.view], look, scale * WIDTH, scale * HEIGHT).picture.still(step)
    spots = {dot.node: Spot(dot.x, dot.y, dot.radius) for dot in picture.at(0, Dot)}
    for on_map in picture.at(0, Map):
        places = on_map.points(np.array(chosen, dtype=np.intp))
        spots = {node: Spot(x, y, 1) for node, (x, y) in zip(chosen, places.tolist(), strict=True)}
    marked = [spots[node] for node in chosen if node in spots]
    for x, y, radius in marked:
        picture.add(Dot(x, y, radius + 5, _CHOICE.colour, key=_CHOICE), z=-1)
    detail = "Edges show flow/capacity." if question.small else "Hover over a node for its name and degree."
    before = together(
        "The run, paused before the step in question.", detail, "A second click takes a node back."
    )
    return Board(
        about=before
        if step == question.asked
        else together("What the algorithm did in the step in question.", detail),
        rows=[[picture]],
        # Until the answer is out, a step's own words would give it away.
        steps=[
            Step(one_round(question.view.round.number), question.prompt)
            if step == question.asked
            else timeline.steps[step]
        ],
        pseudocode=timeline.narrator.pseudocode,
    )
