"""The figures of whole runs and of savings, and the tables that they draw from."""

import io
from functools import cache, partial

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from every_figure import words
from support import check_text

import flowviz as fv
from flowviz._drawing.picture import Box
from flowviz._scenes.run.whole_run import work_of_run
from flowviz._scenes.run.work_picture import work_picture
from flowviz._trace.record_run import record_of

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

OF_FLOWS = {
    "search_space": fv.figures.search_space,
    "savings": fv.figures.savings,
    "pairs": fv.figures.pairs,
    "duel": partial(fv.figures.pairs, x="dinitz_bi", y="dinitz_opt"),
}
PARTS = ["forward_edges", "backward_edges", "dfs_edges"]


@cache
def survey(seed=0):
    net = fv.as_network(nx.disjoint_union(nx.barabasi_albert_graph(400, 3, seed), nx.path_graph(60)))
    pairs = {"any": fv.sample_pairs(net, "uniform", 15), "top": fv.sample_pairs(net, "top", 25)}
    return fv.survey(net, pairs, ["dinitz", "dinitz_bi", "dinitz_opt", "auto"])


def through_csv(table):
    return pd.read_csv(io.StringIO(table.to_csv(index=False)))


def with_foreign_rows(table):
    own = table[table["algorithm"] == "dinitz_opt"]
    rows = {"algorithm": "Mine, in C++", "pair": own["pair"], "visited_edges": own["visited_edges"] / 2}
    return through_csv(pd.concat([table, pd.DataFrame(rows)]))


def pixels(figure):
    figure.savefig(data := io.BytesIO(), format="raw", dpi=40)
    return data.getvalue()


def stairs(n_rounds):
    """Each path is one edge longer than the last, and so takes a round of its own."""
    return [(node, node + 1, n_rounds) for node in range(n_rounds)] + [
        (node, -1, 1) for node in range(n_rounds)
    ]


@pytest.mark.slow
@pytest.mark.parametrize("n_rounds", [1, 11, 12, 40, 3000])
@pytest.mark.parametrize("size", ["single", "double"])
def test_any_run_stays_under_four_inches_and_its_rows_add_up(n_rounds, size):
    trace = fv.trace(fv.Network.from_edges(stairs(n_rounds), directed=True), 0, -1)
    figure = fv.figures.rounds(trace, view="work", size=size)
    check_text(figure)
    assert figure.get_figheight() < 4
    assert len(figure.table) == n_rounds + 1
    total, rows, *_ = work_of_run(record_of(trace), None, 300)
    assert (
        np.sum([row.parts for row in rows], axis=0).tolist()
        == figure.table[PARTS].sum().tolist()
        == total.parts
    )


def test_the_runs_bars_share_one_scale_and_its_savings_are_those_of_real_runs():
    net = fv.datasets.load("example")
    plain, both, trace = (fv.trace(net, 979, 724, name) for name in ("dinitz", "dinitz_bi", "dinitz_opt"))
    work = work_of_run(record_of(trace), record_of(plain), 400)
    assert [rung.work for rung in work.ladder] == [
        each.to_frame()[PARTS].sum(axis=None) for each in (plain, both, trace)
    ]
    bars = [box for box in work_picture(work, 700, 400).at(0, Box) if box.key]
    scales = [(box.x1 - box.x0) / int(box.tip.split()[-2].replace(",", "")) for box in bars]
    assert scales == pytest.approx(scales[:1] * len(bars))
    assert "costs most" in words(fv.figures.rounds(trace))
    assert "costs most" not in words(fv.figures.rounds(fv.trace(fv.datasets.load("undo"), "s", "t")))


def test_a_surveys_rounds_count_the_pairs_that_still_run():
    figure, rounds = fv.figures.rounds(survey()), survey().rounds_frame().query("algorithm == 'dinitz_opt'")
    check_text(figure)
    lines = words(figure).splitlines()
    for rank, own in rounds.query("distance > 0").groupby("round"):
        assert any(lines[at : at + 2] == [str(rank), str(len(own))] for at in range(len(lines)))
    assert lines[lines.index("last") + 1] == "40"
    assert f"{survey().summary().loc['auto', 'no_path'].sum()} have no path" in figure.caption


@pytest.mark.slow
@pytest.mark.parametrize("draw", [*OF_FLOWS.values(), fv.figures.rounds], ids=[*OF_FLOWS, "rounds"])
def test_a_table_from_csv_gives_the_same_figure(draw):
    table = survey().rounds_frame() if draw is fv.figures.rounds else survey().to_frame()
    direct, again = draw(survey(), size="single"), draw(through_csv(table), size="single")
    check_text(direct)
    assert (again.caption, pixels(again)) == (direct.caption, pixels(direct))


@pytest.mark.slow
@pytest.mark.parametrize("draw", [*OF_FLOWS.values(), fv.figures.rounds], ids=[*OF_FLOWS, "rounds"])
def test_without_any_one_column_a_figure_is_drawn_or_the_column_is_named(draw, monkeypatch):
    monkeypatch.setattr(
        "flowviz.figures._maker.FigureMaker.figure",
        lambda _, contents, table, size=(): contents(*size) if size else contents,
    )
    table = (survey().rounds_frame() if draw is fv.figures.rounds else survey().to_frame()).query("pair < 4")
    refused = {}
    for name in table:
        try:
            draw(table.drop(columns=name))
        except fv.InputError as error:
            refused[name] = str(error)
    assert {"algorithm", "pair"} <= refused.keys()
    assert [name for name, message in refused.items() if name not in message] == []


def test_rows_of_another_program_stand_beside_ours():
    table = with_foreign_rows(survey().to_frame())
    savings = fv.figures.savings(table, baseline="dinitz_opt", algorithm="Mine, in C++").table
    assert savings[["kind", "saving", "saving_low"]].to_numpy().tolist() == [["any", 2, 2], ["top", 2, 2]]
    assert "Mine, in C++" in words(fv.figures.search_space(table))
    duel = words(fv.figures.pairs(table, x="dinitz_opt", y="Mine, in C++"))
    assert "Mine, in C++ scans 2× fewer edges than DinitzOPT" in duel
    drawn = fv.figures.pairs(table, x="dinitz_opt", y="Mine, in C++")
    assert words(fv.figures.pairs(drawn.table, x="dinitz_opt", y="Mine, in C++")) == duel
    with pytest.warns(UserWarning, match="disagree on the value of 40 pairs"):
        fv.figures.savings(table.fillna({"value": -1}))


def test_savings_are_the_summarys_and_their_factors_multiply():
    table = fv.figures.savings({"a": survey(), "b": survey(1)}).table.query("network == 'a'")
    table, summary = table.set_index(["algorithm", "kind"]), survey().summary()
    for name in ("saving", "saving_low", "saving_high", "no_path"):
        assert table[name].tolist() == pytest.approx(summary.loc[table.index, name].tolist())
    assert table.loc["dinitz_opt", "both_ends"].tolist() == pytest.approx(
        table.loc["dinitz_bi", "saving"].tolist()
    )
    assert (table["both_ends"] * table["skip_rule"]).tolist() == pytest.approx(table["saving"].tolist())


def test_pairs_of_numbers_make_a_grid_from_a_dict_or_from_one_table():
    tables = {(seed, 0.5 * seed): survey(seed).to_frame().query("kind == 'top'") for seed in (0, 1)}
    joined = through_csv(pd.concat(table.assign(a=a, b=b) for (a, b), table in tables.items()))
    first, second = (fv.figures.savings(given, by=("a", "b")) for given in (tables, joined))
    assert pixels(first) == pixels(second)
    assert f"{first.table['saving'][1]:.2g}×" in words(first)
    assert "The 25 pairs in (0, 0.0) use only" in first.caption


def test_any_column_is_an_axis():
    table = survey().to_frame().eval("lead = source_degree - 9 * sink_degree")
    (ax,) = fv.figures.pairs(table, x="lead", y="dfs_edges", colour="source").axes
    assert (ax.get_xlabel(), ax.get_xlim()[0] < table["lead"].min()) == ("lead", True)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda table: fv.figures.savings(pd.concat([table, table])), "twice for dinitz.*network"),
        (
            lambda table: fv.figures.savings(table, baseline="edmonds_karp"),
            "baseline must be one of 'dinitz'",
        ),
        (lambda table: fv.figures.savings(table.query("algorithm == 'dinitz'")), "needs two algorithms"),
        (lambda table: fv.figures.savings({"a": table}, by=("x", "y")), "pair of numbers"),
        (lambda table: fv.figures.savings({(1, 2): table}), "one kind of pair"),
        (lambda table: fv.figures.savings(table.assign(visited_edges="many")), "visited_edges must hold"),
        (lambda table: fv.figures.savings(table.assign(pair=table.index)), "share no pair|no counts of"),
        (lambda table: fv.figures.savings(table[:0]), "no counts"),
        (lambda table: fv.figures.pairs(table, x="kind"), "kind must hold only numbers"),
        (lambda table: fv.figures.pairs(pd.concat([table, table.assign(network="b")])), "draws one network"),
        (lambda table: fv.figures.rounds(table), "no column round.*rounds_frame"),
        (lambda _: fv.figures.savings(survey().rounds_frame()), "to_frame"),
        (lambda _: fv.figures.rounds(survey(), view="map"), "no pictures"),
    ],
)
def test_a_table_that_cannot_be_drawn_says_why(draw, message):
    with pytest.raises(fv.InputError, match=message):
        draw(survey().to_frame())


def test_short_bars_are_magnified_in_one_column():
    trace = fv.trace(fv.datasets.load("example"), 979, 724)
    whole, short = fv.figures.search_space(trace, size="single").axes
    assert short.get_xlim()[1] < whole.get_xlim()[1] / 8
    assert "search (BFS)" in [label.get_text() for label in short.get_yticklabels()]


@pytest.mark.parametrize("algorithm", ["dinitz_bi", "dinitz_opt"])
def test_only_searches_with_a_path_are_said_to_meet(algorithm):
    for sink, meets in (("a", True), ("t", False)):
        trace = fv.trace([("s", "a"), ("b", "t")], "s", sink, algorithm)
        assert ("that meet" in words(fv.figures.rounds(trace, view="work"))) == meets
