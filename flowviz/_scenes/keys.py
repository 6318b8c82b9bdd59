"""How each kind of node and edge looks, and what a legend calls it."""

from flowviz._drawing.legend import Key
from flowviz._network.terminals import Terminals

# Shapes repeat what the colours say, for print in grey.
CLASS_KEYS = {
    "forward": Key("forward search", "forward", "circle"),
    "next_forward": Key("next forward layer", "next_forward", "circle"),
    "intersection": Key("intersection", "intersection", "diamond"),
    "next_backward": Key("next backward layer", "next_backward", "square"),
    "backward": Key("backward search", "backward", "square"),
    "skipped": Key("skipped", "next_forward", "crossed"),
    "dead_end": Key("dead end", "muted", "circle"),
    "untouched": Key("not seen", "untouched", "circle"),
}

# A search from one end has no forward and backward, and its textbooks know no next layer.
_ONE_ENDED_KEYS = CLASS_KEYS | {
    "forward": CLASS_KEYS["forward"]._replace(text="scanned"),
    "next_forward": CLASS_KEYS["next_forward"]._replace(text="seen, not yet scanned"),
}

SCANNED_KEYS = (
    Key("scanned from the source", "forward", "box"),
    Key("scanned from the sink", "backward", "box"),
)
SIDE_KEYS = (Key("source side", "source_side", "circle"), Key("sink side", "sink_side", "square"))

UNATTACHED = Key("joined to neither terminal", "untouched", "circle")
SKIPPED_EDGES = Key("skipped edges", "next_forward", "hatched")
PATH = Key("augmenting path", "ink", "arrow")
CURRENT_PATH = Key("this step's path", "highlight", "glow")
WALK = Key("the walk so far", "choice", "glow")
THIS_MOVE = Key("this move", "probed", "arrow")
CUT_EDGE = Key("cut edge", "cut", "glow")
SATURATED = Key("saturated edge", "saturated", "arrow")
FLOW_KEYS = [Key("no flow", "edge", "line"), Key("edge with flow", "ink", "arrow"), SATURATED]
ROOM_KEYS = [Key("unused capacity", "ink", "arrow"), Key("flow that can be taken back", "saturated", "arrow")]
RING = Key("too small to see", "muted", "ring")


def class_keys(two_ended: bool) -> dict[str, Key]:
    return CLASS_KEYS if two_ended else _ONE_ENDED_KEYS


def group_of(state: str) -> str:
    """Return the groups that a state's marks light. Skipped nodes are a part of the next forward layer."""
    return "next_forward skipped" if state == "next_forward" else state


def terminal_roles(terminals: Terminals) -> dict[int, str]:
    """Map each terminal node to "source" or "sink"."""
    roles = zip(terminals, ("source", "sink"), strict=True)
    return {node: role for nodes, role in roles for node in nodes.tolist()}
