"""Checks of what is said of all rounds at once, and of the means and savings of many runs."""

import dataclasses
import re
import statistics

import pytest
from sentences.checking import checks, is_rounded, shows
from sentences.of_work import OPT, PLAIN

from flowviz._scenes.pairs import cloud, mean_rounds, sample_words, savings
from flowviz._scenes.run import whole_run


def mean_work(seen, run, algorithm):
    return statistics.mean(seen.under(each, algorithm).work for each in seen.many.get(run.algorithm, [run]))


def ladder(seen):
    """Return the work of plain Dinitz, and then with each idea that the last run has."""
    run = seen.runs[-1]
    steps = [
        PLAIN,
        *[dataclasses.replace(run.algorithm, skip=False)] * run.two_ended,
        *[run.algorithm] * run.skips,
    ]
    return [mean_work(seen, run, each) for each in steps]


def costliest_rounds(seen, rank):
    """A view may show two runs."""
    reaching = [run.rounds for run in seen.runs if len(run.rounds) >= rank]
    return [own[rank - 1] for own in reaching if own[rank - 1].work == max(each.work for each in own)]


def shows_the_mean(seen, edges, n_nodes):
    return is_rounded(re.search(r"([\d,.]+) edges? at", seen.text)[1], edges / n_nodes)


@checks(whole_run._costliest)
def _(seen, algorithm, rows):
    works = [each.work for each in seen.run_called(algorithm, with_dfs=True).rounds]
    assert [rank for first, end, _ in rows for rank in range(first, end)] == list(range(len(works)))
    assert all(work == sum(works[first:end]) for first, end, work in rows)
    assert ("costs most" in seen.text) == (len(rows) == len(works) > 1 and sorted(works)[-2] < max(works))


@checks(whole_run._costliest_alone)
def _(seen, works):
    (run,) = seen.runs
    assert works == [each.work for each in run.rounds]
    assert f"round {works.index(max(works)) + 1:,}, with {max(works):,} edge" in seen.text


@checks(sample_words.drawn_from)
def _(seen, network, kinds):
    assert network == seen.arcs.net.name
    assert ("taken together" in seen.text) == (len(kinds) > 1)


@checks(whole_run.one_flow)
def _(seen, network, source, sink):
    (run,) = seen.runs
    assert (network, str(run.sources[0]) in source, str(run.sinks[0]) in sink) == (
        seen.arcs.net.name,
        True,
        True,
    )


@checks(whole_run._rung)
def _(seen, works):
    assert works == pytest.approx(ladder(seen)[: len(works)])
    assert shows(seen, works[-1], works[-2])
    assert shows(seen, works[-1], works[0])


@checks(whole_run._searching)
def _(seen, rank, side, depth, n_nodes, edges):
    each = next(each for each in costliest_rounds(seen, rank) if each.edges(side) == edges)
    assert edges == max(each.edges(0), each.edges(1), each.dfs)
    assert depth in (0, len(each.steps(side)))
    assert not depth or n_nodes == sum(len(grow.frontiers[side]) for grow in each.grows if grow.side == side)
    assert shows_the_mean(seen, edges, n_nodes)


@checks(whole_run._finding_paths)
def _(seen, rank, n_paths, n_nodes, edges):
    each = next(each for each in costliest_rounds(seen, rank) if each.dfs == edges)
    assert (n_paths, edges > max(each.edges(0), each.edges(1))) == (len(each.paths), True)
    assert each.length <= n_nodes <= len({*each.depths[0], *each.depths[1]})
    assert shows_the_mean(seen, edges, n_nodes)


@checks(whole_run._share_of_work)
def _(seen, work, whole):
    run = seen.runs[-1]
    assert (work, whole) == (run.rounds[seen.round - 1].work, run.work)


@checks(mean_rounds._costliest_mean)
def _(seen, algorithm, span, work, n_running, n_pairs):
    runs, works = seen.many[seen.run_called(algorithm, with_dfs=True).algorithm], {}
    for run in runs:
        for number, each in enumerate(run.rounds, 1):
            works.setdefault(number if each.paths else 0, []).append(each.work)
    first, rank = span
    assert (n_running, n_pairs) == (len(works[first + 1 if rank else 0]), len(runs))
    assert work == pytest.approx(
        sum(sum(works[each]) for each in {*range(first + 1, rank), rank}) / n_running
    )
    assert work >= max(map(statistics.mean, works.values())) - 1e-9 or len(works) > 8


@checks(sample_words._interval)
def _(seen, saving, low, high):
    works = [[run.work for run in seen.many[each.algorithm]] for each in seen.runs]
    before, after = next(
        (works[0], own) for own in works[1:] if sum(works[0]) == pytest.approx(saving * sum(own))
    )
    ratios = [one / other for one, other in zip(before, after, strict=True) if other]
    assert low < high <= max(ratios) + 1e-9 or 0 in after
    ends = (low, high) if saving >= 1 else (1 / high, 1 / low)
    assert all(map(is_rounded, re.findall(r"\d[\d,.]*", seen.text), ends))
    assert ("no clear difference" in seen.text) == (low <= 1 <= high)


@checks(sample_words._without_path)
def _(seen, network, n_without, n_pairs):
    assert n_without == sum(not run.value for run in seen.many[OPT])
    assert n_pairs in (len(seen.pairs), len(seen.many[OPT]))


@checks(sample_words._few_terminals)
def _(seen, network, n_pairs, n_nodes):
    counted = [(*run.sources, *run.sinks) for run in seen.many[OPT]]
    assert (n_pairs, n_nodes) in [(len(own), len({*sum(own, ())})) for own in (seen.pairs, counted)]


@checks(savings._times)
def _(seen, before, after):
    assert [before, after] == pytest.approx([*map(seen.work, seen.runs)])
    assert shows(seen, after, before)


@checks(savings._two_factors)
def _(seen, before, unskipped, after):
    assert [before, unskipped, after] == pytest.approx(ladder(seen))
    assert all(map(is_rounded, re.findall(r"\d[\d,.]*", seen.text), (before / unskipped, unskipped / after)))


@checks(savings.savings_of)
def _(seen, algorithm, baseline):
    assert [seen.run_called(name, with_dfs=True) for name in (baseline, algorithm)] == seen.runs


@checks(cloud._duel)
def _(seen, algorithm, baseline, work, baseline_work):
    runs = (seen.many[seen.run_called(name, with_dfs=True).algorithm] for name in (algorithm, baseline))
    assert [work, baseline_work] == [sum(run.work for run in own) for own in runs]
    assert shows(seen, work, baseline_work)


@checks(cloud._pair_by_pair)
def _(seen, n_fewer, n_more, n_pairs):
    both = [(own.work, other.work) for own, other in zip(seen.many[OPT], seen.many[PLAIN], strict=True)]
    assert (n_fewer, n_more, n_pairs) == (sum(a < b for a, b in both), sum(a > b for a, b in both), len(both))
