"""The one palette. Scenes name a role, and renderers look it up here."""

# Okabe and Ito's hues, which colour-blind readers can tell apart.
_BLUE, _SKY_BLUE, _GREEN = "#0072B2", "#56B4E9", "#009E73"
_ORANGE, _VERMILION, _PURPLE = "#E69F00", "#D55E00", "#CC79A7"

# role: (on a light background, on a dark one)
COLOURS = {
    "forward": (_SKY_BLUE, _SKY_BLUE),
    "next_forward": ("#C4C4C4", "#8C8C8C"),
    "intersection": (_VERMILION, _VERMILION),
    "next_backward": ("#9A9A9A", "#686868"),
    "backward": (_GREEN, _GREEN),
    "forward_text": ("#0B6BA3", "#7CC6F0"),
    "intersection_text": ("#B34E00", "#FF9A4D"),
    "backward_text": ("#00714F", "#3FD0A8"),
    "saturated": ("#B0447F", "#E79CC6"),
    "highlight": ("#F7DE3C", "#8F7F12"),
    "choice": (_BLUE, "#7079F2"),
    "untouched": ("#E4E4E4", "#363636"),
    "edge": ("#B5B5B5", "#666666"),
    "muted": ("#5F5F5F", "#B0B0B0"),
    "ink": ("#1C1C1C", "#F2F2F2"),
    "on_fill": ("#111111", "#111111"),
    "on_grey": ("#111111", "#FFFFFF"),
    "paper": ("#FFFFFF", "#111111"),
}

# Charts of measurements are only drawn on paper.
CHART_COLOURS = {
    "dinitz": _BLUE,
    "dinitz_bi": _SKY_BLUE,
    "dinitz_reset": _ORANGE,
    "dinitz_stamp": "#777777",
    "dinitz_opt": _VERMILION,
    "push_relabel": _GREEN,
    "boykov_kolmogorov": _PURPLE,
    "auto": "#000000",
    "initialisation": "#DDDDDD",
    "preflow": _VERMILION,
    "conversion": _SKY_BLUE,
    "flow": "#000000",
    "cut": _GREEN,
    "band": "#F2F2F2",
    "grid": "#D8D8D8",
}


def text_colour(node_class: str) -> str:
    """Return a colour for text about a class of nodes, with enough contrast on the background."""
    return f"{node_class}_text" if f"{node_class}_text" in COLOURS else "muted"


def colour_on(fill: str) -> str:
    """Return a colour for text on top of a fill."""
    return "on_fill" if f"{fill}_text" in COLOURS else "on_grey"
