"""Graphviz's DOT, in which most attributes are about the drawing, and a capacity may be a label."""

import re
from dataclasses import replace

from flowviz._files.attributes import Edge, are_drawn_numbers, assemble
from flowviz._files.decode import Text
from flowviz._files.dot_syntax import DotGraph
from flowviz._network.choices import Options
from flowviz._network.column_names import is_capacity_name
from flowviz._network.draft import Draft
from flowviz._network.remarks import Doubt
from flowviz._text import count

_GAP = r"(?:\s|//.*|#.*|/\*(?s:.*?)\*/)*+"
# In networkx's edge lists, `graph b {'weight': 1}` is an edge.
SIGNATURE = (
    rf"\A{_GAP}(?!graph \S+ \{{['}}])(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}"
    rf'(?:"(?:[^"\\]|\\.)*+"|[^\s{{,;"/]++)?{_GAP}\{{'
)

_DRAWING = re.compile(
    r"len|minlen|penwidth|arrow(size|head|tail)|(label)?font\w+|label(angle|distance|float)|\w*color|style"
    r"|pos|(x|head_|tail_)?lp|dir|constraint|(head|tail)(port|clip)|same(head|tail)|l(head|tail)|layer"
    r"|\w*(tooltip|URL|href)|_\w*draw_|decorate|showboxes|comment|class|width|height"
)
_LABELS = ("label", "xlabel")


def parse_dot(text: Text, options: Options) -> Draft:
    graph, notes = DotGraph(text.data.decode()), list[str]()
    for name, node in graph.nodes.items():
        if "label" in node.attributes:
            node.attributes["label"] = node.attributes["label"].replace("\\N", name)
    edges = [edge for edge in graph.edges.values() if not _only_arranges(edge)]
    if hidden := len(graph.edges) - len(edges):
        notes.append(f"Left out {count(hidden, 'invisible edge')}.")
    usual = "forward" if graph.directed else "none"
    if redrawn := sum((edge.attributes.get("dir") or usual) != usual for edge in edges):
        doubt = f"`dir` changes only the arrowheads, and was ignored on {count(redrawn, 'edge')}."
        notes.append(Doubt(f"{doubt} To confirm that, pass directed={graph.directed}.", "directed"))
    if options.capacity is ...:
        options = replace(options, capacity=_capacity_label(edges, notes) or ...)
        for edge in edges:
            for name in list(filter(_DRAWING.fullmatch, edge.attributes)):
                del edge.attributes[name]
    draft = assemble(list(graph.nodes.values()), edges, graph.directed, options)
    draft.attributes = {name: cells for name, cells in draft.attributes.items() if name != "dir"}
    draft.notes += notes
    return draft


def _only_arranges(edge: Edge) -> bool:
    return "invis" in edge.attributes.get("style", "") and not any(map(_names_capacity, edge.attributes))


def _names_capacity(name: str) -> bool:
    return name != "weight" and is_capacity_name(name)  # to Graphviz, a weight is how straight an edge is


def _capacity_label(edges: list[Edge], notes: list[str]) -> str | None:
    """Return the kind of label that holds mostly numbers, unless an attribute is named for capacities."""
    names = {name for edge in edges for name in edge.attributes}
    if any(map(_names_capacity, names)):
        return None
    for name in _LABELS:
        cells = [cell for edge in edges if (cell := edge.attributes.get(name, "").strip())]
        if are_drawn_numbers(cells):
            note = f"Capacities come from the edge attribute {name!r}."
            other = (
                f"{note} To take them from 'weight', pass capacity='weight', and otherwise capacity={name!r}."
            )
            differ = any(
                edge.attributes.get("weight") not in (None, edge.attributes.get(name)) for edge in edges
            )
            notes.append(Doubt(other, "capacity") if differ else note)
            return name
    return None
