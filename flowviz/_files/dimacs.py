"""DIMACS problems (`max`, `min` and `edge`): a problem line, lines about nodes, and a line per edge."""

import re
from collections.abc import Iterator

import numpy as np

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.nodes import broken_promise, check_size, checked_ids, label_from_json
from flowviz._files.table import Row, Table
from flowviz._network.choices import Options
from flowviz._network.column_names import refuse_named_capacity
from flowviz._network.draft import Draft
from flowviz._network.labels import Labels
from flowviz._network.numbering import number_labels, number_range
from flowviz._network.numbers import is_count, is_number
from flowviz._network.parallel import is_mirrored
from flowviz._network.remarks import Doubt, ignoring
from flowviz._text import count, shorten

LABEL_COMMENT = "c flowviz label"
_NO_EDGES = "cCnN#%"  # the first letters of comments, and of the lines about nodes
_GEOMETRY = "dDvVxX"  # how the graph of a `p edge` file was generated


def parse_dimacs(text: Text, options: Options) -> Draft:
    refuse_named_capacity(options.capacity, "A DIMACS file")
    kind, *problem = _problem(text)
    return _KINDS[kind](text, options, *problem)


def _maximum_flow(text: Text, options: Options, line: int, n_nodes: int, n_arcs: int) -> Draft:
    table = Table(text, line + 1, width=4, comments=_NO_EDGES)
    tails, heads, capacities = table.edges((1, 2), None if options.capacity is None else 3, options.decimal)
    named = _terminal_lines(text, line)
    if len(tails) != n_arcs:
        raise broken_promise(line, n_arcs, len(tails), "arc")
    ids = [checked_ids(column, 1, n_nodes, table.locate) for column in (tails, heads)]
    ids.append(checked_ids([words[1] for _, words in named], 1, n_nodes, lambda i: f"line {named[i][0]}"))
    notes: list[str] = []
    labels, nodes = number_range(1, n_nodes, ids, notes)
    if written := _written_labels(text, len(labels)):
        labels, nodes = written[0], [written[1][column] for column in nodes]

    is_source = np.array([words[2] == "s" for _, words in named], dtype=bool)
    sources, sinks = labels.of(nodes[2][is_source]), labels.of(nodes[2][~is_source])
    if not set(sources).isdisjoint(sinks):
        raise InputError(f"A node is both source and sink (see line {named[-1][0]}). Correct one of them.")
    draft = Draft(labels, nodes[0], nodes[1], capacities, table.locate, True, notes)
    if sources and sinks:
        draft.terminals = sources if sources[1:] else sources[0], sinks if sinks[1:] else sinks[0]
    else:
        notes.append("The file does not name both a source and a sink.")
    return draft


def _minimum_cost(text: Text, options: Options, line: int, n_nodes: int, n_arcs: int) -> Draft:
    supplies = []
    for number, words in _other_lines(text, line, "a"):
        if len(words) != 3 or words[0] != "n" or not is_number(words[2]):
            raise _unknown_line(number, words, "an arc as 'a 1 2 0 5 3', a supply as 'n 1 4'")
        if not _is_zero(words[2]):
            supplies.append((number, words))
    table = Table(text, line + 1, width=6, comments=_NO_EDGES)
    tails, heads, capacities = table.edges((1, 2), None if options.capacity is None else 4, options.decimal)
    if len(tails) != n_arcs:
        raise broken_promise(line, n_arcs, len(tails), "arc")
    ids = [checked_ids(column, 1, n_nodes, table.locate) for column in (tails, heads)]
    ids.append(checked_ids([row[1] for _, row in supplies], 1, n_nodes, lambda i: f"line {supplies[i][0]}"))
    notes = ["This is a minimum-cost problem. Its costs are ignored."]
    if bounded := sum(not _is_zero(cell) for cell in table.cells([3])[0]):
        doubt = f"The lower bounds of {count(bounded, 'arc')} are ignored: they are not solved."
        notes.append(Doubt(f"{doubt} To go on without them, pass ignore='lower'.", ignoring("lower")))
    labels, nodes = number_range(1, n_nodes, ids, notes)
    draft = Draft(labels, nodes[0], nodes[1], capacities, table.locate, True, notes)
    is_demand = np.array([words[2].startswith("-") for _, words in supplies], dtype=bool)
    sources, sinks = labels.of(nodes[2][~is_demand]), labels.of(nodes[2][is_demand])
    if len(sources) == len(sinks) == 1 and sources != sinks:
        draft.terminals = sources[0], sinks[0]
    if supplies:
        notes.append("Its supplies and demands limit no flow. For that, use fv.reductions.supplies.")
    return draft


def _undirected(text: Text, options: Options, line: int, n_nodes: int, n_edges: int) -> Draft:
    for number, words in _other_lines(text, line, "e"):
        if words[0] not in ("n", *_GEOMETRY):
            raise _unknown_line(number, words, "an edge as 'e 1 2'")
    comments = _NO_EDGES + _GEOMETRY
    weighted = any(len(words) > 3 for _, words in Table(text, line + 1, comments=comments).sample())
    table = Table(text, line + 1, width=3 + weighted, comments=comments)
    column = 3 if weighted and options.capacity is not None else None
    tails, heads, capacities = table.edges((1, 2), column, options.decimal)
    notes = [] if column is None else ["Capacities come from the number after each edge's ends."]
    ids = [checked_ids(ends, 1, n_nodes, table.locate) for ends in (tails, heads)]
    labels, nodes = number_range(1, n_nodes, ids, notes)
    # Some files list each edge from both ends, and count it once.
    twice = len(tails) == 2 * n_edges and is_mirrored(nodes[0], nodes[1], np.ones(len(tails)))
    if len(tails) != n_edges and not twice:
        raise broken_promise(line, n_edges, len(tails), "edge")
    return Draft(labels, nodes[0], nodes[1], capacities, table.locate, False, notes)


_KINDS = {"max": _maximum_flow, "min": _minimum_cost} | dict.fromkeys(("edge", "edges", "col"), _undirected)


def _is_zero(cell: str) -> bool:
    return not cell.strip("+-0.,")


def _problem(text: Text) -> tuple[str, int, int, int]:
    """Return the problem's kind, its line, and the numbers of nodes and arcs in it."""
    for number, words in Table(text, comments="cC#%").rows():
        if words[0].lower() == "p" and len(words) == 4 and all(map(is_count, words[2:])):
            if words[1].lower() not in _KINDS:
                raise InputError(
                    f"Line {number} states a DIMACS problem of the kind {shorten(words[1])!r}. Only 'max', "
                    "'min' and 'edge' are read: convert the file to one of those, or to an edge list."
                )
            check_size(number, int(words[2]), int(words[3]))
            return words[1].lower(), number, int(words[2]), int(words[3])
        if words[0].lower() in ("a", "e", "n", "p"):
            raise InputError(f"Line {number} should be the problem line, as in 'p max 6 8'. Correct that.")
    raise InputError("It has no problem line such as 'p max 6 8', so it is not DIMACS. Check the format.")


def _terminal_lines(text: Text, problem_line: int) -> list[Row]:
    """Return the lines that name a terminal, wherever they stand, and refuse any unknown line."""
    named = list(_other_lines(text, problem_line, "a"))
    for number, words in named:
        if len(words) < 3 or words[0] != "n" or words[2] not in ("s", "t"):
            raise _unknown_line(number, words, "an arc as 'a 1 2 5', a terminal as 'n 1 s' or 'n 2 t'")
    return named


def _other_lines(text: Text, problem_line: int, edge_letter: str) -> Iterator[Row]:
    """Yield the lines below the problem line that are neither edges nor comments, in lower case."""
    other = re.compile(rf"\n(?![ \t]*(?:{edge_letter}[ \t]|[c#%\n]))(.+)".encode(), re.IGNORECASE)
    number, counted = problem_line, text.offset(problem_line + 1) - 1
    for match in other.finditer(text.data, counted):
        number, counted = number + text.data.count(b"\n", counted, match.start(1)), match.start(1)
        if words := match[1].decode().lower().split():
            yield number, words


def _unknown_line(number: int, words: list[str], forms: str) -> InputError:
    return InputError(
        f"Line {number} is {shorten(' '.join(words))!r}. Write {forms}, and a comment as 'c …'."
    )


def _written_labels(text: Text, n_nodes: int) -> tuple[Labels, np.ndarray] | None:
    """Return the labels that `write` left in comments and the node of each id, if they are all there."""
    found = re.findall(LABEL_COMMENT.encode() + rb" ([0-9]{1,10}) (.+)", text.data)
    if not found or len(found) != n_nodes or any(int(i) != place for place, (i, _) in enumerate(found, 1)):
        return None
    labels, (nodes,) = number_labels([label_from_json(label.decode()) for _, label in found])
    return (labels, nodes) if len(labels) == n_nodes else None
