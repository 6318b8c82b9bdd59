"""LEMON's graph format: sections of nodes, of arcs or edges, and of attributes such as the terminals."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from flowviz._errors import InputError
from flowviz._files.attributes import Edge, Node, assemble
from flowviz._files.decode import Text
from flowviz._files.table import Row
from flowviz._network.choices import Options
from flowviz._network.draft import Draft
from flowviz._text import count, shorten

# Its first line begins a section, and the nodes have a label. An edge list may begin with "@name" too.
SIGNATURE = (
    r"\A(?:\s|#.*)*+(?=@)(?>(?s:.*?)(?<!\S)@(?:red_|blue_)?nodes(?:[ \t]+[^\s@]+)?[ \t]*\n)"
    r"(?:\s|#.*)*+.*\blabel\b"
)

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')
_ESCAPE = re.compile(rb"\\(?:x([0-9a-fA-F]{1,2})|([0-3][0-7]{2}|[0-7]{1,2})|(.))")
_CONTROLS = dict(zip(b"abfnrtv", b"\a\b\f\n\r\t\v", strict=True))
_POINT = re.compile(r"\(([^,]+),([^,]+)\)")
_NO_CAPACITY = ("label", "flow", "lower", "low")  # an arc's label is its id
_TERMINALS = (("source", "src", "s"), ("target", "sink", "trg", "t"))


class _Section(NamedTuple):
    kind: str
    rows: list[Row]


def parse_lgf(text: Text, options: Options) -> Draft:
    notes: list[str] = []
    sections = _sections(text, notes)
    if "arcs" not in sections:
        raise InputError("It has no @arcs or @edges section, so it is cut off or not LGF. Fetch it again.")
    nodes = [
        Node(line, values.get("label"), None, values | _position(values))
        for kind in ("nodes", "red_nodes", "blue_nodes")
        if kind in sections
        for line, _, values in _records(sections[kind], 0)
    ]
    directed = sections["arcs"].kind == "arcs"
    edges = [Edge(line, u, v, None, values) for line, (u, v), values in _records(sections["arcs"], 2)]
    if edges and not directed and _has_capacity_each_way(edges[0].attributes, options.capacity):
        edges, directed = [arc for edge in edges for arc in _both_ways(edge)], True
        notes.append("Each edge has a capacity for each direction, so it became two edges.")
    if options.capacity is ...:
        for edge in edges:
            for name in _NO_CAPACITY:
                edge.attributes.pop(name, None)
    draft = assemble(nodes, edges, directed, options)
    draft.notes += notes
    if "attributes" in sections:
        draft.terminals = _terminals(sections["attributes"].rows, nodes, options)
    return draft


def _sections(text: Text, notes: list[str]) -> dict[str, _Section]:
    """Return the first section of each kind, as LEMON does. @edges goes by the name of @arcs."""
    sections: dict[str, _Section] = {}
    rows: list[Row] | None = None
    for number, line in text.lines():
        line = line.strip()
        if line.startswith("@"):
            kind = "".join(line[1:].lower().split()[:1])
            key, rows = "arcs" if kind == "edges" else kind, None
            if key in sections:
                notes.append(f"Only the first @{kind} section was read, not the one on line {number}.")
            elif key in ("nodes", "red_nodes", "blue_nodes", "arcs", "attributes"):
                sections[key] = _Section(kind, rows := [])
        elif rows is not None and line[:1] not in "#":
            rows.append((number, _tokens(number, line)))
    return sections


def _tokens(number: int, line: str) -> list[str]:
    def unescaped(escape: re.Match[bytes]) -> bytes:
        if escape[3]:
            return bytes([_CONTROLS.get(escape[3][0], escape[3][0])])
        return bytes([int(escape[1], 16) if escape[1] else int(escape[2], 8)])

    tokens = []
    for match in _TOKEN.finditer(line):
        if match[2] and match[2].startswith('"'):
            raise InputError(f"A quote on line {number} is never closed. Close it, or remove it.")
        tokens.append(match[2] or _ESCAPE.sub(unescaped, match[1].encode()).decode(errors="replace"))
    return tokens


def _records(section: _Section, n_ends: int) -> Iterator[tuple[int, list[str], dict[str, str]]]:
    """Yield each row's line, its ends and its values, whose names are in the section's first row."""
    if not section.rows:
        return
    (header_line, names), *rows = section.rows
    names = [] if names == ["-"] else names
    if len(set(names)) < len(names):
        raise InputError(f"Line {header_line} should name each column once. Correct it.")
    for line, cells in rows:
        if len(cells) != n_ends + len(names):
            ends = "two ends and " if n_ends else ""
            raise InputError(
                f"Line {line} has {count(len(cells), 'cell')}, but needs {ends}the "
                f"{count(len(names), 'column')} named on line {header_line}. "
                "Correct one of the two lines, or fetch the file again if it is cut off."
            )
        yield line, cells[:n_ends], dict(zip(names, cells[n_ends:], strict=True))


def _position(values: dict[str, str]) -> dict[str, str]:
    point = next(filter(None, map(_POINT.fullmatch, values.values())), None)
    return {"x": point[1], "y": point[2]} if point else {}


def _has_capacity_each_way(values: dict[str, str], asked: Any) -> bool:
    """Tell whether the capacities are in a pair of columns such as `+capacity` and `-capacity`."""
    paired = [name[1:] for name in values if name.startswith("+") and f"-{name[1:]}" in values]
    if asked is ...:
        return any(name.lower().startswith("cap") for name in paired)
    return asked in paired


def _both_ways(edge: Edge) -> Iterator[Edge]:
    for other_sign, source, target in (("-", edge.source, edge.target), ("+", edge.target, edge.source)):
        values = {name.lstrip("+-"): v for name, v in edge.attributes.items() if name[:1] != other_sign}
        yield Edge(edge.line, source, target, None, values)


def _terminals(rows: list[Row], nodes: list[Node], options: Options) -> tuple[Any, Any] | None:
    for line, cells in rows:
        if len(cells) < 2:
            raise InputError(f"The attribute on line {line} has no value. Add it, or fetch the file again.")
    stated = {cells[0].lower(): (line, cells[1]) for line, cells in rows}
    named = [stated[name] for names in _TERMINALS for name in [n for n in names if n in stated][:1]]
    if len(named) < 2:
        return None
    for line, node_id in named:
        if all(node.id != node_id for node in nodes):
            raise InputError(f"Line {line} names {shorten(node_id)!r}, which is no node. Correct it.")
    (line, source), (_, sink) = named
    if source == sink:
        raise InputError(f"A node is both source and sink (see line {line}). Correct one of them.")
    # As the ends of an edge, they get the labels that they have in the network.
    pair = assemble(nodes, [Edge(line, source, sink, None, {})], True, replace(options, capacity=None))
    return pair.labels.of(pair.tails)[0], pair.labels.of(pair.heads)[0]
