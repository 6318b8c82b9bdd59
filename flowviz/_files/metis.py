"""METIS: a header, then a line of neighbours for each node. An empty line is a node without any."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.nodes import broken_promise, check_size, checked_ids
from flowviz._files.table import Row, Table
from flowviz._network.capacities import checked_capacities
from flowviz._network.choices import Options
from flowviz._network.column_names import refuse_named_capacity
from flowviz._network.draft import Draft
from flowviz._network.labels import IntegerLabels
from flowviz._network.numbers import is_count, parse_capacities
from flowviz._network.parallel import is_mirrored


class Header(NamedTuple):
    line: int
    n_nodes: int
    n_edges: int
    node_values: int  # sizes and weights of the node itself, which come before its neighbours
    weighted: bool


def metis_header(row: Row) -> Header | None:
    """Read "nodes edges [flags [node weights]]", if the row is that."""
    line, words = row
    if not 2 <= len(words) <= 4 or not all(map(is_count, words)):
        return None
    flags = words[2].zfill(3) if words[2:] else "000"
    if not re.fullmatch("[01]{3}", flags):
        return None
    node_weights = (int(words[3]) if words[3:] else 1) if flags[1] == "1" else 0
    return Header(line, int(words[0]), int(words[1]), int(flags[0]) + node_weights, flags[2] == "1")


def parse_metis(text: Text, options: Options) -> Draft:
    refuse_named_capacity(options.capacity, "A METIS file")
    first = Table(text).sample(1)
    header = metis_header(first[0]) if first else None
    if header is None:
        line = first[0][0] if first else 1
        raise InputError(f"Line {line} should give the numbers of nodes and edges, as in '7 11'. Correct it.")
    check_size(header.line, header.n_nodes, header.n_edges)
    lines, degrees, neighbours, weights = _neighbour_lists(text, header)
    tails = np.repeat(np.arange(len(lines)), degrees)

    def locate(index: int) -> str:
        return f"line {lines[tails[index]]}"

    heads = checked_ids(neighbours, 1, header.n_nodes, locate) - 1
    n_loops = int((tails == heads).sum())
    if 2 * header.n_edges not in (len(heads), len(heads) + n_loops, len(heads) - n_loops):
        raise broken_promise(header.line, 2 * header.n_edges, len(heads), "neighbour")
    if header.n_nodes > len(lines) + len(text.data) or heads.max(initial=-1) >= len(lines):
        raise broken_promise(header.line, header.n_nodes, len(lines), "node")
    values = parse_capacities(weights, locate) if header.weighted and options.capacity is not None else None
    capacities = np.ones(len(heads), np.int64) if values is None else checked_capacities(values, locate)
    if len(heads) > n_loops and not is_mirrored(tails, heads, capacities):
        raise InputError(
            f"An edge on {locate(_first_unanswered(tails, heads, capacities))} is not listed alike at its "
            "other end. METIS gives every edge at both ends with the same weight: correct one of them."
        )
    once = np.flatnonzero(tails <= heads)
    return Draft(
        IntegerLabels(np.arange(1, header.n_nodes + 1)),
        tails[once],
        heads[once],
        None if values is None else capacities[once],
        lambda index: locate(int(once[index])),
        directed=False,
        notes=["The weights of nodes are ignored."] if header.node_values else [],
        symmetric=True,
    )


def _neighbour_lists(text: Text, header: Header) -> tuple[list[int], np.ndarray, list[str], list[str]]:
    """Return each node's line and degree, and all neighbours and weights in a row."""
    rows = [
        (number, line)
        for number, line in text.lines(header.line + 1)
        if not line.lstrip().startswith(("%", "#"))
    ]
    filled = [row for row in rows if row[1].strip()]
    if len(filled) == header.n_nodes:  # every node has a line of its own, so the empty ones are only spacing
        rows = filled
    while len(rows) > header.n_nodes and not rows[-1][1].strip():
        rows.pop()
    if len(rows) > header.n_nodes:
        raise broken_promise(header.line, header.n_nodes, len(rows), "node")
    degrees, neighbours, weights = [], [], []
    for number, line in rows:
        words = line.split()[header.node_values :]
        if header.weighted:
            if len(words) % 2:
                raise InputError(f"A neighbour on line {number} lacks its weight. Complete the line.")
            weights += words[1::2]
            words = words[::2]
        degrees.append(len(words))
        neighbours += words
    return [number for number, _ in rows], np.array(degrees, dtype=np.int64), neighbours, weights


def _first_unanswered(tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray) -> int:
    arcs = list(zip(tails.tolist(), heads.tolist(), capacities.tolist(), strict=True))
    times = Counter(arcs)
    return next(i for i, (u, v, weight) in enumerate(arcs) if times[u, v, weight] != times[v, u, weight])
