"""Many lines as one image of their density."""

import numpy as np

_COLUMNS = 900
_MOST_SAMPLES = 2_500_000


def line_density(starts: np.ndarray, ends: np.ndarray, height: float, darkest: float) -> np.ndarray:
    """Return the opacity of lines in a box that is 1 wide and `height` high, as uint8[rows, columns]."""
    columns = round(_COLUMNS / max(height, 1))
    shape = max(1, round(columns * height)), max(columns, 1)
    lengths = np.hypot(*(ends - starts).T)
    bounds = np.cumsum(lengths)
    if not lengths.any():
        return np.zeros(shape, dtype=np.uint8)
    n_samples = int(min(bounds[-1] * columns * 1.5 + 1, _MOST_SAMPLES))
    along = (np.arange(n_samples) + 0.5) * (bounds[-1] / n_samples)
    line = bounds.searchsorted(along)
    points = ends[line] + (starts - ends)[line] * ((bounds[line] - along) / lengths[line])[:, None]
    x, y = np.clip((points * columns).astype(np.int32), 0, (shape[1] - 1, shape[0] - 1)).T
    hits = np.bincount(y * shape[1] + x, minlength=shape[0] * shape[1]).reshape(shape)
    opacity = np.minimum(np.sqrt(hits / np.quantile(hits[hits > 0], 0.98)), 1) * darkest * 255
    return (opacity / 4).round().clip(0, 63).astype(np.uint8) * 4  # fewer levels pack better
