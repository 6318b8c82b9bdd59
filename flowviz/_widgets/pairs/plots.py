"""The widget that shows a cloud of pairs as a scatter plot, two histograms and a table, all linked."""

from collections.abc import Callable, Sequence
from typing import Any

import anywidget
import numpy as np
import traitlets

from flowviz._browser.pair_document import pair_documents
from flowviz._browser.scripts import bundle, web_file
from flowviz._drawing.scales import Scale
from flowviz._scenes.pairs.cloud import MEASURES, Cloud, floats
from flowviz._text import listing, shorten


class PairPlots(anywidget.AnyWidget):
    """`selected` and `opened` hold rows of the cloud's table. Selecting and sorting need no kernel."""

    _esm = bundle("pair_widget.js")
    _css = web_file("style.css") + web_file("pairs.css")

    documents = traitlets.Dict().tag(sync=True)
    cloud = traitlets.Dict().tag(sync=True)
    selected: Any = traitlets.List().tag(sync=True)
    opened = traitlets.Int(-1).tag(sync=True)

    def __init__(self, on_open: Callable[[int], None]) -> None:
        super().__init__(documents=pair_documents())
        self.on_msg(lambda _widget, content, _buffers: on_open(int(content["open"])))

    def show(self, cloud: Cloud, noun: str, columns: Sequence[str]) -> None:
        """Draw a cloud whose points are called `noun`, with some columns of its table."""
        self.cloud = {
            "noun": noun,
            "x": _scale(cloud.x),
            "y": _scale(cloud.y),
            "histograms": [_scale(scale) for scale in cloud.histograms],
            "classes": _binary(cloud.classes),
            "legend": [shade._asdict() for shade in cloud.legend],
            "columns": [_column(cloud, name) for name in columns],
            **{
                name: getattr(cloud, name)
                for name in ("legend_title", "about", "diameter", "sources", "edges", "names")
            },
        }


def _scale(scale: Scale) -> dict[str, Any]:
    return scale._asdict() | {"places": _binary(scale.places)}


def _column(cloud: Cloud, name: str) -> dict[str, Any]:
    if name in MEASURES:
        return {"title": MEASURES[name], "numbers": _binary(floats(cloud.table[name]))}
    labels = cloud.table[name].tolist()
    return {
        "title": name,
        "texts": [listing(each) if isinstance(each, list) else shorten(each) for each in labels],
    }


def _binary(numbers: np.ndarray) -> bytes:
    """JSON is slow for many numbers, and has no NaN."""
    return numbers.astype("<f8").tobytes()
