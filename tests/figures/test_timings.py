import io
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import flowviz as fv
from flowviz._experiments import timing
from flowviz._network.terminals import find_terminals
from flowviz._solver.boykov_kolmogorov import ready_graph

NET = fv.generators.girg(300, seed=1)
LAYERED = fv.generators.layered(4, 5, avg_degree=2)
OURS = ["dinitz", "dinitz_opt", "push_relabel"]
HOSTILE = r"$\nonsense{$ 50% a_b"


@pytest.fixture(scope="module")
def tables():
    return {
        "run_times": fv.figures.run_times({HOSTILE: NET}, kinds=("low", "gusfield"), count=3).table,
        "scaling": fv.figures.scaling([200, 800], graphs=2, count=2).table,
        "gusfield_times": fv.figures.gusfield_times(NET).table,
    }


def words(figure):
    return " ".join(text.get_text() for text in figure.findobj(Text)).replace("\n", " ")


def saved(figure, kind):
    file = io.BytesIO()
    figure.savefig(file, format=kind)
    return file.getvalue()


def test_every_algorithm_gets_the_sampled_pairs(tables):
    for kind in ("low", "gusfield"):
        for algorithm in timing.RIVALS:
            rows = tables["run_times"].groupby(["kind", "algorithm"]).get_group((kind, algorithm))
            assert list(zip(rows["source"], rows["sink"], strict=True)) == fv.sample_pairs(NET, kind, 3)


def test_designated_terminals_are_repeated_and_equal_names_stay_apart():
    table = fv.figures.run_times([LAYERED, LAYERED], kinds="designated", algorithms=OURS, count=2).table
    assert set(zip(table["source"], table["sink"], strict=True)) == {LAYERED.terminals}
    assert table["network"].value_counts().to_dict() == {LAYERED.name: 6, f"{LAYERED.name} (2)": 6}


def test_the_timed_boykov_kolmogorov_finds_each_maximum_flow():
    pytest.importorskip("maxflow")
    for net in (NET, LAYERED):
        pairs = fv.sample_pairs(net, "uniform", 20)
        values = [ready_graph(net, find_terminals(net, *pair)).maxflow() for pair in pairs]
        assert values == fv.flow_values(net, pairs).tolist()


def test_resetting_is_no_part_of_a_flow(monkeypatch):
    monkeypatch.setattr(
        timing, "time_pairs", lambda _, pairs, *rest: np.tile([8, 4, 2, 1], (pairs.n_pairs, 1))
    )
    assert set(fv.figures.run_times(NET, kinds="low", algorithms="dinitz").table["seconds"]) == {7}


def test_without_pymaxflow_the_figures_say_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "maxflow", None)
    figure = fv.figures.run_times(NET, kinds="low", count=1)
    assert set(figure.table.dropna()["algorithm"]) == set(OURS)
    for each in (figure, fv.figures.scaling([200], graphs=1, count=1)):
        assert "Boykov-Kolmogorov is left out. " in each.caption
    with pytest.raises(fv.InputError, match="pip install PyMaxflow"):
        fv.figures.run_times(NET, kinds="low", algorithms="boykov_kolmogorov")


def test_a_refusal_names_its_network():
    pytest.importorskip("maxflow")
    networks = {"small": NET, "huge": [(0, 1, 2**62), (1, 2, 1)]}
    assert "left out on huge." in fv.figures.run_times(networks, kinds="uniform", count=1).caption


def test_edges_depend_on_the_seed_and_not_on_the_executor_or_other_sizes():
    def edges(sizes, **options):
        table = fv.figures.scaling(sizes, measure="edges", graphs=2, count=3, **options).table
        return table.query("nodes == 400")["edges"].tolist()

    with ThreadPoolExecutor(2) as executor:
        assert edges([400]) == edges([400, 200], executor=executor) != edges([400], seed=1)


def test_the_fit_recovers_a_power_law():
    nodes = np.repeat([100, 1000, 10_000], 2)
    table = pd.DataFrame({"algorithm": "dinitz", "nodes": nodes, "edges": nodes**0.75 * np.tile([1, 3], 3)})
    figure = fv.figures.scaling(table, slopes=0.88)
    assert figure.table["exponent"].tolist() == pytest.approx([0.75] * 6)
    assert "Dinitz (0.75)" in words(figure)
    assert "slope 0.88" in words(figure)


def test_each_oracle_has_its_own_phases_and_they_fit_in_its_total(tables):
    table = tables["gusfield_times"].set_index("oracle")
    assert table.index[table["conversion"] > 0].tolist() == ["convert"]
    assert table.index[table["preflow"] > 0].tolist() == ["convert", "t_side", "swap"]
    assert table.index[table["flow"] > 0].tolist() == ["dinitz_opt", "auto"]
    assert (table["cut"] > 0).all()
    assert (table.drop(columns="total").sum(axis=1) <= table["total"]).all()


@pytest.mark.parametrize("name", ["run_times", "scaling", "gusfield_times"])
class TestDrawingATable:
    def test_gives_the_same_file_after_a_trip_through_csv(self, tables, name):
        draw, table = getattr(fv.figures, name), tables[name].round(9)
        read = pd.read_csv(io.StringIO(table.to_csv(index=False)))
        assert saved(draw(table), "svg") == saved(draw(read), "svg")

    def test_fits_one_column_with_the_legend_below_the_data(self, tables, name):
        figure = getattr(fv.figures, name)(tables[name], size="single")
        assert saved(figure, "pdf").startswith(b"%PDF")
        figure.draw_without_rendering()
        assert figure.legends[0].get_window_extent().y1 <= figure.axes[0].bbox.y0
        used, page = figure.get_tightbbox(), figure.bbox_inches.padded(0.01)
        assert page.contains(*used.min)
        assert page.contains(*used.max)

    def test_uses_the_given_axes(self, tables, name):
        figure = Figure()
        left, right = figure.subplots(1, 2)
        assert getattr(fv.figures, name)(tables[name], ax=right) is figure
        assert right.has_data()
        assert not left.has_data()
        assert len(figure.table) == len(tables[name])


def test_a_name_stays_text(tables):
    figure = fv.figures.run_times(tables["run_times"])
    assert HOSTILE in words(figure)
    assert saved(figure, "png").startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "first", "options", "message"),
    [
        ("run_times", [], {}, "networks is empty"),
        ("run_times", NET, {"kinds": "medium"}, "one of low"),
        ("run_times", NET, {"kinds": "designated"}, "names no source and sink"),
        ("run_times", {"path": [(0, 1), (1, 2)]}, {"kinds": "high"}, "path has no high pairs"),
        ("run_times", NET, {"algorithms": "simplex"}, "no algorithm"),
        ("run_times", NET, {"count": 0}, "count must"),
        ("run_times", NET, {"seed": -1}, "seed must"),
        ("run_times", NET, {"size": "wide"}, "size must"),
        ("run_times", pd.DataFrame({"algorithm": ["dinitz"]}), {}, "no column network"),
        ("scaling", [10], {}, "A size must"),
        ("scaling", [200], {"measure": "bytes"}, "seconds, edges"),
        ("scaling", [200], {"measure": "edges", "algorithms": "auto"}, "counts no edges"),
        ("scaling", [200], {"slopes": ["steep"]}, "A slope must"),
        ("scaling", [200], {"executor": 4}, "executor must"),
        ("gusfield_times", LAYERED, {}, "undirected"),
        ("gusfield_times", NET, {"oracles": "delphi"}, "one of convert"),
        ("gusfield_times", NET, {"ax": "left"}, "ax must"),
    ],
)
def test_bad_input_is_explained(name, first, options, message):
    with pytest.raises(fv.InputError, match=message):
        getattr(fv.figures, name)(first, **options)
