"""The library that draws in the browser: our modules and BokehJS, packed once. It needs no network."""

import gzip
import json
import re
import zlib
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from bokeh.util.paths import static_path

from flowviz._browser.document import documents
from flowviz._drawing import shared
from flowviz._drawing.palette import COLOURS
from flowviz._text import EXACT_DIGITS, ROUNDED_DIGITS

_WEB = Path(__file__).parent / "web"
_IMPORT = re.compile(r' from "\./([\w.]+)";')


class Library(NamedTuple):
    version: str  # so that kernels with different releases can share a page
    content: bytes


@cache
def library() -> Library:
    """List the modules so that each follows its imports. `python.js` holds what Python provides."""
    sources = {file.name: web_file(file.name) for file in sorted(_WEB.glob("*.js"))} | {
        "python.js": _from_python()
    }
    imports = {
        name: [] if name == "python.js" else _IMPORT.findall(source) for name, source in sources.items()
    }
    modules = [
        {"name": name, "source": sources[name], "imports": imports[name]}
        for name in TopologicalSorter(imports).static_order()
    ]
    text = json.dumps(modules).encode()
    return Library(f"{zlib.crc32(text):08x}", gzip.compress(text, 4, mtime=0))


def web_file(name: str) -> str:
    return (_WEB / name).read_text(encoding="utf-8")


def _from_python() -> str:
    bokeh = (static_path() / "js" / "bokeh.min.js").read_text(encoding="utf-8")
    constants = {name: value for name, value in vars(shared).items() if name.isupper()}
    constants |= {"EXACT_DIGITS": EXACT_DIGITS, "ROUNDED_DIGITS": ROUNDED_DIGITS}
    constants |= {"COLOURS": COLOURS, "DOCUMENTS": documents()}
    return "".join(f"export const {name} = {json.dumps(value)};\n" for name, value in constants.items()) + (
        # Each plot would listen to the viewport and never let go, so that none could be freed.
        f"const visualViewport = null;\nexport function installBokeh() {{\n{bokeh}\n}}\n"
    )
