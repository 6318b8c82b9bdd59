import itertools
from collections import Counter

import networkx as nx
import pytest
from support import brute_force_cuts, random_network, rows

import flowviz as fv
from flowviz._drawing.picture import Dot, Map
from flowviz._scenes.quiz.board import predict_board
from flowviz._scenes.quiz.questions import (
    Answer,
    FindCut,
    FindPath,
    WhereMeet,
    WhichSide,
    WhichSkipped,
    make_questions,
)
from flowviz._scenes.run.timeline import make_timeline


def questions(net, source, sink, kind=object, variant="dinitz_opt"):
    timeline = make_timeline(fv.trace(net, source, sink, variant))
    return [question for question in make_questions(timeline) if isinstance(question, kind)]


@pytest.mark.parametrize("variant", ["dinitz", "dinitz_opt", fv.Variant(skip=True)])
@pytest.mark.parametrize("kind", ["small", "decimal", "huge", "wild"])
def test_what_the_algorithm_does_is_always_a_right_answer(kind, variant):
    for seed in range(25):
        asked = questions(random_network(seed, kind, max_nodes=12), 0, 1, variant=variant)
        assert isinstance(asked[-1], FindCut)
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
    assert kinds == {WhichSide, WhereMeet, WhichSkipped, FindPath, FindCut}


def test_exactly_the_minimum_cuts_count_from_either_side():
    for seed in range(20):
        net = random_network(seed, max_nodes=7)
        (question,), (_, sides) = questions(net, 0, 1, FindCut), brute_force_cuts(net, 0, 1)
        for size in range(net.n_nodes - 1):
            for extra in itertools.combinations(range(2, net.n_nodes), size):
                side = {0, *extra}
                assert question.judge(Answer(nodes=list(side))).right == (side in sides)
                assert question.judge(Answer(nodes=list(set(net.nodes) - side))).right == (side in sides)
        assert "both" in question.judge(Answer(nodes=[0, 1])).text


def test_exactly_the_augmenting_paths_count_with_their_bottleneck():
    net = fv.datasets.load("undo")
    room = Counter({(u, v): capacity for u, v, capacity in rows(net.to_frame())})
    paths = [path for each in fv.trace(net, "s", "t").rounds for path in each.paths]
    for question, taken in zip(questions(net, "s", "t", FindPath), paths, strict=True):
        for path in nx.all_simple_paths(nx.Graph(list(room)), "s", "t"):
            least = min(room[step] for step in itertools.pairwise(path))
            nodes = [net.nodes.index(label) for label in path]
            assert question.judge(Answer(nodes=nodes, amount=str(least))).right == (least > 0)
            assert question.judge(Answer(nodes=nodes[1:-1], amount=f" {least}.0")).right == (least > 0)
            for wrong in (str(least + 1), "many", "nan"):
                assert not question.judge(Answer(nodes=nodes, amount=wrong)).right
        for u, v in itertools.pairwise(taken.nodes):
            room[u, v] -= taken.amount
            room[v, u] += taken.amount


def test_wrong_answers_are_explained_with_the_numbers():
    net = fv.datasets.load("skip")
    first = {type(question): question for question in reversed(questions(net, "s", "t"))}

    def told(kind, labels="", **answer):
        verdict = first[kind].judge(Answer(nodes=[net.nodes.index(label) for label in labels], **answer))
        assert not verdict.right
        return verdict.text

    assert "forward frontier has 3 edges and the backward one 2" in told(WhichSide, side="forward")
    assert "a is seen only by the forward search, in layer 1" in told(WhereMeet, "a")
    assert "u was not seen" in told(WhichSkipped, "u")
    assert "1 more dead end" in told(WhichSkipped, "a")
    assert "s → c is no edge" in told(FindPath, "sct", amount="2")
    assert "room for 5, 3, 2" in told(FindPath, "smct", amount="5")
    assert "4 + 5 + 4 = 13, but the flow is 4" in told(FindCut, "s").replace("4 + 4 + 5", "4 + 5 + 4")
