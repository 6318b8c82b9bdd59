"""Constants that Python and the browser must agree on. `_browser/library.py` exports each to JavaScript."""

import itertools
import math

# The disk's pixels
OUTSIDE = 255  # in place of a colour
SMALLEST_SEAMED = 22  # the area of a tile, in square units, from which its edge is drawn
SEAM_TONES = (0, 0.3, 0.85)  # how far towards the paper: no seam, between tiles, between sectors
FEWEST_PIXELS = 3
TOLERANCE = 0.03
NEARBY = sorted(itertools.product(range(-2, 3), repeat=2), key=lambda offset: math.hypot(*offset))

# A map of places
SMALLEST_DOT = 0.5  # its radius, in units of the picture
RARE = 100  # a colour with fewer nodes gets larger dots, to be seen

# The width of a dot's outline, by its colour
OUTLINES, THIN_OUTLINE = {"ink": 1.6, "muted": 1.1}, 0.7


FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif"  # on screen
