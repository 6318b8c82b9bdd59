import io
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from PIL import Image
from support import check_shares, class_volumes, shared

import flowviz as fv
from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.atlas.disk import Disk
from flowviz._network.graph import Graph
from flowviz._network.networkit_import import import_networkit
from flowviz.figures._map_image import MapImage


def rendered(figure, dpi):
    """Return each map of a saved figure, without names, paths and markers, as RGBA pixels."""
    artists = [*figure.legends, *(artist for ax in figure.axes for artist in ax.get_children())]
    figure.set_layout_engine("none")
    for chosen in [each for each in artists if isinstance(each, MapImage)]:
        for artist in artists:
            artist.set_visible(artist is chosen)
        image = io.BytesIO()
        figure.savefig(image, format="png", dpi=dpi, transparent=True)
        yield np.asarray(Image.open(image))


def check_round(net, source, sink, number, dpi=100, show="seen"):
    traces = [fv.trace(net, source, sink, name) for name in ("dinitz", "dinitz_opt")]
    figure = fv.figures.search(traces[1], number, view="map", show=show, layout="disk")
    for trace, pixels in zip(traces, rendered(figure, dpi), strict=True):
        check_shares(pixels, class_volumes(trace.rounds[number - 1].counts, net.n_edges, show))


@pytest.mark.slow
@pytest.mark.parametrize("dpi", [72, 300])
def test_slashdots_pixels_are_true_down_to_a_seventh_of_a_percent(dpi):
    net = fv.read(shared("networks/soc-slashdot.mtx"))
    counts = fv.trace(net, 41178, 12868).rounds[1].counts
    assert counts["forward_edges"] + counts["backward_edges"] == 987
    for show in ("scanned", "seen"):
        check_round(net, 41178, 12868, 2, dpi, show)
    check_round(net, 2479, 4669, 3, dpi)


def weighted_and_directed():
    rng = np.random.default_rng(0)
    edges = fv.generators.girg(3000).to_frame()
    return fv.as_network(edges.assign(capacity=rng.random(len(edges)) * 9), directed=True)


KINDS = {
    "star": lambda: (fv.Network.from_edges(nx.star_graph(3000).edges), 1, 2),
    "clique": lambda: (fv.Network.from_edges(nx.complete_graph(80).edges), 1, 2),
    "directed and weighted": lambda: (weighted_and_directed(), 5, 2900),
    "disconnected": lambda: (fv.generators.erdos_renyi(30_000, avg_degree=1.2), 1, 2),
    "isolated nodes": lambda: (fv.Network.from_edges(nx.cycle_graph(400).edges, nodes=range(500)), 0, 200),
    "sets of terminals": lambda: (fv.datasets.load("example"), list(range(30)), list(range(500, 530))),
    "a million nodes": lambda: (fv.generators.girg(1_000_000, avg_degree=5), 10, 20),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_each_class_has_its_share_of_the_pixels(kind):
    check_round(*KINDS[kind](), 1)


def test_the_depth_first_search_colours_only_the_edges_that_it_scanned():
    net = fv.generators.girg(20_000, exponent=2.3)
    trace = fv.trace(net, *fv.sample_pairs(net, "top", 1)[0])
    (pixels,) = rendered(fv.figures.search(trace, 2, show="dfs", compare=False), 150)
    counts = trace.rounds[1].counts
    volumes = {"probed": counts["dfs_edges"], "next_forward": counts["skipped_edges"]}
    inside = pixels[pixels[..., 3] == 255]
    rest = {"untouched": 2 * net.n_edges - sum(volumes.values())}
    inside[(np.ptp(inside[:, :3], axis=1) < 11) & (inside[:, 0] < 240), :3] = (
        0xEC  # the search before it is grey too
    )
    check_shares(inside, volumes | rest)


def test_every_node_is_found_at_its_own_centre():
    disk = atlas_of(Graph(fv.generators.girg(20_000)), None)
    slots = disk.starts.searchsorted(disk.volume_at(*disk.points[disk.order].T), "right") - 1
    assert np.array_equal(slots, np.arange(len(disk.order)))


def test_planted_communities_become_the_sectors():
    net = fv.as_network(nx.planted_partition_graph(6, 1500, 0.006, 0.00005, seed=1))
    disk = atlas_of(Graph(net), None)
    sectors = disk.sectors.searchsorted(disk.starts[:-1], "right")
    assert pd.crosstab(disk.order // 1500, sectors).max(axis=1).min() > 1350
    assert np.diff(disk.sectors)[:6] / disk.sectors[-1] == pytest.approx([1 / 6] * 6, rel=0.1)


@pytest.mark.slow
def test_the_map_is_made_once_is_the_same_in_another_process_and_leaves_networkits_threads_alone():
    networkit, net = import_networkit(), fv.generators.girg(30_000)
    threads = networkit.getMaxNumberOfThreads()
    disk = atlas_of(Graph(net), None)
    assert disk is atlas_of(Graph(net), "disk")
    assert networkit.getMaxNumberOfThreads() == threads
    code = (
        "import flowviz as fv; from flowviz._drawing.atlas.choice import *;"
        "print(*atlas_of(Graph(fv.generators.girg(30_000)), None).order)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == list(
        map(str, disk.order)
    )


def test_users_coordinates_and_grids_are_the_default_and_models_get_the_disk():
    def is_disk(net):
        return isinstance(atlas_of(Graph(net), None), Disk)

    assert not is_disk(fv.as_network(nx.random_geometric_graph(300, 0.1, seed=1)))
    assert atlas_of(Graph(fv.generators.segmentation_grid((20, 30))), None).is_grid
    assert all(map(is_disk, [fv.generators.girg(300), fv.datasets.load("example")]))


@pytest.mark.parametrize(
    ("values", "classes"),
    [
        (None, {"node": 1000}),
        ({1, 2, 3}, {"the 3 chosen nodes": 3, "other nodes": 997}),
        ({0: "a", 1: "b", 2: "b", 3: None}, {"b": 2, "a": 1, "other nodes": 997}),
        (pd.Series([-1.5, 2, 2, np.nan]), {"-1.5": 1, "2": 2, "other nodes": 997}),
        (pd.Series([True, False, False]), {"False": 2, "True": 1, "other nodes": 997}),
    ],
)
def test_values_become_classes(values, classes):
    table = fv.figures.network_map(fv.datasets.load("example"), values).table
    assert dict(zip(table["class"], table["nodes"], strict=True)) == classes
    assert table["volume"].sum() == 2 * 4521
