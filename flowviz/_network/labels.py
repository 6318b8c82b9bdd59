"""The two-way map between users' labels and node numbers 0 … n − 1."""

import difflib
import re
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._text import label_text, shorten

_WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,30}")


class Labels(ABC):
    """The labels of a network's nodes, in node order."""

    elsewhere: Mapping[str, Hashable] = {}  # the names that nodes have in other attributes
    guessed_encoding = ""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def array(self, nodes: np.ndarray) -> np.ndarray:
        """Return the labels of `nodes` as an array, for a table's column."""

    @abstractmethod
    def starting_with(self, text: str, limit: int) -> list[Hashable]:
        """Suggest labels for what a user has typed so far."""

    @abstractmethod
    def _exactly(self, label: Any) -> int | None: ...

    @abstractmethod
    def _near(self, label: Any) -> list[Hashable]: ...

    def of(self, nodes: np.ndarray | Sequence[int]) -> list[Hashable]:
        """Return the labels of `nodes` as plain Python values."""
        return self.array(np.asarray(nodes, dtype=np.intp)).tolist()

    def find(self, label: Any) -> int | None:
        """Return a label's node, if any. "701" finds 701, and the reverse, when only one exists."""
        node = self._exactly(label)
        if node is not None:
            return node
        if isinstance(label, str):
            return self._exactly(int(label)) if _WHOLE_NUMBER.fullmatch(label) else None
        return self._exactly(str(label)) if isinstance(label, int | np.integer) else None

    def node(self, label: Any) -> int:
        """Return a label's node, or raise an `InputError` that suggests near labels."""
        node = self.find(label)
        if node is not None:
            return node
        if not len(self):
            raise InputError(f"There is no node {_quoted(label)}: the network is empty. Add some edges.")
        near = self._near(label)
        examples = ", ".join(map(_quoted, near or self.of(range(min(3, len(self))))))
        cure = f"Did you mean {examples}?" if near else f"Its labels look like {examples}."
        if isinstance(label, str) and label in self.elsewhere:
            cure = (
                f"To go by the attribute that has it, read the network with labels={self.elsewhere[label]!r}."
            )
        elif self.guessed_encoding and not str(label).isascii():
            cure += f" The file was guessed to be in {self.guessed_encoding}. If not, read it with encoding=."
        raise InputError(f"The network has no node {_quoted(label)}. {cure}")


class IntegerLabels(Labels):
    """Whole-number labels in ascending order, with no Python object per node."""

    def __init__(self, ids: np.ndarray) -> None:
        self.ids = ids.astype(np.int64, copy=False)
        self._lowest, self._highest = (int(ids[0]), int(ids[-1])) if len(ids) else (0, -1)
        self._gapless = self._highest - self._lowest + 1 == len(ids)

    def __len__(self) -> int:
        return len(self.ids)

    def array(self, nodes: np.ndarray) -> np.ndarray:
        return self.ids[nodes]

    def find_all(self, labels: np.ndarray) -> np.ndarray | None:
        """Return the nodes of some labels, or None unless all exist."""
        if labels.dtype != np.int64 or labels.min() < self._lowest or labels.max() > self._highest:
            return None
        nodes = labels - self._lowest if self._gapless else self.ids.searchsorted(labels)
        return nodes.astype(np.uint32) if self._gapless or np.array_equal(self.ids[nodes], labels) else None

    def starting_with(self, text: str, limit: int) -> list[Hashable]:
        if not _WHOLE_NUMBER.fullmatch(text):
            return [] if text else self.ids[:limit].tolist()
        found: list[Hashable] = []
        low = high = int(text)
        while len(found) < limit and max(-low, high) < 2**63:
            start, end = self.ids.searchsorted(low), self.ids.searchsorted(high, "right")
            found += self.ids[start:end][:limit].tolist()
            if low == 0:
                break
            low, high = (low * 10, high * 10 + 9) if low > 0 else (low * 10 - 9, high * 10)
        return found[:limit]

    def _exactly(self, label: Any) -> int | None:
        if type(label) is not int:
            whole_float = isinstance(label, float | np.floating) and float(label).is_integer()
            if not (whole_float or isinstance(label, np.integer)):
                return None
            label = int(label)
        if not self._lowest <= label <= self._highest:
            return None
        if self._gapless:
            return label - self._lowest
        node = int(self.ids.searchsorted(label))
        return node if self.ids[node] == label else None

    def _near(self, label: Any) -> list[Hashable]:
        digits = re.search(r"-?[0-9]{1,18}", str(label))
        if digits is None:
            return []
        place = int(self.ids.searchsorted(int(digits[0])))
        return self.ids[max(0, place - 2) : place + 2].tolist()


class ObjectLabels(Labels):
    """Any distinct hashable labels."""

    def __init__(self, labels: Iterable[Hashable]) -> None:
        self._labels = np.fromiter(labels, dtype=object)

    def __len__(self) -> int:
        return len(self._labels)

    def array(self, nodes: np.ndarray) -> np.ndarray:
        return self._labels[nodes]

    def starting_with(self, text: str, limit: int) -> list[Hashable]:
        text = text.casefold()
        texts, nodes = self._alphabet
        start = bisect_left(texts, text)
        places = [i for i in range(start, min(start + limit, len(texts))) if texts[i].startswith(text)]
        inside = (i for i, other in enumerate(texts) if text in other and not other.startswith(text))
        places += islice(inside, limit - len(places))
        return self.of(nodes[places])

    @cached_property
    def _nodes(self) -> dict[Hashable, int]:
        return {label: node for node, label in enumerate(self._labels.tolist())}

    @cached_property
    def _alphabet(self) -> tuple[list[str], np.ndarray]:
        texts = [label_text(label).casefold() for label in self._labels.tolist()]
        nodes = sorted(range(len(texts)), key=texts.__getitem__)
        return [texts[node] for node in nodes], np.array(nodes, dtype=np.intp)

    def _exactly(self, label: Any) -> int | None:
        try:
            return self._nodes.get(label)
        except TypeError:
            return None

    def _near(self, label: Any) -> list[Hashable]:
        text = label_text(label).strip().casefold()
        texts, nodes = self._alphabet
        # Comparing spellings is slow, so a large network offers only its alphabetical neighbours.
        place = bisect_left(texts, text)
        window = slice(max(0, place - 5000), place + 5000)
        candidates = dict(zip(texts[window], nodes[window].tolist(), strict=True))
        similar = self.of([candidates[match] for match in difflib.get_close_matches(text, candidates)])
        return list(dict.fromkeys(similar + self.starting_with(text, 3)))[:3]


def _quoted(label: Any) -> str:
    return shorten(repr(label.item() if isinstance(label, np.generic) else label), 60)
