"""Telling formats apart by their content. A file's name only settles what the content leaves open."""

import re

from flowviz._errors import InputError
from flowviz._files import dot, gexf, lgf, node_link, tntp
from flowviz._files.contest import is_contest, sizes_would_fit
from flowviz._files.decode import Text
from flowviz._files.dialect import find_separator, is_size_title, leading_comments, trimmed, usual_width
from flowviz._files.edge_list import DIRECTION, SNAP_SIZES
from flowviz._files.konect import KONECT_HEADER
from flowviz._files.matrix import matrix_fit
from flowviz._files.matrix_market import BANNER, find_sizes
from flowviz._files.metis import metis_header, parse_metis
from flowviz._files.neighbours import has_colons, is_adjacency_list, is_lgl, is_regular_adjacency_list, is_sif
from flowviz._files.other_formats import refuse_other_formats
from flowviz._files.table import SAMPLE_ROWS, Row, Table
from flowviz._network.choices import Options
from flowviz._network.numbers import is_count, is_number
from flowviz._network.remarks import Doubt

_HEAD_BYTES = 2**16
_SIGNATURES = {
    "gexf": gexf.SIGNATURE,
    "json": node_link.SIGNATURE,
    "dot": dot.SIGNATURE,
    "lgf": lgf.SIGNATURE,
    "tntp": tntp.SIGNATURE,
    "graphml": r"\A\s*<(?s:.*?)(?<=[<:])graph(ml\b|\s[^>]*edgedefault)",
    "gml": r'\A(\s|#.*|\w+[ \t]+("[^"]*"|[0-9.]+))*+graph\s*\[',
    "pajek": r"^[ \t]*\*[ \t]*vertices[ \t]+[0-9]",
    "dimacs": r"^[ \t]*p[ \t]+(max|min|sp|edge|col|asn)([ \t]+[0-9]+){2}[ \t]*$"
    r"|^p([ \t]+[0-9]+){2}[ \t]*\n(n.*\n)*a([ \t]+[0-9]+){3}"
    r"|^n[ \t]+[0-9]+[ \t]+[st][ \t]*\na([ \t]+[0-9]+){3}",
}
_EDGE_SUFFIXES = (".edges", ".edgelist", ".el")
_TABLE_SUFFIXES = (*_EDGE_SUFFIXES, ".csv", ".tsv")
_LIST_SUFFIXES = {".adjlist": "adjlist", ".lgl": "lgl", ".sif": "sif"}


def detect_format(text: Text, suffix: str, options: Options, notes: list[str]) -> str:
    """Name the format. Where another would fit too, add a doubt."""
    head = text.data[:_HEAD_BYTES].decode(errors="ignore")
    for name, signature in _SIGNATURES.items():
        if re.search(signature, head, re.IGNORECASE | re.MULTILINE):
            return name
    refuse_other_formats(head)
    comments = [comment for _, comment in leading_comments(text)]
    if any(map(BANNER.match, [*comments, head])):
        return "mtx"
    if any(map(KONECT_HEADER.match, comments)):
        return "konect"
    has_columns = (options.columns, options.header) != (None, None)
    if suffix in _LIST_SUFFIXES and not has_columns:
        return _LIST_SUFFIXES[suffix]
    if any(SNAP_SIZES.match(line) or (line[0] == "#" and DIRECTION.match(line)) for line in comments):
        return "snap"
    sample = Table(text).sample()
    if sample and all(words[0].lower() == "c" for _, words in sample) and _is_dimacs_after_comments(text):
        return "dimacs"
    by_shape = None
    if sample and not has_columns and suffix not in (".graph", ".metis", ".mtx"):
        by_shape = _format_by_shape(text, suffix, options, notes)
    if sample and by_shape != "matrix" and all(is_number(w) for _, words in sample for w in words[:4]):
        if _is_metis(text, sample, named=suffix in (".graph", ".metis"), sound=by_shape is not None):
            return "metis"
        if _has_size_line(text, sample, named=suffix == ".mtx"):
            return "mtx"
    if by_shape == "ambiguous":
        raise InputError(
            "Each line could be an edge with its capacity, or a node with its neighbours. "
            'Pass format="edgelist" for the one, or format="adjlist" for the other.'
        )
    return by_shape or "edgelist"


def _format_by_shape(text: Text, suffix: str, options: Options, notes: list[str]) -> str | None:
    """Recognise the formats that have no signature. What fits none of them is an edge list."""
    table = find_separator(text)
    if not (rows := trimmed(table.sample())):
        return None
    if options.capacity in (..., None) and suffix not in _EDGE_SUFFIXES:
        if has_colons(text, is_table=suffix in _TABLE_SUFFIXES):
            return "adjlist"
        if is_lgl(text):
            return "lgl"
        if is_sif(text):
            return "sif"
        if (
            options.capacity is ...
            and suffix not in _TABLE_SUFFIXES
            and is_regular_adjacency_list(table, rows)
        ):
            return "ambiguous"
        if (fit := matrix_fit(table, rows)) == "surely":
            return "matrix"
        if fit:
            doubt = 'Each row was read as an edge. If the table is a matrix, pass format="matrix"'
            notes.append(Doubt(f'{doubt}, and otherwise format="edgelist".'))
    if is_contest(rows):
        return "contest"
    if options.capacity in (..., None) and is_adjacency_list(table, rows):
        return "adjlist"
    n_rows = len(rows) if len(rows) < SAMPLE_ROWS else text.last_filled_line - rows[0][0] + 1
    if sizes_would_fit(rows, n_rows) and not is_size_title(rows, usual_width(rows), text):
        doubt = f"Line {rows[0][0]} was read as an edge. If it gives the numbers of nodes and edges,"
        notes.append(Doubt(f'{doubt} pass format="contest", and otherwise header=False.'))
    return None


def _is_dimacs_after_comments(text: Text) -> bool:
    first = Table(text, comments="cC").sample(1)
    return bool(first) and first[0][1][:2] == ["p", "max"]


def _has_size_line(text: Text, sample: list[Row], named: bool) -> bool:
    first = sample[0][1]
    if len(first) != 3 or not (named or first[0] == first[1]) or not all(map(is_count, first)):
        return False
    pattern = len(sample) > 1 and all(len(words) == 2 for _, words in sample[1:])
    if named or pattern:
        return find_sizes(text, sample, expected=False) is not None
    # Otherwise the row may be a self-loop with a capacity, unless the rest fits it exactly.
    ids = [word for _, words in sample[1:] for word in words[:2]]
    bounded = all(is_count(word) and int(word) <= int(first[0]) for word in ids)
    return bounded and int(first[2]) == text.last_filled_line - sample[0][0]


def _is_metis(text: Text, sample: list[Row], named: bool, sound: bool) -> bool:
    """With `sound`, another format fits, so only a flawless METIS file counts."""
    header = metis_header(sample[0])
    if header is None or (len(sample) - 1 > header.n_nodes and not named):
        return False
    widths = {len(words) for _, words in sample}
    n_lines = text.last_filled_line - header.line
    if not sound and (len(widths) > (1 if named else 3) or (named and n_lines <= header.n_nodes)):
        return True  # no edge list looks like that, so the METIS reader should say what is wrong
    if len(widths) == 1 and n_lines != header.n_nodes:
        return False
    try:
        parse_metis(text, Options())
    except InputError:
        return False
    return len(sample) > 1
