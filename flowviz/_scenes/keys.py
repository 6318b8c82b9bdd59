"""How each kind of node and edge looks, and what a legend calls it."""

from flowviz._drawing.legend import AT_THIS_STEP, OTHER_NODES, Key
from flowviz._drawing.nodes import glow
from flowviz._drawing.picture import Line
from flowviz._network.terminals import Terminals

# With the two common ones, these make six families. So the legend of a search needs no more entries.
_SCANNED, _SEEN, _FOUND, _EDGES = "scanned from {}", "seen from {}", "level graph", "edges: {}"

# Shapes repeat what the colours say, for print in grey.
CLASS_KEYS = {
    "forward": Key("forward search", "forward", "circle", 0, _SCANNED, "source"),
    "next_forward": Key("next forward layer", "next_forward", "circle", 1, _SEEN, "source"),
    "intersection": Key("intersection", "intersection", "diamond", 2, _SEEN, "both"),
    "next_backward": Key("next backward layer", "next_backward", "square", 3, _SEEN, "sink"),
    "backward": Key("backward search", "backward", "square", 4, _SCANNED, "sink"),
    "skipped": Key("skipped", "next_forward", "crossed", 10, OTHER_NODES, "skipped"),
    "dead_end": Key("dead end", "muted", "circle", 11, OTHER_NODES, "dead end"),
    "untouched": Key("not seen", "untouched", "circle", 50, OTHER_NODES, "unseen"),
}

# A search from one end has no forward and backward, and its textbooks know no next layer.
_ONE_ENDED_KEYS = CLASS_KEYS | {
    "forward": CLASS_KEYS["forward"]._replace(text="scanned"),
    "next_forward": CLASS_KEYS["next_forward"]._replace(text="seen, not yet scanned"),
}

SCANNED_KEYS = (
    CLASS_KEYS["forward"]._replace(text="scanned from the source", shape="box", rank=-2),
    CLASS_KEYS["backward"]._replace(text="scanned from the sink", shape="box", rank=-1),
)
SIDE_KEYS = (Key("source side", "source_side", "circle"), Key("sink side", "sink_side", "square", 1))
NODE = Key("node", "untouched", "circle")
UNATTACHED = Key("joined to neither terminal", "untouched", "circle", 50)
SKIPPED_EDGES = CLASS_KEYS["skipped"]._replace(text="skipped edges", shape="hatched")

WALK = Key("the walk so far", "choice", "glow", 0, AT_THIS_STEP, "walk")
THIS_MOVE = Key("this move", "probed", "arrow", 1, AT_THIS_STEP, "move")
LEVEL_KEYS = (
    Key("level graph, found forward", "forward", "glow", 2, _FOUND, "forward"),
    Key("level graph, found backward", "backward", "glow", 3, _FOUND, "backward"),
)
NO_FLOW = Key("no flow", "edge", "line", 4, _EDGES, "idle")
WITH_FLOW = Key("edge with flow", "ink", "arrow", 5, _EDGES, "used")
PATH = WITH_FLOW._replace(text="augmenting path", brief="path")
SATURATED = Key("saturated edge", "saturated", "arrow", 6, _EDGES, "full")
UNUSED = Key("unused capacity", "ink", "arrow", 7, _EDGES, "unused")
RETURNABLE = Key("flow that can be taken back", "saturated", "arrow", 8, _EDGES, "returnable")
CURRENT_PATH = Key("this step's path", "highlight", "glow", 20, AT_THIS_STEP, "path")
CUT_EDGE = Key("cut edge", "cut", "glow", -1, AT_THIS_STEP, "cut")
CUT_LINE = CUT_EDGE._replace(shape="line")  # where the edges are too many to be drawn on top of a band

SEARCHED = Key("scanned by the searches", "forward", "circle")  # over a whole run, like the next two
PROBED = Key("scanned in finding paths", "probed", "square", 1, AT_THIS_STEP, "DFS")
NEVER = Key("never scanned", "untouched", "circle", 50)

# Whether a figure has these depends on its network.
USUAL_TEXTS = {key.text for key in (*CLASS_KEYS.values(), *SCANNED_KEYS, PATH, SEARCHED, PROBED, NEVER)}


def cut_band(line: Line, key: Key = CUT_EDGE) -> Line:
    """Return what lies under an edge of a cut."""
    return glow(line, key, 0.42)


def class_keys(two_ended: bool) -> dict[str, Key]:
    return CLASS_KEYS if two_ended else _ONE_ENDED_KEYS


def group_of(state: str) -> str:
    """Return the groups that a state's marks light. Skipped nodes are a part of the next forward layer."""
    return "next_forward skipped" if state == "next_forward" else state


def terminal_roles(terminals: Terminals) -> dict[int, str]:
    """Map each terminal node to "source" or "sink"."""
    roles = zip(terminals, ("source", "sink"), strict=True)
    return {node: role for nodes, role in roles for node in nodes.tolist()}
