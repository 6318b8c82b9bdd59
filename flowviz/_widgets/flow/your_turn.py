"""The Your turn tab: the student runs the algorithm by hand, or answers before each step of a search."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape

import ipywidgets

from flowviz._drawing.sizes import is_small
from flowviz._scenes.quiz.board import predict_board
from flowviz._scenes.quiz.practice import practice_board
from flowviz._scenes.quiz.questions import Answer, Question, can_be_asked, make_questions
from flowviz._scenes.run.timeline import Timeline
from flowviz._solver.variants import VARIANTS
from flowviz._text import listing
from flowviz._widgets.common.controls import button, row, set_visible
from flowviz._widgets.common.state import YES_OR_NO, Options, Shown, View
from flowviz._widgets.common.status import Status
from flowviz._widgets.flow.run import Progress, Run
from flowviz._widgets.flow.state import YOUR_TURN, FlowState
from flowviz._widgets.flow.tabs import Request

BY_HAND, PREDICT = "by hand", "predict"
_MOST_MARKED = 30  # of a shown answer: a large network may skip hundreds of nodes


def your_turn(request: Request) -> View:
    state, run, options = request[:3]
    exercises = {"Solve by hand": BY_HAND} if is_small(run.net) else {}
    if options.pick("exercise", exercises | {"Predict the search": PREDICT}) == BY_HAND:
        return View(lambda _: practice_board(run.timeline.run), "practice", run.trace.to_frame)
    timeline = _asked_about(run, request.progress)
    questions = make_questions(timeline)
    question = questions[options.pick("question", {str(n): n for n in range(1, len(questions) + 1)}) - 1]
    step = question.revealed if options.pick("answered", YES_OR_NO) else question.asked
    draw = partial(predict_board, timeline, question, step, _chosen(state))
    return View(draw, "practice", run.traces[timeline.run.algorithm].to_frame)


def is_predicting(options: Options) -> bool:
    return "question" in options.values


def _asked_about(run: Run, progress: Progress = lambda _: None) -> Timeline:
    return run.timeline if can_be_asked(run.algorithm) else run.under(VARIANTS["dinitz_opt"], progress)


def _chosen(state: FlowState) -> list[int]:
    return [state.net._labels.node(label) for label in state.selection.get(YOUR_TURN, ())]


class Quiz(ipywidgets.VBox):
    """The buttons of Predict. `on_screen` gives what is shown, and `change` takes an edit of the state."""

    def __init__(
        self,
        on_screen: Callable[[], Shown[FlowState, Run | None] | None],
        change: Callable[[Callable[[FlowState], FlowState]], None],
    ) -> None:
        self._on_screen, self._change = on_screen, change
        self._progress, self._feedback = Status().add_class("fv-prompt"), Status().add_class("fv-feedback")
        self._sides = row(
            *(self._button(side.capitalize(), partial(_checked, side)) for side in ("forward", "backward"))
        )
        self._submit = row(
            self._button("Check", partial(_checked, "")), self._button("Clear", partial(_turned, 0))
        )
        moves = row(
            self._button("Show answer", _given_up),
            self._button("Previous", partial(_turned, -1)),
            self._button("Next question", partial(_turned, 1)),
        )
        super().__init__([row(self._sides, self._submit, moves, self._progress), self._feedback])
        self.add_class("fv-panel")

    def show(self, shown: Shown[FlowState, Run | None]) -> None:
        set_visible(self, is_predicting(shown.options))
        if not (questions := _questions(shown)):
            return
        state, number = shown.state, shown.options.values["question"]
        tries, chosen = list(state.first_tries.values()), state.selection.get(YOUR_TURN)
        score = f" {sum(tries)} of {len(tries)} right at the first try." if tries else ""
        choice = f" Your choice: {listing(chosen, 8)}." if chosen else ""
        self._progress.say(f"Question {number} of {len(questions)}.{score}{choice}")
        self._feedback.value = state.feedback
        set_visible(self._sides, questions[number - 1].wants == "side")
        set_visible(self._submit, questions[number - 1].wants != "side")

    def click(self, node: int) -> None:
        self._act(partial(_toggled, node))

    def _button(self, title: str, action: "Action") -> ipywidgets.Button:
        return button(title, partial(self._act, action))

    def _act(self, action: "Action") -> None:
        if (shown := self._on_screen()) and (questions := _questions(shown)):

            def edit(state: FlowState) -> FlowState:
                is_current = (state.subject, state.tab) == (shown.state.subject, YOUR_TURN)
                return action(state, questions, Options(state).given("question", 1)) if is_current else state

            self._change(edit)


Action = Callable[[FlowState, list[Question], int], FlowState]  # also gets the number of the open question


def _questions(shown: Shown[FlowState, Run | None]) -> list[Question]:
    return make_questions(_asked_about(shown.data)) if shown.data and is_predicting(shown.options) else []


def _turned(by: int, state: FlowState, questions: list[Question], number: int) -> FlowState:
    if number + by > len(questions):
        return replace(state, feedback="That was the last question. Other terminals give new ones.")
    if number + by < 1:
        return state
    return replace(state.chosen(question=number + by, answered=False).selecting(YOUR_TURN, ()), feedback="")


def _toggled(node: int, state: FlowState, questions: list[Question], number: int) -> FlowState:
    if Options(state).given("answered") or questions[number - 1].wants == "side":
        return state
    others = [other for other in _chosen(state) if other != node]
    nodes = others if node in _chosen(state) else [*others, node]
    return state.selecting(YOUR_TURN, tuple(state.net._labels.of(nodes)))


def _checked(side: str, state: FlowState, questions: list[Question], number: int) -> FlowState:
    if Options(state).given("answered"):
        return state
    if not side and not _chosen(state):
        return replace(state, feedback="Click the nodes of your answer in the picture first.")
    right, text = questions[number - 1].judge(Answer(side, _chosen(state)))
    lead = '<b class="fv-right">Right.</b>' if right else '<b class="fv-problem">Not quite.</b>'
    tries = {number: right, **state.first_tries}
    return replace(state.chosen(answered=right), first_tries=tries, feedback=f"{lead} {escape(str(text))}")


def _given_up(state: FlowState, questions: list[Question], number: int) -> FlowState:
    solution = questions[number - 1].solution()
    side = f"{solution.side.capitalize()}. " if solution.side else ""
    feedback = escape(f"{side}{questions[number - 1].judge(solution).text}")
    state = state.selecting(YOUR_TURN, tuple(state.net._labels.of(solution.nodes[:_MOST_MARKED])))
    return replace(
        state.chosen(answered=True), first_tries={number: False, **state.first_tries}, feedback=feedback
    )
