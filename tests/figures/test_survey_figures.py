import io
import itertools
import math

import numpy as np
import pytest
from matplotlib.figure import Figure
from support import CAPACITY_KINDS, check_text, random_network

import flowviz as fv
from flowviz._browser.pack import pack
from flowviz._browser.payload import board_data
from flowviz._drawing.chart import Spots
from flowviz._drawing.scales import shades
from flowviz._experiments.pairs import pairs_from
from flowviz._scenes.pairs.cloud import MEASURES, PAIR_COLOURS, VIEWS, pair_cloud, pair_table, source_cloud


@pytest.fixture(scope="module")
def survey():
    net = fv.datasets.load("example")
    return fv.survey(net, {kind: fv.sample_pairs(net, kind, 20) for kind in ("low", "high")})


def saved(figure, kind="svg"):
    data = io.BytesIO()
    figure.savefig(data, format=kind)
    return data.getvalue()


def test_a_surveys_bars_are_the_means_per_flow(survey):
    table = fv.figures.search_space(survey).table
    scanned = table[table["bar"].isin(["BFS", "DFS"])].groupby("algorithm", sort=False)["edges"].sum()
    means = survey.to_frame().groupby("algorithm")["visited_edges"].mean()
    assert scanned.tolist() == pytest.approx(means.tolist())


def test_the_scatter_holds_each_pair_and_saves_the_same_bytes(survey):
    figure = fv.figures.pairs(survey, y="saving", size="single")
    visited = survey.to_frame().pivot(index="pair", columns="algorithm", values="visited_edges")
    assert figure.table["saving"].tolist() == (visited["dinitz"] / visited["dinitz_opt"]).tolist()
    assert sum(len(points.get_offsets()) for points in figure.axes[0].collections) == 40
    assert saved(figure, "pdf") == saved(fv.figures.pairs(survey, y="saving", size="single"), "pdf")


@pytest.mark.parametrize("view", VIEWS)
def test_from_source_draws_into_given_axes_and_keeps_labels_as_text(view):
    edges = [("$\\nonsense$", "_b", 3), ("_b", "c", 2), ("d", "c", 1)]
    ax = Figure().add_subplot()
    figure = fv.figures.from_source(fv.Network.from_edges(edges, True), "$\\nonsense$", view=view, ax=ax)
    assert figure is ax.figure
    assert figure.table.set_index("sink")["value"].to_dict() == {"_b": 3, "c": 2, "d": 0}
    assert saved(figure)
    assert saved(fv.figures.from_source(edges, "$\\nonsense$", view=view))


@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_every_point_lies_within_its_axes_and_has_a_legend_entry(kind):
    for seed, (x, colour) in enumerate(zip(itertools.cycle(MEASURES), PAIR_COLOURS)):
        net = random_network(seed, kind, max_nodes=12)
        survey, from_0 = (
            fv.survey(net, fv.sample_pairs(net, "uniform", 12)),
            fv.survey(net, pairs_from(net, 0)),
        )
        for cloud in (
            pair_cloud(pair_table(survey.to_frame()), x, "value", colour),
            source_cloud(from_0, "value", VIEWS[seed % 3]),
        ):
            if (chart := cloud.points.scatter) is not None:
                spots = chart.at(0, Spots)[0]
                assert set(spots.classes) <= set(range(len(cloud.board.legend)))
                for axis, values in ((chart.x, spots.xs), (chart.y, spots.ys)):
                    assert not ((values < axis.limits[0]) | (values > axis.limits[1])).any()
            for _, values, bins in cloud.points.histograms:
                assert np.histogram(values, bins)[0].sum() == np.isfinite(values).sum()
            assert pack(board_data(cloud.board, "points"))


def test_a_log_axis_has_a_place_for_zero_and_points_stand_at_their_values():
    net = fv.Network.from_edges([("s", "a", 1), ("s", "b", 1000), ("c", "s", 5)], True)
    survey = fv.survey(net, [("s", sink) for sink in "abc"])
    (ax,) = fv.figures.pairs(survey, x="value", y="rounds").axes
    assert ax.get_xscale() == "symlog"
    assert {"0", "1", "10", "100", "1k"} <= {label.get_text() for label in ax.get_xticklabels()}
    assert sorted(x for points in ax.collections for x, _ in points.get_offsets()) == [0, 1, 1000]
    (shaken,) = fv.figures.pairs(survey, x="value", y="rounds", jitter=True).axes
    assert not any(x.is_integer() for points in shaken.collections for x, _ in points.get_offsets())


@pytest.mark.parametrize("least", [1, 10, 1000, 10**6])
def test_no_number_crowds_the_zero_of_a_log_axis(least):
    net = fv.Network.from_edges([("s", "a", least), ("s", "b", 1000 * least), ("c", "s", 5)], True)
    check_text(fv.figures.pairs(fv.survey(net, [("s", sink) for sink in "abc"]), x="value", y="value"))


def test_each_value_lies_in_the_range_that_its_colour_names():
    values = np.array([*range(1, 900), math.inf, math.nan])
    classes, legend = shades(values)
    assert [legend[index].text for index in classes[-2:]] == ["unbounded", "not known"]
    for value, index in zip(values[:-2], classes, strict=False):
        low, high = map(int, legend[index].text.split(" to "))
        assert low <= value <= high


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda survey: fv.figures.pairs(survey, x="height"), "smaller_degree"),
        (lambda survey: fv.figures.pairs(survey.network), "fv.survey"),
        (lambda survey: fv.figures.pairs(fv.survey(survey.network, [(1, 2)], "auto")), "no counts"),
        (
            lambda survey: fv.figures.pairs(fv.survey(survey.network, [(1, 2)], "dinitz_opt"), y="saving"),
            "Add",
        ),
        (lambda survey: fv.figures.from_source(survey.network, 1, view="globe"), "layers"),
        (lambda survey: fv.figures.search_space(survey, 1), "all rounds"),
        (lambda survey: fv.figures.search_space(fv.survey(survey.network, [(1, 2)], "auto")), "no counts"),
    ],
)
def test_bad_input_names_the_cure(survey, draw, message):
    with pytest.raises(fv.InputError, match=message):
        draw(survey)
