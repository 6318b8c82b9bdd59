"""The words under the bars of growth stay apart, on networks that nobody tuned for."""

from itertools import pairwise

import pytest
from support import network_with_path

import flowviz as fv


@pytest.mark.slow
@pytest.mark.parametrize("n_steps", [2, 4, 6, 7, 12])
def test_labels_under_the_bars_do_not_touch(n_steps):
    graph, sink = network_with_path(n_steps)
    trace = fv.trace(graph, 0, sink)
    for subject, size in ((trace, "single"), (trace, "double"), ({"a": trace, "b": trace}, "double")):
        figure = fv.figures.growth(subject, size=size)
        figure.draw_without_rendering()
        for ax in figure.axes:
            boxes = sorted(tuple(label.get_window_extent().intervalx) for label in ax.get_xticklabels())
            assert all(left[1] + 3 < right[0] for left, right in pairwise(boxes)), (
                size,
                ax.get_xticklabels(),
            )
