"""The time to make a figure and save it as a PNG, against two plain bar charts with a legend."""

import io

from common import ratio, report
from matplotlib.figure import Figure

import flowviz as fv


def plain():
    figure = Figure((6.9, 3.4), layout="constrained")
    for ax, name in zip(figure.subplots(2, 1), ("one", "other"), strict=True):
        ax.bar(range(5), [3, 20, 300, 4000, 500], label=name)
        ax.set(title="A title", xlabel="step", ylabel="edges")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def saving(make):
    return lambda: make().savefig(io.BytesIO(), format="png", dpi=150)


if __name__ == "__main__":
    trace = fv.trace(fv.datasets.load("example"), 979, 724)
    for name in ("growth", "search_space", "rounds", "search", "cut"):
        draw = getattr(fv.figures, name)
        report(f"`{name}`", f"{ratio(saving(lambda draw=draw: draw(trace)), saving(plain), 11):.1f}")
