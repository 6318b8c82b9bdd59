"""TNTP road networks: metadata in angle brackets, and then a row for each one-way link."""

import re

from flowviz._errors import InputError
from flowviz._files.decode import Text
from flowviz._files.nodes import broken_promise, check_size, checked_ids
from flowviz._files.table import Table
from flowviz._network.choices import Options
from flowviz._network.choose_columns import capacity_in_table
from flowviz._network.draft import Draft
from flowviz._network.numbering import number_ids, number_range
from flowviz._network.numbers import is_count
from flowviz._network.remarks import Doubt, ignoring
from flowviz._text import shorten

SIGNATURE = r"\A(?:\s|[~#].*)*+(?:<[^<>\n]+>.*\n\s*+)*?<NUMBER OF (?:ZONES|NODES|LINKS)>"

_METADATA = re.compile(r"<([^<>]+)>\s*([^\s~]*)")
_USUAL_COLUMNS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_HIGHEST_ID = 2**63 - 1

_Metadata = dict[str, tuple[int, str]]  # each entry's line and value


def parse_tntp(text: Text, options: Options) -> Draft:
    text = Text(text.data.replace(b";", b" "))  # it ends a row, with or without a blank before it
    metadata, comments, first_line = _preamble(text)
    if "NUMBER OF LINKS" not in metadata:
        raise InputError(
            "It has no <NUMBER OF LINKS>, so it is cut off or no TNTP network. "
            "Read the file whose name ends in _net.tntp, not the one with the trips."
        )
    (line, n_links), (nodes_line, n_nodes) = (_count(metadata, f"NUMBER OF {n}") for n in ("LINKS", "NODES"))
    check_size(nodes_line, n_nodes)
    sample = [words for _, words in Table(text, first_line, comments="~#").sample(1)]
    if not sample:
        raise InputError("It has no links below its metadata: it seems to be cut off. Fetch the file again.")
    table = _between_tabs(text, first_line, comments)
    table = table or Table(text, first_line, width=max(3, len(sample[0])), comments="~#")
    names, notes = _column_names(comments, table.width), list[str]()
    column = capacity_in_table(
        {name or i: [] for i, name in enumerate(names)}, (0, 1), options.capacity, notes
    )
    tails, heads, capacities = table.edges((0, 1), column, options.decimal)
    if len(tails) != n_links:
        raise broken_promise(line, n_links, len(tails), "link")
    ids = [checked_ids(ends, 0, _HIGHEST_ID, table.locate) for ends in (tails, heads)]
    # Some networks keep the ids of the map that they came from.
    counted = all(ends.min() >= 1 and ends.max() <= n_nodes for ends in ids)
    labels, nodes = number_range(1, n_nodes, ids, notes) if counted else number_ids(*ids)
    if (first_through := _count(metadata, "FIRST THRU NODE")[1]) > 1:
        doubt = (
            f"The nodes below {first_through} are zones, which the file closes to through traffic. "
            "Here, flow may pass through them as through any node. To accept that, pass ignore='zones'."
        )
        notes.append(Doubt(doubt, ignoring("zones")))
    return Draft(labels, nodes[0], nodes[1], capacities, table.locate, True, notes)


def _between_tabs(text: Text, first_line: int, comments: list[str]) -> Table | None:
    """Tabs keep a blank cell in its place, if there is just one between any two columns."""
    if not comments or len(names := comments[-1].strip().split("\t")) < 3:
        return None
    lines = [line.lstrip() for _, line in text.lines(first_line) if line.lstrip()[:1] not in "~#"]
    widths = {len(line.rstrip(" \n").removesuffix("\t").split("\t")) for line in lines}
    if widths != {len(names)}:
        return None
    return Table(Text(re.sub(rb"(?m)^[ \t]+", b"", text.data)), first_line, "\t", len(names), "~#")


def _preamble(text: Text) -> tuple[_Metadata, list[str], int]:
    """Return the metadata, the comments above the first link, and that link's line."""
    metadata, comments = {}, []
    for number, line in text.lines():
        line = line.strip()
        if entry := _METADATA.match(line):
            metadata[" ".join(entry[1].upper().split())] = number, entry[2]
        elif line.startswith(("~", "#")) or (metadata and "capacity" in line.lower()):
            comments.append(line.lstrip("~#"))
        elif line:
            return metadata, comments, number
    return metadata, comments, text.n_lines + 1


def _count(metadata: _Metadata, name: str) -> tuple[int, int]:
    line, value = metadata.get(name, (1, "0"))
    if not is_count(value):
        raise InputError(f"<{name}> on line {line} is {shorten(value)!r}. Write a whole number.")
    return line, int(value)


def _column_names(comments: list[str], width: int) -> list[str]:
    """Return the names in the header, which is a comment, or else those that the format prescribes."""
    for comment in reversed(comments):
        for separator in (r"\s*\t\s*", r"\s{2,}", r"\s+"):
            names = re.split(separator, comment.strip()[:2000])
            if len(names) == width and sum("capacity" in name.lower() for name in names[2:]) == 1:
                return names
    usual = _USUAL_COLUMNS.split()
    return usual[:width] + [""] * (width - len(usual))
