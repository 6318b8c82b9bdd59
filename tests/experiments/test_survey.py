import math

import pandas as pd
import pytest
from support import ALL_VARIANTS, CAPACITY_KINDS, random_network, shared

import flowviz as fv
from flowviz._experiments import survey as survey_module


@pytest.fixture(scope="module")
def example():
    return fv.datasets.load("example")


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_counts_equal_those_of_traces(kind):
    for seed in range(8):
        net = random_network(seed, kind, max_nodes=14)
        pairs = fv.sample_pairs(net, "uniform", 3, seed)
        if net.n_nodes > 3:
            pairs.append(([0, 1], [2, 3]))
        variants = {variant.name: variant for variant in ALL_VARIANTS[seed::8]}
        survey = fv.survey(net, pairs, variants.values())
        rounds = survey.rounds_frame()
        for row in survey.to_frame().itertuples():
            trace = fv.trace(net, row.source, row.sink, variants[row.algorithm])
            expected = trace.to_frame()
            own = rounds[(rounds["algorithm"] == row.algorithm) & (rounds["pair"] == row.pair)]
            assert own[expected.columns].to_dict("list") == expected.to_dict("list")
            assert (row.source, row.sink) == pairs[row.pair]
            assert (row.value, row.trivial, row.rounds) == (trace.value, trace.cut.trivial, len(expected))
            assert row.distance == expected["distance"][0]
            totals = expected.filter(like="_edges").sum()
            assert {name: getattr(row, name) for name in totals.index} == totals.to_dict()
            assert row.visited_edges == totals[["forward_edges", "backward_edges", "dfs_edges"]].sum()


def test_rounds_equal_the_reference():
    expected = pd.read_csv(shared("expected/rounds.csv")).query("file == 'fb-pages-tvshow.edges'")
    net = fv.read(shared("networks/fb-pages-tvshow.edges"))
    for algorithm, rows in expected.drop(columns="file").groupby("algorithm"):
        pairs = rows.query("round == 1")[["source", "sink"]].to_numpy()
        assert fv.survey(net, pairs, algorithm).rounds_frame()[rows.columns].to_dict("list") == rows.to_dict(
            "list"
        )


@pytest.mark.slow
def test_all_gusfield_pairs_of_slashdot_give_the_papers_table():
    net = fv.read(shared("networks/soc-slashdot.mtx"))
    survey = fv.survey(net, fv.sample_pairs(net, "gusfield", None), "dinitz_opt")
    means, frame = survey.summary().loc["dinitz_opt"], survey.to_frame()
    assert (means["pairs"], frame["trivial"].sum(), frame["value"].sum()) == (70_067, 56_087, 685_372)
    assert (round(means["source_degree"], 3), round(means["sink_degree"], 1)) == (10.234, 1491.6)
    assert means[["distance", "rounds", "flow_per_round"]].round(4).tolist() == [1.7825, 2.7608, 5.5553]


def test_degrees_the_small_side_and_the_last_round():
    triangle_with_a_tail = [("a", "b", 5), ("b", "c", 5), ("a", "c", 5), ("c", "d", 1), ("d", "e", 5)]
    survey = fv.survey(triangle_with_a_tail, [("a", "e"), (["a", "b"], "c")], "dinitz")
    frame = survey.to_frame()
    assert frame[["source_degree", "sink_degree", "small_side"]].to_numpy().tolist() == [[2, 1, 2], [4, 3, 2]]
    assert frame["trivial"].tolist() == [False, True]
    assert survey.summary()["last_round_edges"].item() == (7 + 4) / 2


def test_algorithms_without_counts_give_values_and_seconds(example):
    pairs = fv.sample_pairs(example, "low", 5)
    survey = fv.survey(example, pairs, ["auto", "dinitz_opt", "push_relabel"])
    frame = survey.to_frame()
    assert frame["value"].tolist() == 3 * fv.flow_values(example, pairs).tolist()
    assert (frame["seconds"] > 0).all()
    for column in ("distance", "rounds", "trivial", "visited_edges"):
        assert frame[column].notna().tolist() == (frame["algorithm"] == "dinitz_opt").tolist()
    assert set(survey.rounds_frame()["algorithm"]) == {"dinitz_opt"}
    assert survey.summary()["rounds"].notna().tolist() == [False, True, False]


@pytest.mark.parametrize("algorithm", ["dinitz_opt", "auto", "push_relabel"])
def test_an_unbounded_pair_is_infinite_and_stays_out_of_the_means(algorithm):
    survey = fv.survey([(1, 2, math.inf), (2, 3, 4)], [(1, 2), (1, 3)], algorithm)
    assert survey.to_frame()["value"].tolist() == [math.inf, 4]
    assert pd.isna(survey.to_frame()["visited_edges"][0])
    assert 0 not in survey.rounds_frame()["pair"].tolist()
    assert survey.summary()["value"].item() == 4


def test_kinds_get_a_column_and_their_own_means(example):
    pairs = {kind: fv.sample_pairs(example, kind, count) for kind, count in (("low", 4), ("high", 2))}
    survey = fv.survey(example, pairs)
    assert survey.to_frame()["kind"].tolist() == 2 * (4 * ["low"] + 2 * ["high"])
    assert survey.summary().loc["dinitz", "value"].to_dict() == {
        kind: fv.flow_values(example, some).mean() for kind, some in pairs.items()
    }
    assert "6 pairs" in survey._repr_html_()


def test_no_pairs_give_the_usual_columns(example):
    assert list(fv.survey(example, []).to_frame()) == list(fv.survey(example, [(1, 2)]).to_frame())


def test_an_interrupt_keeps_the_rows_so_far(example, monkeypatch):
    def parts(_):
        yield range(3)
        raise KeyboardInterrupt

    monkeypatch.setattr(survey_module, "paced_parts", parts)
    with pytest.warns(UserWarning, match="holds 3 of 50 pairs"):
        survey = fv.survey(example, fv.sample_pairs(example, "low", 50))
    assert not survey.finished
    assert survey.to_frame()["pair"].tolist() == [0, 1, 2, 0, 1, 2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"pairs": "low"}, "sample_pairs"),
        ({"pairs": {"low": 5}}, "a list for each kind"),
        ({"pairs": [(1, 1)]}, "must differ"),
        ({"algorithms": []}, "algorithms is empty"),
        ({"algorithms": ["dinits"]}, "dinitz_opt"),
        ({"executor": 4}, "ThreadPoolExecutor"),
    ],
)
def test_bad_input_names_the_cure(example, options, message):
    with pytest.raises(fv.InputError, match=message):
        fv.survey(example, **{"pairs": [(1, 2)], **options})
