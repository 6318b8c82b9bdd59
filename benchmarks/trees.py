"""Gomory-Hu trees by `auto`, in flows of SciPy on the same network."""

from functools import partial

import libraries
from common import load, ratio, report, rounded, seconds

import flowviz as fv

for file, kind, options, target in (
    ("road-luxembourg-osm.mtx", "uniform", {}, "at most 100"),
    ("soc-slashdot.mtx", "low", {}, "at most 3.2"),
    ("fb-pages-tvshow.edges", "low", {}, ""),
    ("ca-CondMat.mtx", "low", {}, ""),
    ("email-Enron.txt.gz", "low", {"directed": False}, ""),
):
    net = load(file, **options)
    scipy, pairs = libraries.scipy(net), fv.sample_pairs(net, kind, 10)
    tree = partial(fv.gomory_hu, net, progress=False)
    flows = len(pairs) * ratio(tree, lambda: [scipy(*pair) for pair in pairs])  # noqa: B023
    weight = tree().to_frame()["capacity"].sum()
    report(net.name, f"{rounded(seconds(tree))} s", f"{flows:.1f} flows, {kind} pairs", f"{weight:,}", target)
