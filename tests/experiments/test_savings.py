"""Savings with their intervals, and the kinds of pair that make them fair or hard."""

import dataclasses
import itertools
import pickle

import networkx as nx
import numpy as np
import pytest

import flowviz as fv
from flowviz._experiments.intervals import ratio_of_sums

NETWORKS = {
    "hubs": lambda: nx.barabasi_albert_graph(70, 2, seed=1),
    "grid": lambda: nx.grid_2d_graph(8, 8),
    "pieces": lambda: nx.gnp_random_graph(70, 0.03, seed=2, directed=True),
    "weights": lambda: fv.datasets.load("lesmis"),
}


def all_works(net):
    survey = fv.survey(net, list(itertools.permutations(net.nodes, 2)))
    return survey.to_frame().pivot(index=["source", "sink"], columns="algorithm", values="visited_edges")


@pytest.mark.slow
@pytest.mark.parametrize("name", NETWORKS)
def test_the_intervals_cover_the_true_saving(name):
    plain, own = all_works(fv.as_network(NETWORKS[name]())).to_numpy(float).T
    samples = np.random.default_rng(0).integers(len(own), size=(100, 100))
    intervals = [ratio_of_sums(plain[sample], own[sample]) for sample in samples]
    assert sum(low <= plain.sum() / own.sum() <= high for _, low, high in intervals) >= 90


def test_the_summary_has_the_saving_over_any_baseline_and_counts_odd_pairs():
    net = fv.Network.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (7, 8)])
    survey = fv.survey(net, [(0, 3), (1, 3), (0, 7), (3, 0)], ["dinitz", "dinitz_opt", "auto"])
    work, summary = survey.to_frame().groupby("algorithm")["visited_edges"].sum(), survey.summary()
    own = summary.loc["dinitz_opt"]
    assert own["saving_low"] < own["saving"] == work["dinitz"] / work["dinitz_opt"] < own["saving_high"]
    assert (own["no_path"], own["terminals"], np.isnan(summary.loc["auto", "saving"])) == (1, 4, True)
    assert survey.summary("dinitz_opt").loc["dinitz", "saving"] == pytest.approx(1 / own["saving"])
    assert summary.drop(columns="seconds").equals(survey.summary().drop(columns="seconds"))
    assert fv.survey(net, [(0, 3)], "dinitz_opt").summary()["saving"].isna().all()
    with pytest.raises(fv.InputError, match="baseline must be one of 'dinitz', 'dinitz_opt'"):
        survey.summary(baseline="dinitz_bi")


@pytest.mark.parametrize("directed", [False, True])
def test_connected_pairs_are_drawn_evenly_from_all_that_have_a_path(directed):
    graph = (nx.DiGraph if directed else nx.Graph)([(0, 1), (1, 2), (2, 1), (3, 2), (5, 6)])
    net = fv.Network.from_edges([*((*edge, 1) for edge in graph.edges), (2, 5, 0)], directed=directed)
    joined = {(source, sink) for source in graph for sink in nx.descendants(graph, source)}
    drawn = fv.sample_pairs(net, "uniform", 4000, connected=True)
    assert {*drawn} == joined
    assert all(drawn.count(pair) == pytest.approx(4000 / len(joined), rel=0.25) for pair in joined)
    for kind in ("top", "hard", *["gusfield"] * (not directed)):
        assert {*fv.sample_pairs(net, kind, 30, connected=True)} <= joined
    with pytest.raises(fv.InputError, match="A path joins only 0"):
        fv.sample_pairs(fv.Network.from_edges([], nodes=[1, 2]), "uniform", 1, connected=True)


@pytest.mark.parametrize("name", ["hubs", "pieces"])
def test_in_a_small_network_the_hard_pairs_are_the_hardest_of_all(name):
    net = fv.as_network(NETWORKS[name]())
    work, found = all_works(net)["dinitz_opt"], fv.sample_pairs(net, "hard", 5)
    assert work[found].tolist() == work.nlargest(5).tolist()


@pytest.mark.slow
def test_the_search_for_hard_pairs_is_seeded_and_beats_sampling():
    net = fv.as_network(nx.random_geometric_graph(400, 0.09, seed=1))
    (hard,) = found = fv.sample_pairs(net, "hard", 1, seed=3)
    assert found == fv.sample_pairs(net, "hard", 1, seed=3)
    work = fv.survey(net, [hard, *fv.sample_pairs(net, "uniform", 2000)], "dinitz_opt").to_frame()
    assert work["visited_edges"].idxmax() == 0


def test_a_variant_goes_by_its_own_name():
    rules = [fv.Variant(bidirectional=True, balance=lambda *_: "forward", name=name) for name in ("A", "B")]
    net, plain = fv.datasets.load("undo"), fv.Variant(name="Mine")
    assert fv.survey(net, [("s", "t")], [*rules, plain, "dinitz"]).algorithms == ["A", "B", "Mine", "dinitz"]
    assert fv.trace(net, "s", "t", rules[0]).algorithm == "A"
    assert pickle.loads(pickle.dumps(plain)) == plain != fv.Variant()
    assert dataclasses.replace(plain, skip=True).name == "dinitz+skip"
    explorer = fv.explore(net, algorithm=plain)
    again = fv.explore(net, state=explorer.state)
    assert again.trace.algorithm == "Mine"
    again.close()
    explorer.close()
    for name in ("push_relabel", "", 3):
        with pytest.raises(fv.InputError, match="name"):
            fv.Variant(name=name)
