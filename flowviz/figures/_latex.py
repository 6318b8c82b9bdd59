"""A DataFrame whose LaTeX can be pasted into a paper as it is."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from flowviz.figures._literal import MISPRINTED

_FORMATS = {"b": lambda flag: "yes" if flag else "no", "i": "{:,}".format}  # by the kind of a dtype
# The first branch passes over commands, whose arguments are the caller's own LaTeX.
_SIGNS = re.compile(rf"\\(?:begin|caption|label)\b.*|\\multicolumn{{\d+}}{{.*?}}|[{''.join(MISPRINTED)}]")


class LatexTable(pd.DataFrame):
    """A DataFrame whose `to_latex` escapes text and rounds numbers unless told otherwise."""

    @property
    def _constructor(self) -> "type[LatexTable]":
        return LatexTable

    def to_latex(self, buf: Any = None, **options: Any) -> str | None:
        """Write a booktabs table. It takes the options of `DataFrame.to_latex`."""
        formats = {
            name: _FORMATS[dtype.kind] for name, dtype in self.dtypes.items() if dtype.kind in _FORMATS
        }
        defaults = {
            "escape": True,
            "na_rep": "--",
            "float_format": _rounded,
            "formatters": formats,
            "multicolumn_format": "c",
            "multirow": False,  # which would need another package
        }
        text = pd.DataFrame(self).to_latex(**defaults | options)
        if options.get("escape", True):
            text = _SIGNS.sub(lambda found: MISPRINTED.get(found[0], found[0]), text)
        # LaTeX reads a [ or * at the start of a row as an option of the line break before it.
        text = re.sub(r"^(?=[ \t]*[\[*])", "{}", text, flags=re.MULTILINE)
        if buf is None:
            return text
        if hasattr(buf, "write"):
            buf.write(text)
        else:
            Path(buf).expanduser().write_text(text, encoding=options.get("encoding") or "utf-8")
        return None


def _rounded(number: float) -> str:
    """Keep two decimals, or two digits of a small number."""
    if abs(number) >= 0.1 or number == 0:
        return f"{number:,.2f}"
    return np.format_float_positional(number, precision=2, fractional=False)
