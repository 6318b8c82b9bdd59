"""The JavaScript for a widget or a page, in one piece that needs no network."""

import json
import re
from functools import cache
from pathlib import Path

import bokeh
from bokeh.util.paths import static_path

from flowviz._drawing.palette import COLOURS

_WEB = Path(__file__).parent / "web"
_IMPORT = re.compile(r'^import .* from "\./([\w.]+)";\n', re.MULTILINE)


@cache
def bundle(entry: str) -> str:
    """Join a file of `web/` with all that it imports. `python.js` stands for what Python provides."""
    sources: dict[str, str] = {}

    def visit(name: str) -> None:
        if name not in sources and name != "python.js":
            source = web_file(name)
            for imported in _IMPORT.findall(source):
                visit(imported)
            sources[name] = _IMPORT.sub("", source)

    visit(entry)
    return "\n".join([_from_python(), *sources.values()])


def web_file(name: str) -> str:
    return (_WEB / name).read_text(encoding="utf-8")


def _from_python() -> str:
    library = (static_path() / "js" / "bokeh.min.js").read_text(encoding="utf-8")
    return (
        f"const COLOURS = {json.dumps(COLOURS)};\n"
        f"const BOKEH_VERSION = {json.dumps(bokeh.__version__)};\n"
        f"function installBokeh() {{\n{library}\n}}\n"
    )
