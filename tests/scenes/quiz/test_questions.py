import pytest
from support import random_network

import flowviz as fv
from flowviz._drawing.picture import Dot, Map
from flowviz._scenes.quiz.board import predict_board
from flowviz._scenes.quiz.questions import (
    Answer,
    WhereMeet,
    WhichSide,
    WhichSkipped,
    make_questions,
)
from flowviz._scenes.run.timeline import make_timeline


def questions(net, source, sink, kind=object, variant="dinitz_opt"):
    timeline = make_timeline(fv.trace(net, source, sink, variant))
    return [question for question in make_questions(timeline) if isinstance(question, kind)]


@pytest.mark.parametrize("variant", ["dinitz_bi", "dinitz_opt"])
@pytest.mark.parametrize("kind", ["small", "decimal", "huge", "wild"])
def test_what_the_algorithm_does_is_always_a_right_answer(kind, variant):
    for seed in range(25):
        asked = questions(random_network(seed, kind, max_nodes=12), 0, 1, variant=variant)
        assert asked
        assert all(question.judge(question.solution()).right for question in asked)


def test_on_a_large_network_a_right_answer_can_be_clicked():
    net, kinds = fv.datasets.load("example"), set()
    for pair in fv.sample_pairs(net, "low", 4):
        timeline = make_timeline(fv.trace(net, *pair))
        for question in make_questions(timeline):
            picture = predict_board(timeline, question, question.asked, []).rows[0][0]
            drawn, solution = {dot.node for dot in picture.at(0, Dot)}, question.solution()
            if picture.at(0, Map):  # where every node can be clicked
                drawn = set(range(net.n_nodes))
            assert question.judge(solution._replace(nodes=[n for n in solution.nodes if n in drawn])).right
            assert not solution.nodes or drawn.intersection(solution.nodes)
            kinds.add(type(question))
    assert kinds == {WhichSide, WhereMeet, WhichSkipped}


def test_wrong_answers_are_explained_with_the_numbers():
    net = fv.datasets.load("skip")
    first = {type(question): question for question in reversed(questions(net, "s", "t"))}

    def told(kind, labels="", **answer):
        verdict = first[kind].judge(Answer(nodes=[net.nodes.index(label) for label in labels], **answer))
        assert not verdict.right
        return str(verdict.text)

    assert "forward frontier has 3 edges and the backward one 2" in told(WhichSide, side="forward")
    assert "a is seen only by the forward search, in layer 1" in told(WhereMeet, "a")
    assert "u was not seen" in told(WhichSkipped, "u")
    assert "1 more node" in told(WhichSkipped, "a")


def test_a_questions_board_keeps_the_steps_own_words_back():
    timeline = make_timeline(fv.trace(fv.datasets.load("skip"), "s", "t"))
    for question in make_questions(timeline):
        (asked,), (told,) = (
            predict_board(timeline, question, s, []).steps for s in (question.asked, question.revealed)
        )
        assert (asked.caption, asked.line, told) == (question.prompt, -1, timeline.steps[question.revealed])
