"""Every kind of generated title, caption and narration is true, on odd networks and by independent code."""

import contextlib
import dataclasses
import itertools
import math
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sentences import of_whole_runs  # noqa: F401
from sentences.checking import CHECKED, CHECKS, all_kinds, check
from sentences.odd_networks import LARGE, SMALL, odd_network
from sentences.of_cuts import Cut
from sentences.of_heights import HeightsReader
from sentences.of_steps import Reader
from sentences.of_work import OPT, PLAIN, Lanes
from sentences.reference import Arcs, Run
from support import rows

import flowviz as fv
from flowviz._drawing.picture import Dot
from flowviz._experiments.scans import count_scans
from flowviz._network.graph import Graph
from flowviz._scenes.cut.board import cut_board
from flowviz._scenes.cut.picture import CutLook
from flowviz._scenes.pairs.against import against_board
from flowviz._scenes.pairs.bars import work_board
from flowviz._scenes.pairs.cloud import pair_cloud, pair_table, source_cloud
from flowviz._scenes.pairs.story import where_the_work_went
from flowviz._scenes.quiz.attempt import attempt_board
from flowviz._scenes.quiz.board import predict_board
from flowviz._scenes.quiz.practice import practice_board
from flowviz._scenes.quiz.questions import Answer, WhichSide, make_questions
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import race_board
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.space import space_board
from flowviz._scenes.run.timeline import make_timeline
from flowviz._scenes.run.why import first_round, why_board
from flowviz._scenes.tree.board import cuts_board, groups_board, levels
from flowviz._scenes.tree.fold import Outline
from flowviz._scenes.tree.gusfield import gusfield_board
from flowviz._sentence import Sentence, sentence, together
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.growth import growth_of
from flowviz.figures._maker import Contents, FigureMaker

BALANCED = [
    fv.Variant(bidirectional=True, balance=rule) for rule in ("nodes", "alternate", lambda *_: "forward")
]
BI = fv.Variant(bidirectional=True)
SEARCHING = [PLAIN, OPT, "edmonds_karp", "ford_fulkerson", BI, fv.Variant(skip=True), *BALANCED]
RIVALS = [(PLAIN, OPT), ("edmonds_karp", "ford_fulkerson"), (BI, OPT), (PLAIN, BALANCED[1])]
RIVALS += [(BI, dataclasses.replace(BI, lazy_reset=True)), ("ford_fulkerson", OPT)]


class Case:
    def __init__(self, shape, seed, directed=None):
        self.net, self.sources, self.sinks = odd_network(shape, seed, directed)
        self.arcs, self.rng, self.name = Arcs(self.net), random.Random(seed), f"{shape}, seed {seed}"

    def trace(self, algorithm, **options):
        return fv.trace(self.net, self.sources, self.sinks, algorithm, **options)

    def timeline(self, algorithm):
        return make_timeline(self.trace(algorithm))

    def run(self, algorithm, given=()):
        return Run(self.arcs, self.sources, self.sinks, algorithm, given)

    def lanes(self, *algorithms, **options):
        lanes = Lanes(self.arcs, map(self.run, algorithms), **options)
        lanes.has_coordinates = False
        return lanes


@contextlib.contextmanager
def writing():
    """List the sentences that are written into pictures meanwhile."""
    written, write = [], Sentence.__str__
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Sentence, "__str__", lambda self: written.append(self) or write(self))
        yield written


def read_board(seen, make, *arguments, steps=True, **options):
    with writing() as in_pictures:
        board = make(*arguments, **options)
    panels = [panel for row in board.rows for panel in row]
    for words in in_pictures:
        check(seen, words)
    for place, step in enumerate(board.steps if steps else ()):
        for words in (
            step.title,
            step.caption,
            *[step.position] * isinstance(step.position, Sentence),
            *(p.step_titles[place] for p in panels if p.step_titles),
        ):
            check(seen, words)
    for words in (board.about, *(panel.title for panel in panels)):
        check(seen, words)
    for seen.table in board.tables:
        check(seen, seen.table.title)
    return board


def read_figure(seen, draw, *arguments, **options):
    """Take a figure's words, and spare the drawing."""

    def described(maker, describe, table, size=(0, 0)):
        return describe if isinstance(describe, Contents) else describe(*size)

    with pytest.MonkeyPatch.context() as patch, writing() as in_pictures:
        patch.setattr(FigureMaker, "figure", described)
        contents = draw(*arguments, **options)
    for words in (
        contents.title,
        contents.caption,
        *(panel.title for panel, _ in contents.panels),
        *in_pictures,
    ):
        check(seen, words)


def steps(case):
    for algorithm in SEARCHING if case.net.n_nodes < 30 else case.rng.sample(SEARCHING, 3):
        given = []
        if algorithm == "ford_fulkerson" and case.rng.random() < 0.3:
            given = [path.nodes for path in case.trace("edmonds_karp").rounds[0].paths]
        reader = Reader(case.run(algorithm, given))
        if reader.run.skips:
            reader.without_skipping = case.run(dataclasses.replace(algorithm, skip=False))
        trace = case.trace(algorithm, paths=given or None)
        for step in make_timeline(trace, counts=case.rng.random() < 0.5, moves=True).steps:
            reader.read(step)


def heights(case):
    if case.net.n_nodes > 100 or math.inf in case.arcs.capacity:
        return
    trace = case.trace("push_relabel")
    reader, timeline = HeightsReader(case.arcs, case.sources, case.sinks, trace), make_timeline(trace)
    for step in timeline.steps:
        reader.read(step)
    if case.net.n_nodes < 6:
        read_board(reader, search_board, timeline, Look("network"), steps=False)


def comparisons(case):
    look = Look("map", layout=case.rng.choice(["disk", "distances"]))
    plain, opt = map(case.timeline, (PLAIN, OPT))
    seen = case.lanes(PLAIN, OPT, titles_cover_dfs=False)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(seen, "round", 1)
        if opt.run.n_rounds > 1:
            growth, _ = growth_of(case.trace(OPT), 1)
            read_board(seen, first_round, opt, growth, look)
        read_board(seen, why_board, plain, opt, look)
    read_board(case.lanes(OPT), first_round, opt, None, look)
    on_map = look._replace(show=case.rng.choice(["scanned", "dfs"]), summed=case.rng.random() < 0.3)
    read_board(case.lanes(OPT), search_board, opt, on_map, steps=False)
    rivals = case.rng.choice(
        [rival for rival in RIVALS if case.net.n_nodes < 30 or "ford_fulkerson" not in rival]
    )
    lanes = tuple(map(case.timeline, rivals))
    read_board(case.lanes(*rivals), race_board, lanes, (plain, opt), look)
    if lanes[0].run.two_ended <= lanes[1].run.two_ended:
        read_board(case.lanes(*rivals), space_board, *lanes, look)


def figures(case):
    trace, number = case.trace(OPT), case.rng.randint(1, min(len(case.run(OPT).rounds), 20))
    both = case.lanes(PLAIN, OPT, round=number, titles_cover_dfs=False)
    read_figure(both, fv.figures.search, trace, number, view=case.rng.choice(["layers", "map"]))
    if both.both()[0].paths:
        read_figure(both, fv.figures.growth, trace, number)
        read_figure(both, fv.figures.search, {"odd": trace}, number, view="map")
    both.titles_cover_dfs = True
    read_figure(both, fv.figures.search, trace, number, view="map", show="dfs", summed=True)
    read_figure(both, fv.figures.search, trace, number, view="map", bars=True)
    read_figure(both, fv.figures.search_space, trace, number)
    read_figure(case.lanes(PLAIN, OPT), fv.figures.search_space, {"odd": trace})
    read_figure(case.lanes(OPT), fv.figures.rounds, trace, view="map")
    for algorithm in (OPT, case.rng.choice(SEARCHING if case.net.n_nodes < 30 else BALANCED)):
        read_figure(case.lanes(algorithm), fv.figures.rounds, case.trace(algorithm), view="work")
    read_figure(case.lanes(OPT, "edmonds_karp"), fv.figures.race, trace, "edmonds_karp", view="map")
    read_figure(case.lanes(), fv.figures.network_map, case.net, layout="disk")


def pairs(case):
    drawn = [tuple(case.rng.sample(case.arcs.nodes, 2)) for _ in range(5)]
    bounded = [place for place, (s, t) in enumerate(drawn) if case.arcs.value([s], [t]) < math.inf]
    if not bounded:
        return
    algorithms = [PLAIN, OPT, *BALANCED[:2]]
    many = {
        each: [Run(case.arcs, *([end] for end in drawn[i]), each) for i in bounded] for each in algorithms
    }
    seen, survey = case.lanes(many=many), fv.survey(case.net, drawn, [PLAIN, OPT], progress=False)
    seen.runs, seen.pairs, seen.are_selected = [many[PLAIN][0], many[OPT][0]], drawn, False
    read_board(
        seen, lambda: pair_cloud(pair_table(survey.to_frame()), None, "visited_edges", "trivial").board
    )
    scans = count_scans(case.net, survey._pairs, np.arange(len(drawn)), lambda: None)
    read_board(seen, work_board, survey, None, scans, "disk")
    read_figure(seen, fv.figures.savings, survey)
    read_figure(seen, fv.figures.rounds, survey)
    read_figure(seen, fv.figures.pairs, survey, x="dinitz", y="dinitz_opt")
    for place in range(len(drawn)):
        seen.opened = many[OPT][bounded.index(place)] if place in bounded else None
        check(seen, where_the_work_went(survey, place))
    seen.runs = [many[each][0] for each in algorithms[1:]]
    read_figure(seen, fv.figures.search_space, fv.survey(case.net, drawn, algorithms[1:], progress=False))
    seen.runs, seen.many = [many[OPT][0], many[OPT][-1]], {}
    timelines = (make_timeline(fv.trace(case.net, run.sources, run.sinks)) for run in seen.runs)
    read_board(seen, against_board, *timelines, "a typical pair", "disk", by_round=case.rng.random() < 0.5)
    seen.pairs = [(0, sink) for sink in case.arcs.nodes[1:12]]
    read_board(
        seen,
        lambda: source_cloud(fv.survey(case.net, seen.pairs, OPT, progress=False), "value", "layers").board,
    )


def quiz(case):
    timeline, seen = case.timeline(OPT), case.lanes(OPT)
    for question in make_questions(timeline):
        seen.round, solution = question.view.round.number, question.solution()
        if isinstance(question, WhichSide):
            assert "a tie goes backward" in question.prompt
            seen.grow = seen.both()[0].grows[question.view.round.events.index(question.grew)]
            answers = [Answer(side=side) for side in ("forward", "backward")]
        else:
            answers = [solution, Answer(nodes=solution.nodes[:1]), *(Answer(nodes=[n]) for n in range(3))]
        for answer in (each for each in answers if max(each.nodes, default=0) < case.net.n_nodes):
            seen.answer, (seen.is_right, text) = answer.side or answer.nodes, question.judge(answer)
            check(seen, text)
    if case.net.n_nodes < 6:
        read_board(seen, predict_board, timeline, question, question.asked, [])
        read_board(seen, practice_board, timeline.run)
        paths = [path.nodes for each in case.trace(OPT).rounds for path in each.paths]
        if len({frozenset(edge[:2]) for edge in case.arcs.edges}) == len(case.arcs.edges):
            read_board(
                Cut(case.arcs, case.sources, case.sinks), attempt_board, timeline.run, "Dinitz", paths, 1
            )


def cuts(case):
    flow = FlowRecord(fv.max_flow(case.net, case.sources, case.sinks))
    cut = case.rng.choice(flow.cuts.listed)
    seen = Cut(case.arcs, case.sources, case.sinks, cut.result.source_side)
    for colour in ("sides", "gain", "loss") if case.net.n_edges < 16 else ["sides"]:
        read_board(seen, cut_board, flow, cut, CutLook(case.rng.choice(["close-up", "map"]), colour))
    read_figure(seen, fv.figures.cut, cut.result, view="map")


def trees(case):
    if case.net.directed or case.net.n_nodes > 20:
        return
    outline, seen = Outline(tree := fv.gomory_hu(case.net)), Cut(case.arcs)
    seen.tree = nx.Graph([(u, v, {"weight": weight}) for u, v, weight in rows(tree.to_frame())])
    read_board(seen, cuts_board, outline, None, [], 480)
    read_board(seen, cuts_board, outline, (case.sources[0], case.sinks[0]), outline.listed[:2], 480)
    read_board(seen, cuts_board, outline, max(case.arcs.edges, key=lambda edge: edge[2])[:2], [], 480)
    read_board(seen, groups_board, outline, case.rng.choice(levels(outline)) + case.rng.choice([0, 1]), 480)
    if case.net.n_nodes < 9 and math.inf not in case.arcs.capacity:
        seen.solve = lambda source, sink: Run(case.arcs, [source], [sink], PLAIN)
        read_board(seen, gusfield_board, Graph(case.net))


def read_special_networks():
    for seed in range(6):
        rng = random.Random(seed)
        possible = {(f"worker {rng.randrange(4)}", f"job {rng.randrange(4)}") for _ in range(1 + seed * 2)}
        net = fv.reductions.matching(sorted(possible))
        flow = FlowRecord(result := fv.max_flow(net, *net.terminals))
        seen = Cut(Arcs(net), *([end] for end in net.terminals), result.cut.source_side)
        dots = cut_board(flow, flow.cut(), CutLook()).rows[0][0].at(0, Dot)
        ringed = {dot[:2] for dot in dots if dot.shape == "ring"}
        seen.ringed = {
            fv.reductions.original(net.nodes[dot.node]) for dot in dots if dot[:2] in ringed and dot.node >= 0
        }
        seen.possible = possible
        read_board(seen, cut_board, flow, flow.cut(), CutLook())
    net = fv.generators.segmentation_grid((7, 8))
    result = fv.max_flow(net, *net.terminals)
    read_figure(
        Cut(Arcs(net), *([end] for end in net.terminals), result.cut.source_side), fv.figures.cut, result
    )


def read_a_repeated_pair():
    case = Case(next(iter(SMALL)), 0)
    pair = case.arcs.nodes[:2]
    many = {each: [Run(case.arcs, pair[:1], pair[1:], each)] * 3 for each in (PLAIN, OPT)}
    seen = case.lanes(many=many)
    seen.runs, seen.pairs = [runs[0] for runs in many.values()], [tuple(pair)] * 3
    read_figure(seen, fv.figures.savings, fv.survey(case.net, seen.pairs, progress=False))


def read_edits_and_refusals():
    explorer = fv.explore([("s", "a", 3), ("a", "t", 2)], "s", "t", tab="What if")
    original = Arcs(explorer.trace.network)
    for edge, capacity in ((3, "2"), (4, "7")):
        explorer._gesture({"resize": edge, "capacity": capacity})
        seen = Cut(Arcs(explorer.trace.network), ["s"], ["t"])
        seen.original = original
        read_board(seen, lambda: explorer._screen.shown)
    explorer.close()
    times = pd.DataFrame(itertools.product("ab", ["dinitz", "dinitz_opt"]), columns=["network", "algorithm"])
    times = times.assign(kind="low", seconds=[math.nan, 1, 2, 3], note=["Too large.", "", "", ""])
    seen.refusals = [("Dinitz", ["a"], "Too large.")]
    read_figure(seen, fv.figures.run_times, times)


def test_every_kind_of_sentence_has_a_check():
    assert sorted(f"{kind.__module__}.{kind.__name__}" for kind in all_kinds() ^ CHECKS.keys()) == []


def test_every_sentence_is_true(pytestconfig):
    is_quick = pytestconfig.getoption("quick")
    n_seeds = 2 if is_quick else pytestconfig.getoption("sentence_seeds")
    small = [Case(shape, seed) for seed in range(n_seeds) for shape in SMALL]
    large = [Case(shape, seed) for seed in range(max(n_seeds // 10, 1)) for shape in LARGE]
    for place, case in enumerate(small + large):
        costly = [comparisons, figures, pairs]
        if case.arcs.value(case.sources, case.sinks) == math.inf:
            continue
        for read in (steps, heights, quiz, cuts, trees, *(costly if case in large else [costly[place % 3]])):
            try:
                read(case)
            except Exception as error:
                error.add_note(f"In {read.__name__} of {case.name}")
                raise
    read_special_networks()
    read_a_repeated_pair()
    read_edits_and_refusals()
    unchecked = sorted(kind.__name__ for kind in CHECKS if not CHECKED[kind])
    assert len(unchecked) < len(CHECKS) / 10 if is_quick else unchecked == []


def test_a_text_without_facts_or_without_a_check_is_found():
    seen = Lanes(None)
    check(seen, together("Network", ""))
    with pytest.raises(AssertionError, match="neither a sentence"):
        check(seen, together("Network", f"has {len(SMALL)} hubs."))
    with pytest.raises(KeyError):
        check(seen, sentence(lambda: "Hubs are the cause.")())
