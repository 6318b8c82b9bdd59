"""The Predict tab: the student answers before each step."""

from collections.abc import Callable
from html import escape
from itertools import pairwise

import ipywidgets

from flowviz._drawing.board import Board
from flowviz._errors import InputError
from flowviz._scenes.edges import amount_text
from flowviz._scenes.quiz.board import look_of, predict_board
from flowviz._scenes.quiz.questions import Answer, FindPath, Question, make_questions
from flowviz._text import listing, shorten
from flowviz._widgets.common.controls import button, row, set_visible
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.tabs import Tab

_MOST_MARKED = 30  # of a shown answer: a large network may skip hundreds of nodes


class PredictTab(Tab):
    title, track = "Predict", "predict"

    def __init__(self, redraw: Callable[[], None]) -> None:
        self._redraw, self.on_node = redraw, self._toggle
        self._run: Run | None = None
        self._questions: list[Question] = []
        self._index, self._revealed = 0, False
        self._chosen: list[int] = []
        self._first_tries: dict[int, bool] = {}
        self._prompt, self._choice = ipywidgets.HTML().add_class("fv-prompt"), Status()
        self._feedback = Status().add_class("fv-feedback")
        self._amount = ipywidgets.Text(description="It carries", style={"description_width": "auto"})
        self._amount.add_class("fv-amount")
        self._sides = row(
            button("Forward", lambda: self._check("forward")),
            button("Backward", lambda: self._check("backward")),
        )
        self._submit = row(
            self._amount, button("Check", self._check), button("Clear", lambda: self._ask(self._index))
        )
        moves = row(
            button("Show answer", self._give_up),
            button("Previous", lambda: self._ask(self._index - 1)),
            button("Next question", lambda: self._ask(self._index + 1)),
        )
        self.controls = moves
        self.panel = ipywidgets.VBox(
            [self._prompt, row(self._sides, self._submit, self._choice, self._feedback)]
        )

    def board(self, run: Run, layout: str | None) -> Board:
        if run is not self._run:
            self._run, self._questions, self._first_tries = run, make_questions(run.timeline), {}
            self._reset(0)
        if not self._questions:
            self._prompt.value = ""
            raise InputError("This run is too long to predict from a picture. Choose nearer terminals.")
        question = self._questions[self._index]
        self._show(question)
        return predict_board(run.timeline, question, self._step(), list(self._chosen))

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        if not self._questions:
            return run.recipe("step", 0)
        return run.recipe("step", self._step(), view=look_of(self._questions[self._index]).view)

    def _step(self) -> int:
        question = self._questions[self._index]
        return question.revealed if self._revealed else question.asked

    def _show(self, question: Question) -> None:
        tries = list(self._first_tries.values())
        score = f" <span>{sum(tries)} of {len(tries)} right at the first try</span>" if tries else ""
        self._prompt.value = (
            f"<b>{self._index + 1} of {len(self._questions)}.</b> {escape(question.prompt)}{score}"
        )
        set_visible(self._sides, question.wants == "side")
        set_visible(self._submit, question.wants != "side")
        set_visible(self._amount, question.wants == "path")
        chosen, net = list(self._chosen), question.view.graph
        labels = net.labels.of(chosen)
        text = listing(labels, 12)
        if isinstance(question, FindPath) and chosen:
            # A large network's edges carry no numbers, so the rooms are given here.
            rooms = (amount_text(net, sum(question.rooms(*ends))) for ends in pairwise(chosen))
            arrows = [" → " if question.small else f" → (room {room}) → " for room in rooms]
            text = "".join(
                shorten(label, 20) + arrow for label, arrow in zip(labels, [*arrows, ""], strict=True)
            )
        self._choice.say(f"Your choice: {text}" if chosen else "")

    def _reset(self, index: int) -> None:
        self._index, self._revealed, self._chosen, self._amount.value = index, False, [], ""
        self._feedback.say()

    def _ask(self, index: int) -> None:
        if index == len(self._questions):
            self._feedback.say("That was the last question. Other terminals give new ones.")
        elif index >= 0:
            self._reset(index)
            self._redraw()

    def _toggle(self, node: int) -> None:
        if self._questions and not self._revealed and self._questions[self._index].wants != "side":
            self._chosen = [other for other in self._chosen if other != node] + [node] * (
                node not in self._chosen
            )
            self._redraw()

    def _check(self, side: str = "") -> None:
        if not self._questions or self._revealed:
            return
        question = self._questions[self._index]
        if not side and not self._chosen:
            self._feedback.say("Click the nodes of your answer in the picture first.")
        elif question.wants == "path" and not self._amount.value.strip():
            self._feedback.say("Enter how much the path carries, too.")
        else:
            right, text = question.judge(Answer(side, self._chosen, self._amount.value))
            self._first_tries.setdefault(self._index, right)
            self._revealed = right
            lead = '<b class="fv-right">Right.</b>' if right else '<b class="fv-problem">Not quite.</b>'
            self._feedback.value = f"{lead} {escape(text)}"
            self._redraw()

    def _give_up(self) -> None:
        if self._questions:
            question = self._questions[self._index]
            solution = question.solution()
            self._first_tries.setdefault(self._index, False)
            self._revealed, self._chosen, self._amount.value = (
                True,
                list(solution.nodes[:_MOST_MARKED]),
                solution.amount,
            )
            self._feedback.say(
                f"{solution.side.capitalize()}{'. ' * bool(solution.side)}{question.judge(solution).text}"
            )
            self._redraw()
