"""JSON with arrays in it, as compressed bytes. web/pack.js opens them."""

import gzip
import json
from dataclasses import dataclass
from typing import Any

import numpy as np

_TYPES = {"uint8": "u1", "uint32": "u4", "float32": "f4"}  # any other is sent as float64
_QUICK_FROM = 2_000_000  # bytes, from which time matters more than size


@dataclass(frozen=True)
class NodeSet:
    """Nodes in any order. They are sent sorted, as the gaps between them, which pack well."""

    nodes: np.ndarray


def pack(value: Any) -> bytes:
    """An array that occurs several times is sent once."""
    places: dict[tuple[int, bool], int] = {}
    kinds: list[dict[str, Any]] = []
    parts: list[bytes] = []

    def place_of(thing: np.ndarray | NodeSet) -> dict[str, int]:
        array, gaps = (thing.nodes, True) if isinstance(thing, NodeSet) else (thing, False)
        if (key := (id(array), gaps)) not in places:
            places[key] = len(parts)
            if gaps:
                array = np.diff(np.sort(array), prepend=0).astype(np.uint32)
            kinds.append({"type": _TYPES.get(array.dtype.name, "f8"), "gaps": gaps})
            parts.append(array.astype(f"<{kinds[-1]['type']}").tobytes())
        return {"$array": places[key]}

    text = json.dumps(value, separators=(",", ":"), allow_nan=False, default=place_of)
    sections = [text.encode(), json.dumps(kinds).encode(), *parts]
    # Each section starts on a multiple of eight, as typed arrays need.
    data = b"".join(
        piece for part in sections for piece in (len(part).to_bytes(8, "little"), part, bytes(-len(part) % 8))
    )
    return gzip.compress(data, 1 if len(data) > _QUICK_FROM else 5, mtime=0)
