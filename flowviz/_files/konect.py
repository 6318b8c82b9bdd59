"""KONECT's dynamic networks, in which each row adds an edge or removes one."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from flowviz._errors import InputError
from flowviz._files.table import Table
from flowviz._network.draft import Draft
from flowviz._network.numbers import parse_capacities
from flowviz._text import count

KONECT_HEADER = re.compile(r"%\s*(sym|asym|bip)\b\s*(\w*)", re.IGNORECASE)


def after_all_changes(draft: Draft, table: Table) -> Draft:
    """Keep the edges that are there at the end. Rows count in the order of their times, if they have any."""
    signs, stamps = table.cells([2, 3])
    changes = parse_capacities([sign or "1" for sign in signs], table.locate)
    times = parse_capacities(stamps, table.locate) if all(stamps) else range(len(changes))
    ends = list(zip(draft.tails.tolist(), draft.heads.tolist(), strict=True))
    present: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for row in sorted(range(len(ends)), key=times.__getitem__):
        rows = present[ends[row] if draft.directed else tuple(sorted(ends[row]))]
        if abs(changes[row]) != 1:
            raise InputError(
                f"The change on {table.locate(row)} is {changes[row]}. In a dynamic network, write +1 to add "
                "an edge and -1 to remove it."
            )
        if changes[row] > 0:
            rows.append(row)
        elif rows:
            rows.pop()
    kept = sorted(row for rows in present.values() for row in rows)
    note = f"The network is dynamic. After {count(len(ends), 'change')}, it has {count(len(kept), 'edge')}."
    return replace(draft.take(np.array(kept, np.intp)), attributes={}, notes=[*draft.notes, note])
