import dataclasses
import itertools

import pytest
from support import ALL_VARIANTS

import flowviz as fv
from flowviz._drawing.picture import Text
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import clock, race_board
from flowviz._scenes.run.timeline import make_timeline

PAIR = 979, 724


@pytest.fixture(scope="module")
def net():
    return fv.datasets.load("example")


def scanned(net, variant):
    return int(
        fv.trace(net, *PAIR, variant).to_frame()[["forward_edges", "backward_edges", "dfs_edges"]].sum().sum()
    )


@pytest.mark.parametrize("variant", ALL_VARIANTS, ids=lambda variant: variant.name)
def test_the_clock_rises_to_the_edges_scanned(net, variant):
    times = clock(make_timeline(fv.trace(net, *PAIR, variant))).tolist()
    assert times == sorted(times)
    assert (times[0], times[-1]) == (0, scanned(net, variant))


def test_one_side_finishes_while_the_other_is_searching(net):
    plain, quick = (make_timeline(fv.trace(net, *PAIR, name)) for name in ("dinitz", "dinitz_opt"))
    board = race_board((plain, quick), (plain, quick), Look("network"))
    finished = [
        [
            any(text.text.startswith("Finished") for text in picture.at(step, Text))
            for picture in board.rows[1]
        ]
        for step in range(len(board.steps))
    ]
    assert finished == sorted(finished)
    assert (finished[0], finished[-2], finished[-1]) == ([False, False], [False, True], [True, True])


@pytest.mark.parametrize("skip", [False, True])
def test_the_savings_are_those_of_real_runs_whichever_variants_were_traced(net, skip):
    variants = [fv.Variant(bidirectional=both, skip=skip) for both in (False, True)]
    lanes = [make_timeline(fv.trace(net, *PAIR, variant)) for variant in variants]
    table = {
        row[0]: [int(cell.replace(",", "")) for cell in row[2:4]]
        for row in race_board(lanes, lanes, Look("network")).tables[1].rows
    }
    assert table["bidirectional search"] == [
        scanned(net, dataclasses.replace(v, skip=False)) for v in variants
    ]
    assert table["skip rule"] == [scanned(net, "dinitz_stamp"), scanned(net, "dinitz_opt")]
    assert table["time stamps"] == [net.n_nodes * len(lanes[0].views), 0]
    used = {
        frozenset(edge)
        for each in fv.trace(net, *PAIR, variants[0]).rounds
        for p in each.paths
        for edge in itertools.pairwise(p)
    }
    assert table["lazy reset"] == [2 * net.n_edges, 2 * len(used)]


def test_a_race_too_long_to_replay_ends_on_the_same_counts(monkeypatch):
    def last_step():
        explorer = fv.explore(fv.datasets.load("example"), 979, 724, tab="Race")
        board = explorer._session.settled().board
        explorer.close()
        return str(board.steps[-1].caption), any("dead ends" in key.text for key in board.legend)

    caption, has_dead_ends = last_step()
    monkeypatch.setattr("flowviz._scenes.run.race._MOST_REPLAYED", 0)
    assert (has_dead_ends, last_step()) == (True, (caption, False))
