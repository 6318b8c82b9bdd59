"""How close the search for hard pairs comes to the costliest pair among the 100 largest hubs."""

import itertools
import time
import warnings

from common import load, report

import flowviz as fv

NETWORKS = (
    "fb-pages-tvshow.edges",
    "ca-CondMat.mtx",
    "astro-ph.graph",
    "email-Enron.txt.gz",
    "soc-slashdot.mtx",
    "openflights_world.graphml.gz",
    "road-luxembourg-osm.mtx",
)
SEEDS = range(3)


def most_work(net, pairs):
    return fv.survey(net, pairs, "dinitz_opt", progress=False).to_frame()["visited_edges"].max()


warnings.simplefilter("ignore", fv.InputWarning)
fv.sample_pairs(fv.datasets.load("karate"), "hard", 1)  # compiles
report("Network", "Costliest pair of hubs", "Found, worst of 3 seeds", "Longest search")
report(*["---"] * 4)
for name in NETWORKS:
    net, found, seconds = load(name), [], []
    hubs = sorted(net.nodes, key=net.degree, reverse=True)[:100]
    costliest = most_work(net, list(itertools.permutations(hubs, 2)))
    for seed in SEEDS:
        start = time.perf_counter()
        pairs = fv.sample_pairs(net, "hard", 1, seed)
        seconds.append(time.perf_counter() - start)
        found.append(most_work(net, pairs))
    report(net.name, f"{costliest:,} edges", f"{min(found) / costliest:.0%} of that", f"{max(seconds):.1f} s")
