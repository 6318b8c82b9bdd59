"""Graphviz's DOT, in which most attributes are about the drawing, and a capacity may be a label."""

import re
from dataclasses import replace

from flowviz._files.attributes import Edge, assemble
from flowviz._files.decode import Text
from flowviz._files.dot_syntax import DotGraph
from flowviz._files.parsing import Options
from flowviz._network.column_names import is_capacity_name
from flowviz._network.draft import Draft
from flowviz._network.numbers import is_number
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
_FLOW_OF_CAPACITY = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?/ ?([0-9]+(?:\.[0-9]+)?|inf|∞)")


def parse_dot(text: Text, options: Options) -> Draft:
    graph, notes = DotGraph(text.data.decode()), list[str]()
    for name, node in graph.nodes.items():
        if "label" in node.attributes:
            node.attributes["label"] = node.attributes["label"].replace("\\N", name)
        if len(point := node.attributes.get("pos", "").rstrip("! ").split(",")) > 1:
            node.attributes.update(x=point[0], y=point[1])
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
    if options.capacity in _LABELS:
        _drop_flows(edges, options.capacity, notes)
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
        if cells and 2 * sum(is_number(c) or bool(_FLOW_OF_CAPACITY.fullmatch(c)) for c in cells) >= len(
            cells
        ):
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


def _drop_flows(edges: list[Edge], name: str, notes: list[str]) -> None:
    """Make 5 of a label such as 3/5, if no first number is larger than its second."""
    labels = [(edge, _FLOW_OF_CAPACITY.fullmatch(edge.attributes.get(name, "").strip())) for edge in edges]
    pairs = [(edge, pair) for edge, pair in labels if pair]
    if pairs and all(float(pair[1]) <= float(pair[2].replace("∞", "inf")) for _, pair in pairs):
        for edge, pair in pairs:
            edge.attributes[name] = pair[2]
        notes.append(f"A label such as {pairs[0][1][0]} was read as flow/capacity.")
