"""Checks of all that counts or compares the edges that runs scan."""

import dataclasses
import math
import re
import statistics

import pytest
from scipy.stats import spearmanr
from sentences.checking import check, checks, is_rounded, same, shows
from sentences.reference import Run

import flowviz as fv
from flowviz._drawing import map_picture
from flowviz._scenes import timings
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs import against, bars, cloud, story
from flowviz._scenes.quiz import questions
from flowviz._scenes.run import gauge, growth_words, race, search_words, space, timeline, why, work_words
from flowviz.figures import _bars, _network_map, _race

PLAIN, OPT = fv.Variant(), fv.Variant(bidirectional=True, lazy_reset=True, time_stamps=True, skip=True)


class Lanes:
    """The runs that a view shows. In a survey, counts are the means of each algorithm's `many` runs."""

    def __init__(self, arcs, runs=(), many=None, round=None, titles_cover_dfs=True):
        self.arcs, self.runs, self.many, self.titles_cover_dfs = (
            arcs,
            list(runs),
            many or {},
            titles_cover_dfs,
        )
        self.round = round  # None for all

    def run_called(self, name, with_dfs):
        """Return the run that a title means. If the skip rule is in its count, the title must show that."""
        fitting = [
            run for run in self.runs if title_of(getattr(run.algorithm, "name", run.algorithm)) == name
        ]
        if ends := re.fullmatch(r"From (both ends|the source only)( \+ skip rule)?", name):
            fitting = [run for run in self.runs if run.two_ended == (ends[1] == "both ends")]
            assert len(fitting) == 1
            assert bool(ends[2]) == (fitting[0].skips and with_dfs), name
        assert fitting, f"{name!r} is neither a sentence, nor fixed text, nor the title of an algorithm"
        return fitting[0]

    def rounds(self, run):
        return run.rounds if self.round is None else run.rounds[self.round - 1 : self.round]

    def work(self, run):
        runs = self.many.get(run.algorithm, [run])
        return sum(each.work for one in runs for each in self.rounds(one)) / len(runs)

    def has(self, work):
        return all(same(work.edges, self.work(self.run_called(name, True))) for name in work.name.split(", "))

    def both(self):
        """Return this round from one end and from both."""
        return [run.rounds[self.round - 1] for run in self.runs]

    def under(self, run, algorithm):
        return Run(self.arcs, run.sources, run.sinks, algorithm)


def names_its_baseline(seen, own, baseline):
    assert seen.has(own)
    if baseline is not None:
        assert seen.has(baseline)
        assert shows(seen, own.edges, baseline.edges)
    return baseline is None or baseline.name[1:] in seen.text


@checks(work_words.against_baseline)
@checks(work_words.heading)
def _(seen, own, baseline):
    assert names_its_baseline(seen, own, baseline)


@checks(work_words.beside_a_bar)
def _(seen, own, baseline):
    assert names_its_baseline(seen, own, baseline) or baseline == seen.baseline


@checks(work_words.network_heading)
def _(seen, network, baseline):
    assert baseline is None or (seen.has(baseline) and baseline.name[1:] in seen.text)
    seen.baseline = baseline


@checks(work_words.work_of)
def _(seen, own, n_arcs):
    assert seen.has(own)
    assert n_arcs == len(seen.arcs.ends)


@checks(work_words._two_causes)
def _(seen, baseline, unskipped, skipping):
    plain, own = seen.runs
    variant = dataclasses.replace(own.algorithm, skip=False)
    between = statistics.mean(
        sum(each.work for each in seen.rounds(seen.under(run, variant)))
        for run in seen.many.get(own.algorithm, [own])
    )
    assert [baseline, unskipped, skipping] == pytest.approx([seen.work(plain), between, seen.work(own)])
    assert unskipped in (skipping, baseline) or (
        shows(seen, unskipped, baseline) and shows(seen, skipping, unskipped)
    )


@checks(space._all_rounds)
def _(seen, n_first, n_second, shown):
    assert [n_first, n_second] == [len(run.rounds) for run in seen.runs]
    assert shown <= min(n_first, n_second)
    seen.round = None


@checks(space.one_round)
def _(seen, number):
    assert all(number <= len(run.rounds) for run in seen.runs)
    seen.round = number


@checks(space._rounds_listed)
def _(seen, n_listed, n_rounds):
    assert (n_listed + 1, n_rounds) == (len(seen.table.rows), max(len(run.rounds) for run in seen.runs))


@checks(timeline.rounds_drawn)
def _(seen, n_drawn, n_rounds):
    assert n_drawn < n_rounds
    assert n_rounds in [len(run.rounds) for run in seen.runs]


@checks(growth_words.bfs_saving)
def _(seen, number, one_end, both_ends):
    seen.round = number
    assert [one_end, both_ends] == [each.bfs for each in seen.both()]
    assert shows(seen, both_ends, one_end)


@checks(growth_words.overall_saving)
def _(seen, n_rounds, one_end, both_ends):
    assert [one_end, both_ends] == [sum(each.bfs for each in run.rounds) for run in seen.runs]
    assert n_rounds == len(seen.runs[0].rounds)
    assert shows(seen, both_ends, one_end)


@checks(growth_words.short_saving)
@checks(growth_words.than_above)
def _(seen, one_end, both_ends):
    assert [one_end, both_ends] == [each.bfs for each in seen.both()]
    assert shows(seen, both_ends, one_end)


@checks(growth_words.bfs_of)
def _(seen, name, edges):
    assert edges == seen.run_called(name, with_dfs=False).rounds[seen.round - 1].bfs


@checks(growth_words.one_round_of)
def _(seen, number):
    assert number == seen.round


@checks(growth_words.about)
def _(seen, network, claim):
    assert network == seen.arcs.net.name
    check(seen, claim)


@checks(growth_words.over)
def _(seen, first, claim):
    if first != seen.arcs.net.name:
        check(seen, first)
    check(seen, claim)


@checks(growth_words.step_factor)
@checks(growth_words._steps_grow)
def _(seen, costs):
    assert costs == seen.both()[0].steps(0)
    peak, factors = costs.index(max(costs)), re.findall(r"([\d,.]+)×", seen.text)
    assert len(factors) == bool(peak) or " → ".join(f"{cost:,}" for cost in costs) in seen.text
    if factors:
        assert is_rounded(factors[0], statistics.geometric_mean(costs[i + 1] / costs[i] for i in range(peak)))


@checks(growth_words._last_steps)
def _(seen, n_steps, from_source, from_sink):
    plain, balanced = seen.both()
    assert (n_steps, from_sink) == (len(balanced.steps(1)), balanced.edges(1))
    assert from_source == sum(plain.steps(0)[plain.length - n_steps :])
    assert (
        from_source - from_sink == plain.bfs - balanced.bfs
    )  # so the sentence accounts for all of the saving


@checks(growth_words._neighbours)
def _(seen):
    assert seen.both()[0].length == 1


@checks(growth_words.ran_out)
def _(seen, reached, side, closed_in, own_edges, other_edges):
    plain, balanced = seen.both()
    assert not plain.paths
    assert (reached, side, closed_in) == (
        len(plain.closed_in),
        balanced.grows[-1].side,
        len(balanced.closed_in),
    )
    assert (own_edges, other_edges) == (seen.arcs.volume(balanced.closed_in), balanced.edges(1 - side))


@checks(why._first_search)
def _(seen, edges):
    assert edges == seen.runs[0].rounds[0].bfs


def count_by(run, scanner):
    """Return which count a name stands for. No count has two names."""
    search = "the search" if run.algorithm == "ford_fulkerson" else "BFS"
    return {search: "bfs", "DFS with the skip rule" if run.skips else "DFS": "dfs"}[scanner]


@checks(search_words.search_scans)
def _(seen, name, scanner, edges):
    run = seen.run_called(name, with_dfs=False)
    assert edges == getattr(run.rounds[seen.round - 1], count_by(run, scanner))


@checks(search_words.edges_scanned)
def _(seen, network, scans):
    assert network == seen.arcs.net.name
    assert all(scan.rounds[-1] == seen.round for scan in scans)


@checks(search_words.scans_compared)
def _(seen, scans):
    for name, scanner, numbers, edges in scans:
        run = seen.run_called(name, with_dfs=scanner.startswith("DFS"))
        assert edges == sum(getattr(run.rounds[number - 1], count_by(run, scanner)) for number in numbers)
    assert len(scans) == 1 or (
        shows(seen, scans[1].edges, scans[0].edges) and scans[0].name[1:] in seen.text[20:]
    )


@checks(search_words.bars_count)
def _(seen, round):
    assert round == seen.round


@checks(search_words.rounds_of)
def _(seen, algorithm):
    assert seen.run_called(algorithm, with_dfs=True)


@checks(search_words.round_title)
def _(seen, rank, length, added, unit, brief):
    assert length == seen.runs[0].rounds[rank - 1].length
    assert same(added, seen.runs[0].rounds[rank - 1].added)


def counts_so_far(seen, what):
    """A gauge shows a round that is over, or its layers so far. It may add the rounds before."""
    for run in seen.runs:
        done = 0
        for each in run.rounds:
            parts = [grow.edges for grow in each.grows] if what == "bfs" else [1] * each.dfs
            for n_parts in range(len(parts) + 1):
                yield from (sum(parts[:n_parts]), done + sum(parts[:n_parts]))
            done += sum(parts)


@checks(gauge._scans)
def _(seen, scanner, edges, n_arcs):
    what = "dfs" if scanner.startswith("DFS") else "bfs"
    assert any(run.skips == ("skip" in scanner) for run in seen.runs) or what == "bfs"
    assert edges in counts_so_far(seen, what)
    assert n_arcs == len(seen.arcs.ends)


@checks(gauge._then_scans)
def _(seen, edges, skipping):
    assert any(edges <= each.dfs for run in seen.runs if run.skips == skipping for each in run.rounds)


@checks(gauge._spares)
def _(seen, edges):
    assert edges in [seen.arcs.volume(each.skipped) for run in seen.runs for each in run.rounds]


@checks(race.race_clock)
@checks(_race._stands_at)
def _(seen, now):
    assert 0 <= now <= max(run.work for run in seen.runs)
    seen.now = now


@checks(race.standings)
def _(seen, now, finishes, names=race.SIDES):
    assert (now, finishes) == (seen.now, [run.work for run in seen.runs])
    assert names == race.SIDES or [seen.run_called(name, with_dfs=True) for name in names] == seen.runs
    if now == max(finishes) > min(finishes):
        assert shows(seen, finishes[1], finishes[0])
    elif min(finishes) <= now < max(finishes):
        assert seen.text.startswith(f"{names[finishes.index(min(finishes))]}: finished")
        assert "100%" not in seen.text


@checks(race._clearing_is_not_work)
def _(seen):
    assert seen.runs[0].work == seen.runs[1].work
    assert len({(run.algorithm.lazy_reset, run.algorithm.time_stamps) for run in seen.runs}) == 2


@checks(race._agreement)
def _(seen, same_paths):
    assert seen.runs[0].value == seen.runs[1].value
    assert seen.runs[0].flow == seen.runs[1].flow or not same_paths


@checks(race._running)
def _(seen, edges):
    assert edges < max(run.work for run in seen.runs)


@checks(race._finished)
def _(seen, edges):
    assert edges in [run.work for run in seen.runs]


@checks(race._found)
def _(seen, value):
    assert same(value, seen.runs[0].value)


@checks(race._of_that)
def _(seen, edges):
    assert edges <= max(sum(each.dfs for each in run.rounds) for run in seen.runs)


@checks(_bars._of_one_flow)
def _(seen, what, scope):
    assert scope == (len(seen.many[OPT]) if seen.many else None, seen.round)


@checks(against._pair_title)
def _(seen, role, sources, sinks):
    run = seen.runs[role != "This pair"]
    assert (sources, sinks) == (run.sources, run.sinks)


@checks(against._work_ratio)
def _(seen, algorithm, other, own_work, other_work):
    assert seen.run_called(algorithm, with_dfs=True)
    assert [own_work, other_work] == [run.work for run in seen.runs]
    assert shows(seen, own_work, other_work)


@checks(against._two_factors)
def _(seen, own, other):
    assert [(each.rounds, each.work) for each in (own, other)] == [(len(r.rounds), r.work) for r in seen.runs]
    assert own.rounds == other.rounds or shows(seen, own.rounds, other.rounds)
    assert shows(seen, own.work / own.rounds, other.work / other.rounds)


@checks(against._ends_and_cut)
def _(seen, own, other):
    for facts, run in zip((own, other), seen.runs, strict=True):
        assert facts.degrees == (seen.arcs.volume(run.sources), seen.arcs.volume(run.sinks))
        assert facts.distance == run.rounds[0].length
        assert facts.closed_in == len(run.rounds[-1].closed_in)


@checks(bars._map_title)
def _(seen, n_pairs):
    assert n_pairs == len(seen.many[OPT])


@checks(bars._mean_of)
def _(seen, n_pairs, are_selected):
    assert (n_pairs, are_selected) == (len(seen.many[OPT]), seen.are_selected)


@checks(story._unbounded)
def _(seen, sources, sinks):
    assert seen.arcs.value(sources, sinks) == math.inf


@checks(story._in_all)
def _(seen, sources, sinks, work, n_rounds, median):
    run = seen.opened
    assert (sources, sinks, work, n_rounds) == (run.sources, run.sinks, run.work, len(run.rounds))
    assert median == statistics.median(each.work for each in seen.many[OPT])
    assert shows(seen, work, median)


@checks(story._no_path)
def _(seen):
    assert not seen.opened.value


@checks(story._largest_part)
def _(seen, parts):
    true = zip(*((each.edges(0), each.edges(1), each.dfs) for each in seen.opened.rounds), strict=True)
    assert [*parts.values()] == [*map(sum, true)]


@checks(story._costliest_round)
def _(seen, works):
    assert works == [each.work for each in seen.opened.rounds]


@checks(story._swapped)
def _(seen, work, in_dfs):
    run = Run(seen.arcs, seen.opened.sinks, seen.opened.sources, OPT)
    assert (work, in_dfs) == (run.work, sum(each.dfs for each in run.rounds))


@checks(story._plain_dinitz)
def _(seen, work):
    assert work == seen.under(seen.opened, PLAIN).work


def correlation_with(seen, measure):
    runs = seen.many[OPT]
    values = [
        run.rounds[0].length
        if measure == "distance"
        else min(map(seen.arcs.volume, (run.sources, run.sinks)))
        for run in runs
    ]
    return spearmanr(values, [run.work for run in runs]).statistic if len({*values}) > 1 else math.nan


@checks(cloud._goes_with)
def _(seen, measure, correlation):
    assert correlation == pytest.approx(correlation_with(seen, measure))
    assert ("grow" in seen.text) == (correlation > 0)
    seen.correlation = correlation


@checks(cloud._correlations)
def _(seen, correlation, other, with_other):
    assert correlation == seen.correlation
    assert with_other == pytest.approx(correlation_with(seen, other), nan_ok=True, abs=1e-12)
    assert not abs(with_other) > abs(correlation)


@checks(cloud._each_point)
def _(seen, n_pairs, algorithm):
    solvers = [seen.run_called(name, with_dfs=True).algorithm for name in algorithm.split(" and ")]
    assert (n_pairs, solvers[-1]) == (len(seen.pairs), OPT)


@checks(cloud._not_shown)
def _(seen, n_pairs):
    assert n_pairs == len(seen.pairs) - len(seen.many[OPT])


@checks(cloud._each_sink)
def _(seen, sources, is_sample, measure):
    assert {source for source, _ in seen.pairs} == {*sources}
    assert is_sample == (len(seen.pairs) < len(seen.arcs.nodes) - 1)


@checks(timings._refused)
def _(seen, algorithm, networks, reason):
    assert (algorithm, networks, reason) in seen.refusals


@checks(_network_map._network_title)
def _(seen, name, summary):
    assert name == seen.arcs.net.name
    assert [len(seen.arcs.nodes), len(seen.arcs.edges)] == [int(n) for n in re.findall(r"\d+", summary)]


@checks(map_picture._about_disk)
def _(seen, has_sectors, n_alone):
    assert n_alone == sum(not arcs for arcs in seen.arcs.leaving.values())


@checks(map_picture._about_places)
def _(seen, is_grid, own):
    assert own == seen.has_coordinates


@checks(questions._frontiers_have)
def _(seen, forward, backward):
    assert [forward, backward] == [*map(seen.arcs.volume, seen.grow.frontiers)]
    assert seen.is_right == (seen.answer == ("forward" if forward < backward else "backward"))


@checks(questions._not_seen_by_both)
def _(seen, node, depths):
    assert depths == [each.get(node, -1) for each in seen.both()[0].depths]
    assert min(depths) < 0


@checks(questions._meet_in_more)
def _(seen, n_nodes):
    assert n_nodes == len(seen.both()[0].met - {*seen.answer})


@checks(questions._meet_in)
def _(seen, nodes, ahead, behind):
    (each,) = seen.both()
    assert {*nodes} == each.met
    assert all([depths[node] for depths in each.depths] == [ahead, behind] for node in nodes)


@checks(questions._not_skipped)
def _(seen, node, layer, skipped_layer):
    (each,) = seen.both()
    assert (layer, skipped_layer) == (each.depths[0].get(node, -1), len(each.steps(0)))
    assert (layer == skipped_layer) == (node in each.met)


@checks(questions._skips_more)
def _(seen, n_nodes):
    assert n_nodes == len({*seen.both()[0].skipped} - {*seen.answer})


@checks(questions._skipping_saves)
def _(seen, layer, edges):
    (run,), (each,) = seen.runs, seen.both()
    to_sink = seen.arcs.distances(each.flow, run.sinks, backward=True)
    outside = {node for node, depth in each.depths[0].items() if depth == layer} - each.met
    assert all(layer + to_sink.get(node, math.inf) > each.length for node in outside)
    assert edges == seen.under(run, fv.Variant(bidirectional=True)).rounds[seen.round - 1].dfs - each.dfs
