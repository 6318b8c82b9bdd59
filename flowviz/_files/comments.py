"""The comments in a table."""

from itertools import islice

from flowviz._files.table import Table
from flowviz._network.labels import Labels, ObjectLabels
from flowviz._network.numbers import is_number
from flowviz._network.remarks import Detail, Doubt
from flowviz._text import listing, shorten

_LISTED_COMMENTS, _MOST_COMMENTS = 8, 10_000


def passed_comments(table: Table, labels: Labels, has_capacities: bool = False) -> list[str]:
    """List the comments. One that has the shape of a row may be one, from a name such as "# 1"."""
    comments = list(islice(table.comment_lines(), _MOST_COMMENTS))
    found: list[str] = [
        Detail(f"Passed over line {number}: {shorten(line, 70)}") for number, line in comments
    ]
    if len(found) > _LISTED_COMMENTS:
        numbers = listing([number for number, _ in comments[_LISTED_COMMENTS:]], 30)
        found[_LISTED_COMMENTS:] = [Detail(f"Also passed over, as comments, the lines {numbers}.")]
    for number, line in comments:
        if _may_be_row(line, table, labels, has_capacities):
            text = f"Line {number} was passed over as a comment, but looks like a row: {shorten(line)!r}."
            cure = 'If it is one, put quotes around its first name, and otherwise pass spelling="exact".'
            return [*found, Doubt(f"{text} {cure}", "spelling")]
    return found


def _may_be_row(line: str, table: Table, labels: Labels, has_capacities: bool) -> bool:
    first, *others = (cell.strip().strip('"') for cell in line.split(table.separator))
    if not isinstance(labels, ObjectLabels) or not first.strip("#%"):
        return first in (table.header or ())
    if first in (table.header or ()) or labels.find(first) is not None:
        return True
    if not others or (
        " " in first and labels.find(first.lstrip("#% ")) is not None
    ):  # an edge that was commented out
        return False
    fits = table.ragged or len(others) + 1 == table.width
    ends_alike = line.endswith("}") or (fits and has_capacities and is_number(others[-1]))
    return ends_alike or (fits and labels.find(others[0]) is not None)
