"""The one palette. Scenes name a role, and renderers look it up here."""

# Okabe and Ito's hues, which colour-blind readers can tell apart.
_BLUE, _SKY_BLUE, _GREEN = "#0072B2", "#56B4E9", "#009E73"
_ORANGE, _VERMILION, _PURPLE = "#E69F00", "#D55E00", "#CC79A7"

# Few to many. The contrast with the background grows, so the order survives in grey.
_RAMPS = (
    ("#F2DC5D", "#A8D84A", "#52C06F", "#1FA187", "#277F8E", "#365C8D", "#440154"),
    ("#4F3D8C", "#3A65A0", "#2A8A9A", "#1FA187", "#4AC16D", "#A0DA39", "#FDE725"),
)
RAMP = [f"ramp{place}" for place in range(len(_RAMPS[0]))]
_GREYS = ("#1A1A1A", "#383838", "#565656", "#747474", "#929292", "#B0B0B0", "#CECECE", "#ECECEC")
GREYS = [f"grey{place}" for place in range(len(_GREYS))]  # of an image, so the same on any background
_CATEGORIES = (_BLUE, _ORANGE, _GREEN, _PURPLE, _SKY_BLUE, _VERMILION, "#D9CB2B", "#8A5A2B")
CATEGORIES = [f"category{place}" for place in range(len(_CATEGORIES))]

# role: (on a light background, on a dark one). Deep means scanned, pale only seen, and the hue is the side.
# Roles that meet in one bar differ in lightness too, for print in grey.
_FILLS = {
    "forward": (_BLUE, "#3DA5E8"),
    "next_forward": ("#B9DCF2", "#234E6D"),
    "intersection": ("#F2A63B", "#C98420"),
    "next_backward": ("#B5E3D0", "#1F5544"),
    "backward": ("#1DB07E", "#2DB88E"),
    "untouched": ("#ECECEC", "#2E2E2E"),
    "resting": ("#C0C0C0", "#5C5C5C"),  # an untouched node that is a small dot
    "seen": ("#C4C9CE", "#50555A"),
    "probed": ("#F28B5E", "#F0764B"),
    "once": ("#4A9FD0", "#2A76AB"),
    "few_times": ("#0A62A0", "#5BB8F2"),
    "often": ("#062B4A", "#D6EEFF"),
    "source_side": ("#9F7FD1", "#8566C2"),
    "sink_side": ("#F0D48A", "#7D6A33"),
    "cut": ("#B0102A", "#FF8585"),
    **dict(zip(RAMP, zip(*_RAMPS, strict=True), strict=True)),
    **{role: (fill, fill) for role, fill in zip(CATEGORIES + GREYS, _CATEGORIES + _GREYS, strict=True)},
    "muted": ("#5F5F5F", "#B0B0B0"),
}


def channels(colour: str) -> tuple[int, ...]:
    """Return the red, green and blue of "#RRGGBB"."""
    return tuple(bytes.fromhex(colour[1:]))


def _readable_on(fill: str) -> str:
    red, green, blue = channels(fill)
    return "#111111" if 0.3 * red + 0.59 * green + 0.11 * blue > 125 else "#FFFFFF"


COLOURS = {
    **_FILLS,
    **{f"on_{role}": (_readable_on(light), _readable_on(dark)) for role, (light, dark) in _FILLS.items()},
    "forward_text": ("#0B6BA3", "#7CC6F0"),
    "intersection_text": ("#9C5A00", "#F5B65C"),
    "backward_text": ("#00714F", "#3FD0A8"),
    "probed_text": ("#B3420E", "#F79A76"),
    "source_side_text": ("#6A43A8", "#C3A9F2"),
    "sink_side_text": ("#7D5F05", "#E3C878"),
    "saturated": ("#B0447F", "#E79CC6"),
    "highlight": ("#F7DE3C", "#8F7F12"),
    "choice": ("#6A3DE8", "#A994FF"),
    "selected": ("#7A2EE0", "#B79BFF"),
    "edge": ("#B5B5B5", "#666666"),
    "ink": ("#1C1C1C", "#F2F2F2"),
    "paper": ("#FFFFFF", "#111111"),
}


def text_colour(node_class: str) -> str:
    """Return a colour for text about a class of nodes, with enough contrast on the background."""
    return f"{node_class}_text" if f"{node_class}_text" in COLOURS else "muted"


def colour_on(fill: str) -> str:
    """Return a colour for text on top of a fill."""
    return f"on_{fill}"
