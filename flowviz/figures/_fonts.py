"""The user's fonts, ours for the signs that they lack, and the width of text."""

from functools import lru_cache
from typing import Any

import matplotlib
from matplotlib.font_manager import FontProperties, findfont, fontManager
from matplotlib.textpath import text_to_path

# DejaVu Sans comes with matplotlib. The others count where they are installed.
_FALLBACKS = (
    "DejaVu Sans",
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "Noto Sans Devanagari",
    "Noto Sans Thai",
    "Hiragino Sans",
    "Arial Unicode MS",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Nirmala UI",
)


def families_for(text: str) -> list[str]:
    """Of a list such as `font.serif`, matplotlib takes only the first font. We add the others."""
    settings: Any = matplotlib.rcParams
    defaults: Any = matplotlib.rcParamsDefault
    families = list(settings["font.family"])
    if text.isascii():  # each further font makes drawing slower
        return families
    lists = [key for key in (f"font.{name}" for name in families) if isinstance(settings.get(key), list)]
    listed = [name for key in lists if settings[key] != defaults[key] for name in settings[key]]
    installed = set(fontManager.get_font_names())
    return list(dict.fromkeys([*families, *(name for name in (*listed, *_FALLBACKS) if name in installed)]))


def width_of(text: str, font: FontProperties) -> float:
    """Measure one line in points, the same for every file format."""
    return _width(text, font.copy(), findfont(font)) if text else 0


@lru_cache(maxsize=4096)
def _width(text: str, font: FontProperties, _file: str) -> float:
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
