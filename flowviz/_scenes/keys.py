"""How each kind of node and edge looks, and what a legend calls it."""

from flowviz._drawing.board import Key
from flowviz._network.terminals import Terminals

# Shapes repeat what the colours say, for print in grey.
CLASS_KEYS = {
    "forward": Key("forward search", "forward", "circle"),
    "next_forward": Key("next forward layer", "next_forward", "circle"),
    "intersection": Key("intersection", "intersection", "diamond"),
    "next_backward": Key("next backward layer", "next_backward", "square"),
    "backward": Key("backward search", "backward", "square"),
    "skipped": Key("skipped", "next_forward", "crossed"),
    "untouched": Key("not seen", "untouched", "circle"),
}

SIDE_KEYS = (
    CLASS_KEYS["forward"]._replace(text="source side"),
    CLASS_KEYS["backward"]._replace(text="sink side"),
)

SKIPPED_EDGES = Key("skipped edges", "next_forward", "hatched")
PATH = Key("augmenting path", "ink", "arrow")
CURRENT_PATH = Key("this step's path", "highlight", "glow")
CUT_EDGE = Key("cut edge", "intersection", "glow")
SATURATED = Key("saturated edge", "saturated", "arrow")


def terminal_roles(terminals: Terminals) -> dict[int, str]:
    """Map each terminal node to "source" or "sink"."""
    roles = zip(terminals, ("source", "sink"), strict=True)
    return {node: role for nodes, role in roles for node in nodes.tolist()}
