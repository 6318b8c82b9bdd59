"""Pajek: a list of vertices, then sections of arcs, edges, neighbour lists or a matrix."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile
from typing import Any, NamedTuple

from flowviz._errors import InputError
from flowviz._files.attributes import Edge, Node, assemble, fill_in_weights
from flowviz._files.decode import Text
from flowviz._files.nodes import broken_promise, check_size
from flowviz._files.table import Row
from flowviz._network.choices import Options
from flowviz._network.column_names import plain_name
from flowviz._network.draft import Draft
from flowviz._network.numbers import is_count, is_number
from flowviz._text import listing, shorten

MAX_UNLISTED = 1_000_000
_WORD = re.compile(r'"((?:[^"\\]|\\.)*|[^"]*)"(?!\S)|(\S+)')
_RELATION = re.compile(r"[^:]*:\s*([0-9]{1,9})\b(.*)")  # as in *Arcs :2 "rail"
_ROW_RELATION = re.compile(r"\s*([0-9]{1,9})\s*:")  # as in 2: 47 14
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Section(NamedTuple):
    kind: str
    line: int
    sizes: list[int]
    rows: list[Row]
    relation: int = 0
    title: str = ""  # of the relation


def parse_pajek(text: Text, options: Options) -> Draft:
    vertices, *sections = _split_sections(text)
    n_nodes = vertices.sizes[0]
    check_size(vertices.line, n_nodes, max_nodes=MAX_UNLISTED + len(text.data) // 4)
    if not sections:
        raise InputError(
            f"No *Arcs or *Edges follow the *Vertices of line {vertices.line}: the file seems to be cut off. "
            "Fetch it again."
        )
    nodes = [_node(number, words) for number, words in vertices.rows]
    listed = {node.id for node in nodes}
    lowest = 0 if "0" in listed and str(n_nodes) not in listed else 1
    for node in nodes:
        if not (node.id and is_count(node.id) and lowest <= int(node.id) < lowest + n_nodes):
            raise InputError(
                f"The vertex on line {node.line} does not begin with a number from 1 to {n_nodes:,}. "
                "Correct it, or the count after *Vertices."
            )
    ids = map(str, range(lowest, lowest + n_nodes))
    nodes += [Node(vertices.line, node_id, None, {}) for node_id in ids if node_id not in listed]
    related = [(section.relation, edge) for section in sections for edge in _edges(section, vertices)]
    names = _relation_names(sections, related)
    chosen = _chosen_relation(names, related, options.capacity)
    if chosen is not None:
        related = [(relation, edge) for relation, edge in related if relation == chosen]
        sections = [section for section in sections if section.relation == chosen]
        options = replace(options, capacity=...)
    edges = [edge for _, edge in related]
    fill_in_weights(edges)
    draft = assemble(nodes, edges, sections[0].kind.startswith("arcs"), options)
    if len(names) > 1 and chosen is None:
        draft.notes.append(
            f"The relations {listing(list(map(repr, names.values())), 8)} were added up. "
            f"To use one alone, name it, as in capacity={next(iter(names.values()))!r}."
        )
    elif len(names) > 1 and chosen is not None:
        draft.notes.append(f"Only the edges of the relation {shorten(names[chosen])!r} were kept.")
    has_lists = any(section.kind == "edgeslist" for section in sections)
    return replace(draft, may_mirror=has_lists and _is_each_mirrored(related))


def _relation_names(sections: list[_Section], related: list[tuple[int, Edge]]) -> dict[int, str]:
    """Name each relation that has edges by its title, or by its number where a title would not tell."""
    titles = {section.relation: section.title for section in sections if section.title}
    used = dict.fromkeys(relation for relation, _ in related)
    uses = Counter([*map(str.casefold, titles.values()), *map(str, used), *_attribute_names(related)])
    return {n: titles[n] if n in titles and uses[titles[n].casefold()] == 1 else str(n) for n in used}


def _chosen_relation(names: dict[int, str], related: list[tuple[int, Edge]], asked: Any) -> int | None:
    """Return the relation that `capacity` names by its title or number, if it names one."""
    if asked is ... or asked is None or not any(names):
        return None
    wanted, attributes = str(asked).casefold(), _attribute_names(related)
    for relation, name in names.items():
        if wanted in (name.casefold(), str(relation)):
            return relation
    if plain_name(wanted) not in map(plain_name, attributes):
        raise InputError(
            f"There is no relation or edge attribute {shorten(repr(asked))}. "
            f"Choose from {listing(list(map(repr, [*names.values(), *attributes])), 10)}."
        )
    return None


def _attribute_names(related: list[tuple[int, Edge]]) -> list[str]:
    return list(dict.fromkeys(name.casefold() for _, edge in related for name in edge.attributes))


def _is_each_mirrored(related: list[tuple[int, Edge]]) -> bool:
    """Tell whether every relation lists its edges from both ends. a-b in one and b-a in another are two."""
    there = Counter((relation, edge.source, edge.target) for relation, edge in related)
    return all(there[relation, head, tail] == times for (relation, tail, head), times in there.items())


def _split_sections(text: Text) -> list[_Section]:
    sections: list[_Section] = []
    skipping = False
    relation = 0  # of the last heading
    for number, line in text.lines():
        if line.lstrip()[:1] in "%#":
            continue
        if not line.lstrip().startswith("*"):
            if sections and not skipping:
                _add_row(sections, relation, number, line)
            continue
        kind, *rest = line.lstrip("* \t").lower().replace(":", " :").split() or [""]
        if sections and (kind == "network" or (kind == "vertices" and not skipping)):
            raise InputError(f"A second network begins on line {number}. Give each network its own file.")
        if kind == "network" or kind in _OTHER_DATA:
            skipping = kind != "network"
        elif not skipping:
            sizes = [int(word) for word in rest if is_count(word)]
            if not sections and not (kind == "vertices" and sizes):
                raise InputError(f"Line {number} should declare the nodes, as in '*Vertices 10'. Add that.")
            named = _RELATION.match(line)
            relation, title = (int(named[1]), " ".join(_words(named[2]))) if named else (0, "")
            sections.append(_Section(kind, number, sizes, [], relation, title))
    if not sections:
        raise InputError("It has no line such as '*Vertices 10', so it is not Pajek. Check the format.")
    return sections


def _add_row(sections: list[_Section], relation: int, number: int, line: str) -> None:
    """Add a line to the last section, or to a new one if it names a relation of its own."""
    last = sections[-1]
    if last.kind in ("arcs", "edges") and (own := _ROW_RELATION.match(line)) and line[own.end() :].strip():
        relation, line = int(own[1]), line[own.end() :]
    if relation != last.relation:
        sections.append(_Section(last.kind, last.line, last.sizes, [], relation))
    sections[-1].rows.append((number, _words(line)))


def _words(line: str) -> list[str]:
    return [bare or quoted.replace('\\"', '"').strip() for quoted, bare in _WORD.findall(line)]


def _id(word: str) -> str:
    return str(int(word)) if is_count(word) else word


def _node(number: int, words: list[str]) -> Node:
    rest = list(dropwhile(is_number, words[2:]))
    del rest[: len(rest) % 2]  # the shape, which pairs of names and values follow
    named = dict(zip(rest[::2], rest[1::2], strict=True))
    place = dict(zip("xy", words[2:], strict=False))
    return Node(
        number, _id(words[0]), "".join(words[1:2]).replace("&#34;", '"'), named | place
    )  # igraph's quote


def _edges(section: _Section, vertices: _Section) -> Iterator[Edge]:
    directed = section.kind.startswith("arcs")
    if section.kind == "matrix":
        yield from _matrix_edges(section, vertices)
    elif section.kind in ("arcslist", "edgeslist"):
        for number, (tail, *heads) in section.rows:
            yield from (Edge(number, _id(tail), _id(head), directed, {}) for head in heads)
    elif section.kind in ("arcs", "edges"):
        for number, words in section.rows:
            rest = words[2:]
            # Drawing options come as pairs after the weight, and networkx adds its attributes that way.
            weight = {"weight": rest.pop(0)} if rest and (is_number(rest[0]) or len(rest) % 2) else {}
            named = {key: value for key, value in zip(rest[::2], rest[1::2], strict=False) if len(key) > 2}
            yield Edge(number, _id(words[0]), _id(words[1]) if words[1:] else None, directed, named | weight)
    else:
        raise InputError(
            f"The section *{shorten(section.kind)} on line {section.line} is unknown. "
            "Use *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix."
        )


def _matrix_edges(section: _Section, vertices: _Section) -> Iterator[Edge]:
    """Yield the entries that are not 0. A two-mode matrix has a row per node of the first mode."""
    n_nodes, first_mode = [*vertices.sizes, 0][:2]
    n_rows, n_columns = first_mode or n_nodes, n_nodes - first_mode
    entries = [(number, word) for number, words in section.rows for word in words]
    if len(entries) != n_rows * n_columns:
        raise broken_promise(vertices.line, n_rows * n_columns, len(entries), "matrix cell")
    for index, (number, word) in enumerate(entries):
        if word.strip("0."):
            row, column = divmod(index, n_columns)
            yield Edge(number, str(row + 1), str(first_mode + column + 1), not first_mode, {"weight": word})
