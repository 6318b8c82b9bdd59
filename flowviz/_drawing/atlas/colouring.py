"""What a map's pixels are painted from."""

from typing import NamedTuple

import numpy as np


class Colouring(NamedTuple):
    classes: np.ndarray  # each node's row in `colours`; row 0 is the ground
    colours: np.ndarray  # uint8[classes, 3]
    reach: np.ndarray  # how many of each node's edges have its colour
    paper: np.ndarray  # uint8[3]
