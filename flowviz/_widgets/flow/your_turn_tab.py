"""The Your turn tab: the student runs the algorithm by hand, or answers before each step of a search."""

from collections.abc import Callable
from html import escape

import ipywidgets

from flowviz._drawing.board import Board
from flowviz._drawing.sizes import is_small
from flowviz._scenes.quiz.board import look_of, predict_board
from flowviz._scenes.quiz.practice import practice_board
from flowviz._scenes.quiz.questions import Answer, Question, can_be_asked, make_questions
from flowviz._solver.variants import VARIANTS
from flowviz._text import listing
from flowviz._widgets.common.controls import button, dropdown, row, set_visible
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.tabs import Tab

_MOST_MARKED = 30  # of a shown answer: a large network may skip hundreds of nodes


class YourTurnTab(Tab):
    title, track = "Your turn", "practice"
    needs_searches = True

    def __init__(self, redraw: Callable[[], None], by_hand: bool) -> None:
        self._redraw, self.on_node = redraw, self._toggle
        self._run: Run | None = None
        self._questions: list[Question] = []
        self._index, self._revealed = 0, False
        self._chosen: list[int] = []
        self._first_tries: dict[int, bool] = {}
        self.by_hand = dropdown(
            "Exercise", {"Solve by hand": True, "Predict the search": False}, redraw, by_hand
        )
        self._progress, self._feedback = Status().add_class("fv-prompt"), Status().add_class("fv-feedback")
        self._sides = row(
            button("Forward", lambda: self._check("forward")),
            button("Backward", lambda: self._check("backward")),
        )
        self._submit = row(button("Check", self._check), button("Clear", lambda: self._ask(self._index)))
        moves = row(
            button("Show answer", self._give_up),
            button("Previous", lambda: self._ask(self._index - 1)),
            button("Next question", lambda: self._ask(self._index + 1)),
        )
        self._quiz = ipywidgets.VBox([row(self._sides, self._submit, moves, self._progress), self._feedback])
        self.controls, self.panel = row(self.by_hand), ipywidgets.VBox([self._quiz])

    def board(self, run: Run, layout: str | None) -> Board:
        set_visible(self.by_hand, is_small(run.net))
        set_visible(self._quiz, not self._is_by_hand(run))
        if self._is_by_hand(run):
            return practice_board(run.timeline.run)
        timeline = (
            run.timeline if can_be_asked(run.timeline.run.algorithm) else run.under(VARIANTS["dinitz_opt"])
        )
        if run is not self._run:
            self._run, self._questions, self._first_tries = run, make_questions(timeline), {}
            self._reset(0)
        question = self._questions[self._index]
        self._show(question)
        return predict_board(timeline, question, self._step(), list(self._chosen))

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        if self._is_by_hand(run):
            return run.recipe("step", 0, view="network")
        question = self._questions[self._index]
        return run.recipe(
            "step", self._step(), view=look_of(question).view, variant=question.view.replay.run.algorithm
        )

    def _is_by_hand(self, run: Run) -> bool:
        return bool(self.by_hand.value) and is_small(run.net)

    def _step(self) -> int:
        question = self._questions[self._index]
        return question.revealed if self._revealed else question.asked

    def _show(self, question: Question) -> None:
        tries = list(self._first_tries.values())
        score = f" {sum(tries)} of {len(tries)} right at the first try." if tries else ""
        names = question.view.graph.labels.of(list(self._chosen))
        chosen = f" Your choice: {listing(names, 8)}." if self._chosen else ""
        self._progress.say(f"Question {self._index + 1} of {len(self._questions)}.{score}{chosen}")
        set_visible(self._sides, question.wants == "side")
        set_visible(self._submit, question.wants != "side")

    def _reset(self, index: int) -> None:
        self._index, self._revealed, self._chosen = index, False, []
        self._feedback.say()

    def _ask(self, index: int) -> None:
        if index == len(self._questions):
            self._feedback.say("That was the last question. Other terminals give new ones.")
        elif index >= 0:
            self._reset(index)
            self._redraw()

    def _toggle(self, node: int) -> None:
        if self._questions and not self._revealed and self._questions[self._index].wants != "side":
            others = [other for other in self._chosen if other != node]
            self._chosen = others if node in self._chosen else [*others, node]
            self._redraw()

    def _check(self, side: str = "") -> None:
        if not self._questions or self._revealed:
            return
        if not side and not self._chosen:
            self._feedback.say("Click the nodes of your answer in the picture first.")
            return
        right, text = self._questions[self._index].judge(Answer(side, self._chosen))
        self._first_tries.setdefault(self._index, right)
        self._revealed = right
        lead = '<b class="fv-right">Right.</b>' if right else '<b class="fv-problem">Not quite.</b>'
        self._feedback.value = f"{lead} {escape(str(text))}"
        self._redraw()

    def _give_up(self) -> None:
        if self._questions:
            question = self._questions[self._index]
            solution = question.solution()
            self._first_tries.setdefault(self._index, False)
            self._revealed, self._chosen = True, list(solution.nodes[:_MOST_MARKED])
            side = f"{solution.side.capitalize()}. " if solution.side else ""
            self._feedback.say(f"{side}{question.judge(solution).text}")
            self._redraw()
