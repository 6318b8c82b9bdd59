"""What MkDocs adds to the pages, which are written to be read on GitHub."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

import flowviz as fv

SITE_ONLY = re.compile(r"<!-- site only\n(.*?)-->", re.S)
GITHUB_ONLY = re.compile(r"<!-- GitHub only -->.*?<!-- end -->", re.S)
LINK_OUT_OF_DOCS = re.compile(r"\[([^\[\]]+)\]\(\.\./([^)#]+)[^)]*\)")
DEFAULT = re.compile(r", default:\s*<code>.*?</code>\s*", re.S)
LISTED_NAME = re.compile(r"^\| `fv\.([\w.]+)` \|", re.M)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Add the explorer that the first page embeds."""
    trace = fv.trace(fv.datasets.load("undo"), "s", "t", "edmonds_karp")
    with TemporaryDirectory() as folder:
        page = Path(folder, "live-explorer.html")
        trace.to_html(page)
        files.append(File.generated(config, page.name, content=page.read_bytes()))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    """Swap in the parts that only the site can show."""
    markdown = SITE_ONLY.sub(r"\1", GITHUB_ONLY.sub("", markdown))
    if page.file.src_uri == "api.md":
        markdown = LISTED_NAME.sub(r"| [`fv.\1`][flowviz.\1] |", markdown)
    return LINK_OUT_OF_DOCS.sub(_as_path, markdown)


def on_page_content(html: str, **_: object) -> str:
    """Leave defaults to the signatures: arguments that share a description would all get the first's."""
    return DEFAULT.sub("", html)


def _as_path(link: re.Match[str]) -> str:
    """The site holds only the manual, so it names any other file of the repository."""
    text, path = link.groups()
    return f"`{path}`" if path.endswith(text.strip("`")) else f"{text} (`{path}`)"
