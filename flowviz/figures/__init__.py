"""Figures for print. Each function returns a matplotlib `Figure`.

Its `table` has the numbers behind it, and its `caption` is text for LaTeX.
It follows your `rcParams`, and fills in smaller sizes of text, lines and gaps only where you have set none.

These options mean the same wherever a figure takes them:

- `size`: the width. "single" is one column of a paper, and "double" is both. A number gives inches.
- `ax`: your own matplotlib Axes, a list with one for each panel, or a SubFigure. They then decide the size.
- `title`: your own title, a list with one for each panel, or "" for none.
- `legend`: False leaves the legend out.
- `labels`: a dict that renames algorithms and legend keys, such as `{"dinitz_opt": "Ours"}`.
- `caption`: True paints the caption into the figure.
- `unit`: the unit of flows and capacities, such as "MW".
- `layout`: how a map places the nodes. "disk" has the hubs in the middle, and "coordinates" their own places.
  "distances" puts nodes close together that are few steps apart.
- `show`: what a map colours. "scanned" is the nodes whose edges the search read, and "seen" all that it met.
  "dfs" is those scanned for paths.
- `summed`: on a map, add up the rounds so far.
"""

from flowviz.figures._bars import search_space
from flowviz.figures._cut import cut
from flowviz.figures._growth import growth
from flowviz.figures._network_map import network_map
from flowviz.figures._pairs import from_source, pairs
from flowviz.figures._race import race
from flowviz.figures._rounds import rounds
from flowviz.figures._savings import savings
from flowviz.figures._search import search
from flowviz.figures._step import step
from flowviz.figures._tables import instance_table, profile_table
from flowviz.figures._timings import gusfield_times, run_times, scaling
from flowviz.figures._tree import tree

__all__ = [
    "cut",
    "from_source",
    "growth",
    "gusfield_times",
    "instance_table",
    "network_map",
    "pairs",
    "profile_table",
    "race",
    "rounds",
    "run_times",
    "savings",
    "scaling",
    "search",
    "search_space",
    "step",
    "tree",
]
