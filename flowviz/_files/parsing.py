"""What all parsers share: the user's options, and the error for a wrong count."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from flowviz._errors import InputError
from flowviz._text import count

WITHOUT_PROMISE = 'Fetch the file again, or pass format="edgelist" to read the rows that are there.'


@dataclass(frozen=True)
class Options:
    """The user's choices. `capacity` is `...` where the file is left to say."""

    capacity: Any = ...
    columns: Sequence[str | int] | None = None
    header: bool | None = None
    decimal: str | None = None
    labels: str | None = None
    directed: bool | None = None
    spelling: str | None = None


def broken_promise(line: int, promised: int, found: int, noun: str, cure: str = "") -> InputError:
    """Describe a count in a header that the rest of the file does not bear out."""
    cause = "it seems to be cut off" if found < promised else "the count is out of date"
    return InputError(
        f"Line {line} promises {count(promised, noun)}, but the file has {found:,}: {cause}. "
        + (cure or "Fetch the file again, or correct the count.")
    )
