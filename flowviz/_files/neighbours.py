"""Formats that list each node's neighbours: adjacency lists, LGL and Cytoscape's SIF."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from flowviz._errors import InputError
from flowviz._files.comments import passed_comments
from flowviz._files.decode import Text
from flowviz._files.dialect import find_separator, leading_comments
from flowviz._files.nodes import number_spellings
from flowviz._files.table import SAMPLE_ROWS, Row, Table, split_words
from flowviz._network.choices import Options
from flowviz._network.column_names import find_ends, refuse_named_capacity
from flowviz._network.draft import Draft
from flowviz._network.numbers import is_number, parse_capacities
from flowviz._text import count, shorten

_COLON = re.compile(r'\s*("[^"]+"|[^\t,;"{]+?)\s*:(?:\s+(.*?))?\s*')
_WEIGHTED = re.compile(r"(.+?)\s*[\s:(=]\s*([0-9.]+|inf)\)?")
_AMOUNT = re.compile(r"\s+(\((?:[0-9.]+|inf)\))")  # belongs to the name before it
_LGL_NODE = re.compile(r"\s*#\s+(\S+)\s*")
_USUAL_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"}


class _Edge(NamedTuple):
    line: int
    tail: str
    head: str
    weight: str | None = None


def has_colons(text: Text, is_table: bool) -> bool:
    """Tell whether every line is like `a: b, c`. In a table, a colon may just be part of a name."""
    rows = list(islice(_colon_rows(text), SAMPLE_ROWS))
    if not rows or not all(cells for _, cells in rows):
        return False
    nodes = {cells[0] for _, cells in rows}
    packed = re.search(rb"\t|;|,\S", text.data[: 2**16])
    return not (is_table or packed) or any(not nodes.isdisjoint(cells[1:]) for _, cells in rows)


def is_adjacency_list(table: Table, rows: list[Row]) -> bool:
    """Tell whether rows of different widths give each node one line of neighbours."""
    widths = {len(cells) for _, cells in rows}
    if any(re.match(r"# GMT \w{3} ", comment) for _, comment in leading_comments(table.text)):
        return True  # networkx stamps its adjacency lists, and not its edge lists
    if len(widths) < 2 or (lists := _by_node(table, rows)) is None:
        return False
    closed = all(other in lists for others in lists.values() for other in others)
    return closed and (len(widths) > 2 or _is_symmetric(lists))


def is_regular_adjacency_list(table: Table, rows: list[Row]) -> bool:
    """Tell whether rows of one width, four or more, list every edge at both of its ends."""
    if len(rows[0][1]) < 4 or len({len(cells) for _, cells in rows}) > 1:
        return False
    seen = {cells[0]: cells[1:] for _, cells in rows}
    if any(node not in seen.get(other, [node]) for node, others in seen.items() for other in others):
        return False  # spares nearly every edge list a pass over the whole file
    lists = _by_node(table, rows)
    return lists is not None and _is_symmetric(lists)


def is_lgl(text: Text) -> bool:
    lines = [line for _, line in islice(text.lines(), 5 * SAMPLE_ROWS) if line.strip()]
    nodes = {match[1] for match in map(_LGL_NODE.fullmatch, lines) if match}
    rows = [line.split() for line in lines if not _LGL_NODE.fullmatch(line)]
    if not rows or not _LGL_NODE.fullmatch(lines[0]) or any(re.search("[#,;|]", row[0]) for row in rows):
        return False
    if any(row[2:] or not all(map(is_number, row[1:])) for row in rows):
        return False
    # Two numbers below a one-word comment are likelier to be an edge.
    grouped = any(_LGL_NODE.fullmatch(line) for line in lines[lines.index(next(filter(_is_row, lines))) :])
    numbered = all(map(is_number, nodes))
    return all(len(row) == 1 for row in rows) or (grouped and numbered == all(is_number(r[0]) for r in rows))


def is_sif(text: Text) -> bool:
    rows = [cells for _, cells in islice(_sif_rows(text), SAMPLE_ROWS) if len(cells) > 1]
    if not rows or any(len(cells) < 3 for cells in rows) or find_ends(rows[0]):
        return False
    relations, tails = {cells[1] for cells in rows}, {cells[0] for cells in rows}
    heads = {head for cells in rows for head in cells[2:]}
    if relations <= _USUAL_RELATIONS:
        return not all(map(is_number, heads)) or all(map(is_number, tails))
    apart = relations.isdisjoint(tails | heads) and not any(map(is_number, relations | heads))
    return apart and not tails.isdisjoint(heads) and not re.search("[,;|]", "".join(relations))


def parse_adjacency_list(text: Text, options: Options) -> Draft:
    rows = list(_colon_rows(text))
    table = Table(text, ragged=True)
    if 2 * sum(bool(cells) for _, cells in rows) <= len(rows):
        rows = list(table.rows())
        if not _is_closed([cells for _, cells in rows]):  # else any commas are parts of names
            table = replace(find_separator(text), ragged=True)
            rows = [(number, list(filter(None, cells))) for number, cells in table.rows()]
    for number, cells in rows:
        if not cells:
            raise InputError(f"Line {number} has no colon after its node. Write it as 'a: b, c'.")
        if any(cell.startswith("{") for cell in cells):
            raise InputError(
                f"Line {number} has attributes, as in networkx's multiline adjacency lists, which are not "
                "read. Load the file with networkx, and pass the result to fv.as_network."
            )
    edges = [_Edge(number, tail, head) for number, (tail, *heads) in rows for head in heads]
    nodes = [cells[0] for _, cells in rows]
    weighted = [match for edge in edges if (match := _WEIGHTED.fullmatch(edge.head))]
    known = set(nodes)
    if len(weighted) == len(edges) and any(m[1] in known and m[0] not in known for m in weighted):
        edges = [edge._replace(head=m[1], weight=m[2]) for edge, m in zip(edges, weighted, strict=True)]
    notes = []
    if not options.directed and len(once := _listed_once(edges)) < len(edges):
        notes.append(f"{count(len(edges) - len(once), 'edge')} listed at both ends counted once.")
        edges = once
    draft = _draft(nodes, edges, None, options, "An adjacency list", notes)
    draft.notes += passed_comments(table, draft.labels)
    return draft


def parse_lgl(text: Text, options: Options) -> Draft:
    nodes: list[str] = []
    edges = []
    for number, line in text.lines():
        words = line.split()
        if node := _LGL_NODE.fullmatch(line):
            nodes.append(node[1])
        elif words and (not nodes or words[2:] or words[0] == "#"):
            raise InputError(
                f"Line {number} is {shorten(line.strip())!r}. LGL has a line '# a' for a node, "
                "and below it a line 'b' or 'b 3' for each neighbour. Correct it."
            )
        elif words:
            edges.append(_Edge(number, nodes[-1], *words))
    return _draft(nodes, edges, False, options, "An LGL file", [])


def parse_sif(text: Text, options: Options) -> Draft:
    nodes, n_listed = [], 0
    edges: dict[tuple[str, str, str], _Edge] = {}
    for number, (tail, *rest) in _sif_rows(text):
        if len(rest) == 1:
            raise InputError(f"Line {number} has a relation but no target. Write it as 'a pp b'.")
        nodes.append(tail)
        n_listed += len(rest[1:])
        for head in rest[1:]:
            edges.setdefault((tail, rest[0], head), _Edge(number, tail, head))
    repeats = n_listed - len(edges)
    notes = [f"Ignored {count(repeats, 'repeated interaction')}, as SIF demands."] if repeats else []
    return _draft(nodes, list(edges.values()), None, options, "A SIF file", notes)


def _draft(
    nodes: list[str], edges: list[_Edge], directed: bool | None, options: Options, kind: str, notes: list[str]
) -> Draft:
    refuse_named_capacity(options.capacity, kind)
    if not nodes:
        raise InputError("It holds no nodes. Check that the file is complete.")

    def locate(index: int) -> str:
        return f"line {edges[index].line}"

    tails, heads = [edge.tail for edge in edges], [edge.head for edge in edges]
    texts = list(dict.fromkeys(nodes + heads))
    labels, ends = number_spellings(texts, tails, heads)
    capacities = None
    if options.capacity is not None and (n_weighted := sum(edge.weight is not None for edge in edges)):
        capacities = parse_capacities([edge.weight or "1" for edge in edges], locate, options.decimal)
        if n_weighted < len(edges):
            notes.append(f"The capacity is 1 on {count(len(edges) - n_weighted, 'edge')} without a weight.")
    return Draft(labels, ends[0], ends[1], capacities, locate, directed, notes)


def _listed_once(edges: list[_Edge]) -> list[_Edge]:
    """Leave out each edge that answers an earlier one from its other end."""
    unanswered: Counter[tuple[str, str, str | None]] = Counter()
    kept = []
    for edge in edges:
        if unanswered[edge.head, edge.tail, edge.weight]:
            unanswered[edge.head, edge.tail, edge.weight] -= 1
        else:
            unanswered[edge.tail, edge.head, edge.weight] += 1
            kept.append(edge)
    return kept


def _is_row(line: str) -> bool:
    return line.lstrip()[:1] not in "#%"


def _colon_rows(text: Text) -> Iterator[Row]:
    """Yield each line's node and neighbours, or no cells for a line without a colon."""
    commas = b"," in text.data
    for number, line in text.lines():
        if _is_row(line):
            match = _COLON.fullmatch(line) if ":" in line[:200] else None
            rest = (match[2] or "").removeprefix("[").removesuffix("]") if match else ""
            rest = "" if rest.strip() in ("-", "–", "—", "∅") else rest
            others = (
                re.split("[,;\t]", rest) if commas or ";" in rest else split_words(_AMOUNT.sub(r"\1", rest))
            )
            cells = [match[1], *others] if match else []
            yield number, [name for cell in cells if (name := cell.strip().strip('"'))]


def _sif_rows(text: Text) -> Iterable[Row]:
    """One tab anywhere makes blanks part of the names."""
    table = Table(text, separator="\t" if b"\t" in text.data else None)
    return ((number, list(filter(None, cells))) for number, cells in table.rows())


def _by_node(table: Table, first_rows: list[Row]) -> dict[str, set[str]] | None:
    """Return each node's neighbours, or None if a node has two lines or lists one twice."""
    lists: dict[str, set[str]] = {}
    for _, cells in first_rows if len(first_rows) < SAMPLE_ROWS else table.rows():
        node, *others = filter(None, cells)
        if node in lists or len({node, *others}) <= len(others):
            return None
        lists[node] = set(others)
    return lists


def _is_closed(rows: list[list[str]]) -> bool:
    """Tell whether there are neighbours, and each has a line of its own."""
    neighbours = {cell for cells in rows for cell in cells[1:]}
    return bool(neighbours) and neighbours <= {cells[0] for cells in rows}


def _is_symmetric(lists: dict[str, set[str]]) -> bool:
    return all(node in lists.get(other, ()) for node, others in lists.items() for other in others)
