import random

import matplotlib
import pytest
from every_figure import large, saved, small
from PIL import Image
from support import check_text, shared

import flowviz as fv
from flowviz.figures._slides import Slides


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n_nodes", "size"), [(10, "single"), (16, "double"), (24, "single"), (30, "double")]
)
def test_no_text_overlaps_on_small_directed_networks(n_nodes, size):
    rng = random.Random(n_nodes)
    name = (lambda node: f"Town {node}") if n_nodes % 4 else (lambda node: node)
    ends = [(node - 1, node) for node in range(1, n_nodes)]
    ends += [rng.sample(range(n_nodes), 2) for _ in range(min(n_nodes, 50 - len(ends)))]
    net = fv.Network.from_edges([(name(u), name(v), rng.randint(1, 30)) for u, v in ends], directed=True)
    trace = fv.trace(net, name(0), name(n_nodes - 1))
    check_text(fv.figures.cut(trace, size=size))
    for view, residual in (("network", False), ("network", True), ("layers", False)):
        check_text(
            fv.figures.step(trace, -1 if view == "network" else 6, view=view, residual=residual, size=size)
        )


@pytest.mark.slow
def test_files_embed_their_fonts_repeat_exactly_and_leave_matplotlib_alone():
    before = dict(matplotlib.rcParams)
    for kind in ("pdf", "svg", "png"):
        assert saved(fv.figures.search(large()), kind) == saved(fv.figures.search(large()), kind)
    pdf = saved(fv.figures.cut(large()), "pdf")
    assert b"FontFile2" in pdf
    assert b"Type3" not in pdf
    assert dict(matplotlib.rcParams) == before


def test_the_bars_table_holds_the_traces_counts():
    table = fv.figures.search_space(large(), 1, compare=False).table.groupby("bar")["edges"].sum()
    counts = large().rounds[0].counts
    assert table["BFS"] == counts["forward_edges"] + counts["backward_edges"]
    assert (table["DFS"], table["skipped"]) == (counts["dfs_edges"], counts["skipped_edges"])


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda trace: fv.figures.search(trace, 0), "rounds 1 to 3"),
        (lambda trace: fv.figures.search(trace, view="graph"), "layers"),
        (lambda trace: fv.figures.search(trace.flow), "fv.trace"),
        (lambda trace: fv.figures.step(trace, 99), "steps 0 to"),
        (lambda trace: fv.figures.cut(trace, nearest="middle"), "source"),
        (lambda trace: fv.figures.cut(trace, size="wide"), "double"),
        (lambda trace: fv.figures.cut(trace, layout="globe"), "disk, distances, coordinates"),
        (lambda trace: fv.figures.search(trace, show="all"), "scanned, seen, dfs"),
        (lambda trace: fv.figures.search(trace, compare=fv.trace([(1, 2)], 1, 2)), "same network"),
        (lambda trace: fv.figures.network_map([(1, 2)], layout="coordinates"), "no coordinates"),
        (lambda trace: fv.figures.network_map([(1, 2)], {3: 1}), "no node"),
        (lambda trace: fv.figures.network_map([(1, 2)], "red"), "set of nodes"),
        (lambda trace: fv.figures.network_map([(1, 2)], {1: 1, "1": 2}), "twice"),
        (lambda trace: fv.figures.cut(trace, ax=[1]), "Axes"),
        (
            lambda trace: fv.figures.race(trace, fv.trace(trace.network, "a", "t")),
            "same network and terminals",
        ),
    ],
)
def test_wrong_arguments_name_the_right_ones(draw, message):
    with pytest.raises(fv.InputError, match=message):
        draw(small())


@pytest.mark.slow
def test_a_gif_and_a_pdf_have_a_picture_per_step(tmp_path):
    trace = fv.trace([("s", "a", 2), ("a", "t", 1)], "s", "t")
    explorer = fv.explore(trace.network, "s", "t")
    explorer.step = -1
    trace.to_gif(tmp_path / "run.gif")
    trace.to_pdf(tmp_path / "run.pdf")
    with Image.open(tmp_path / "run.gif") as gif:
        assert gif.n_frames == explorer.step + 1
    assert f"/Count {explorer.step + 1}".encode() in (tmp_path / "run.pdf").read_bytes()


def test_slides_can_go_by_round(tmp_path):
    trace = fv.trace(fv.datasets.load("undo"), "s", "t")
    trace.to_pdf(tmp_path / "run.pdf", by="round", residual=True)
    assert f"/Count {1 + len(trace.rounds)}".encode() in (tmp_path / "run.pdf").read_bytes()
    with pytest.raises(fv.InputError, match="step, layer, path, round"):
        trace.to_gif(tmp_path / "run.gif", by="page")


@pytest.mark.slow
@pytest.mark.parametrize("export", ["to_html", "to_gif", "to_pdf"])
def test_an_export_replaces_a_file_only_when_told_to(tmp_path, export):
    write, path = getattr(fv.trace([("s", "t")], "s", "t"), export), tmp_path / "mine"
    path.write_text("my work")
    with pytest.raises(fv.InputError, match="overwrite=True"):
        write(path)
    assert path.read_text() == "my work"
    write(path, overwrite=True)
    assert path.stat().st_size > 1000
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.slow
def test_the_page_of_a_low_pair_of_slashdot_is_under_3_mb(tmp_path):
    net = fv.read(shared("networks/soc-slashdot.mtx"))
    pairs = fv.sample_pairs(net, "low", 200)
    longest = max(pairs, key=lambda pair: len(fv.trace(net, *pair).rounds))
    for pair in (pairs[0], longest):
        fv.trace(net, *pair).to_html(tmp_path / "run.html", overwrite=True)
        assert (tmp_path / "run.html").stat().st_size < 3_000_000


@pytest.mark.parametrize(("source", "sink"), [("s", "t"), ("t", "s")])
@pytest.mark.parametrize("nearest", ["source", "sink"])
def test_a_cut_of_only_some_edges_at_a_terminal_is_not_called_trivial(source, sink, nearest):
    flow = fv.max_flow([("s", "a", 9), ("a", "t", 1), ("t", "leaf", 5)], source, sink)
    assert not flow.cut.trivial
    assert fv.figures.cut(flow, nearest=nearest).axes[0].get_title().endswith("side (2 nodes)")


def test_a_narrow_figure_of_a_small_network_names_its_terminals():
    flow = fv.max_flow([("Reservoir", "pump", 9), ("pump", "Hospital", 4)], "Reservoir", "Hospital")
    texts = {text.get_text() for text in fv.figures.cut(flow, size="single").axes[0].texts}
    assert {"source", "Reservoir", "sink", "Hospital"} <= texts


def test_slides_of_the_residual_network_show_each_path_before_it_is_pushed():
    trace = fv.trace(fv.datasets.load("undo"), "s", "t", "edmonds_karp")
    slides = Slides(trace, None, "beside", None)
    titles = [str(slides.timeline.steps[index].title) for index in slides.stops("path")]
    assert ["path found" in title for title in titles[1:-1]] == [True, False] * (len(trace.rounds) - 1)
