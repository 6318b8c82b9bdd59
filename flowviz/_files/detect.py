"""Telling formats apart by their content. A file's name only settles what the content leaves open."""

import re

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.dialect import leading_comments
from flowviz._files.edge_list import DIRECTION, KONECT_HEADER, SNAP_SIZES
from flowviz._files.matrix_market import BANNER, find_sizes
from flowviz._files.metis import metis_header, parse_metis
from flowviz._files.numbers import is_count, is_number
from flowviz._files.parsing import Options
from flowviz._files.table import Row, Table

_HEAD_BYTES = 2**16
_SIGNATURES = {
    "graphml": r"\A\s*<(?s:.*?)(?<=[<:])graph(ml\b|\s[^>]*edgedefault)",
    "gml": r'\A(\s|#.*|\w+[ \t]+("[^"]*"|[0-9.]+))*+graph\s*\[',
    "pajek": r"^[ \t]*\*[ \t]*vertices[ \t]+[0-9]",
    "dimacs": r"^[ \t]*p[ \t]+(max|min|sp|edge|col|asn)([ \t]+[0-9]+){2}[ \t]*$"
    r"|^n[ \t]+[0-9]+[ \t]+[st][ \t]*\na([ \t]+[0-9]+){3}",
}
_NOT_NETWORKS = {
    r"<(!doctype html|html)": "a web page, as left by a failed download. Fetch the file again",
    r"<\?xml|<gexf": "XML, but not GraphML. Export the network as GraphML",
    r'\{\s*"|\[\s*[\[{]': "JSON. Load it with networkx or pandas, and pass the result to fv.as_network",
    r"(strict\s+)?(di)?graph\b[^\n{,;]*\s?\{\s": "Graphviz DOT. Load it with networkx, and use fv.as_network",
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with `git lfs pull`",
    r"%PDF-": "a PDF document. Save the edges as CSV",
}


def detect_format(text: Text, suffix: str) -> str:
    head = text.data[:_HEAD_BYTES].decode(errors="ignore")
    for name, signature in _SIGNATURES.items():
        if re.search(signature, head, re.IGNORECASE | re.MULTILINE):
            return name
    for beginning, what in _NOT_NETWORKS.items():
        if re.match(beginning, head.lstrip(), re.IGNORECASE):
            raise InputError(f"This is {what}.")
    comments = [comment for _, comment in leading_comments(text)]
    if any(map(BANNER.match, [*comments, head])):
        return "mtx"
    if any(map(KONECT_HEADER.match, comments)):
        return "konect"
    if any(SNAP_SIZES.match(line) or (line[0] == "#" and DIRECTION.match(line)) for line in comments):
        return "snap"
    sample = Table(text).sample()
    if sample and all(words[0].lower() == "c" for _, words in sample) and _is_dimacs_after_comments(text):
        return "dimacs"
    if sample and all(is_number(word) for _, words in sample for word in words[:4]):
        if _is_metis(text, sample, named=suffix in (".graph", ".metis")):
            return "metis"
        if _has_size_line(text, sample, named=suffix == ".mtx"):
            return "mtx"
    return "edgelist"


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


def _is_metis(text: Text, sample: list[Row], named: bool) -> bool:
    header = metis_header(sample[0])
    if header is None or (len(sample) - 1 > header.n_nodes and not named):
        return False
    widths = {len(words) for _, words in sample}
    n_lines = text.last_filled_line - header.line
    if len(widths) > (1 if named else 3) or (named and n_lines <= header.n_nodes):
        return True  # no edge list looks like that, so the METIS reader should say what is wrong
    if len(widths) == 1 and n_lines != header.n_nodes:
        return False
    try:
        parse_metis(text, Options())
    except InputError:
        return False
    return len(sample) > 1
