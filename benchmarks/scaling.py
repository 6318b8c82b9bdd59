"""The exponent of each algorithm's time per flow, on GIRGs with the paper's parameters.

Usage: python benchmarks/scaling.py [LARGEST]. The sizes grow fourfold from 1,000 nodes up to LARGEST,
by default 1,024,000.
"""

import math
import sys

from common import report, rounded

import flowviz as fv

# (algorithms, graphs per size, pairs per graph). Those that cross the whole network get few flows, to save
# time. The others vary more from pair to pair, and can afford many.
GROUPS = [
    (["dinitz", "push_relabel", "boykov_kolmogorov"], 2, 3),
    (["dinitz_bi", "dinitz_reset", "dinitz_stamp", "dinitz_opt", "auto"], 3, 30),
]


def main(largest=1_024_000):
    if largest < 4000:
        sys.exit("An exponent needs two sizes. Give a largest size of 4000 or more.")
    sizes = [1000 * 4**step for step in range(10) if 1000 * 4**step <= largest]
    report("algorithm", *(f"ms at {nodes:,}" for nodes in sizes), "exponent")
    report("---", *["---:"] * (len(sizes) + 1))
    for algorithms, graphs, count in GROUPS:
        table = fv.figures.scaling(sizes, algorithms=algorithms, graphs=graphs, count=count).table
        for algorithm, rows in table.groupby("algorithm", sort=False):
            exponent = rows["exponent"].iloc[0]
            if math.isnan(exponent):
                print(f"Skipped: {rows['note'].iloc[0]}", file=sys.stderr)
                continue
            means = rows.groupby("nodes")["seconds"].mean()
            report(f"`{algorithm}`", *(rounded(1000 * mean) for mean in means), f"{exponent:.2f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
