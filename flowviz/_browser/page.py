"""A trace as one HTML file that needs neither Python nor a network."""

import json
import os
from html import escape

from flowviz._browser.document import picture_document
from flowviz._browser.payload import board_json
from flowviz._browser.scripts import bundle, web_file
from flowviz._drawing.nodes import is_small
from flowviz._files.paths import new_file
from flowviz._network.terminals import terminal_names
from flowviz._scenes.cut.board import cut_board
from flowviz._scenes.run.narrator import headline
from flowviz._scenes.run.search import search_board, usual_view
from flowviz._scenes.run.space import counterpart, space_board
from flowviz._scenes.run.timeline import make_timeline
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"


def write_page(trace: Traced, path: str | os.PathLike[str], overwrite: bool) -> None:
    trace._require_finished()
    with new_file(path, overwrite) as stream:
        stream.write(_html(trace).encode("utf-8", "xmlcharrefreplace"))


def _html(trace: Traced) -> str:
    net, timeline = trace._net, make_timeline(trace)
    other = make_timeline(record_within_limits(net, trace._terminals, counterpart(trace._variant)))
    views = sorted(("layers", "network"), key=lambda view: view != usual_view(net))
    boards = {view.capitalize(): (search_board(timeline, view), "search") for view in views}
    if is_small(net):
        boards["Residual network"] = search_board(timeline, "network", residual=True), "search"
    boards["Search space"] = space_board(timeline, other), "space"
    for nearest in ("source", "sink"):
        boards[f"Cut nearest the {nearest}"] = cut_board(timeline.run.flow, nearest), "cut"
    tabs = ",".join(f"[{json.dumps(name)},{board_json(*board)}]" for name, board in boards.items())
    # With no "<" in the data, no label can close the script element.
    data = f'{{"plot":{json.dumps(picture_document())},"boards":[{tabs}]}}'.replace("<", "\\u003c")
    source, sink = terminal_names(net, trace._terminals)
    title = escape(f"{net.name} · {headline(timeline.run)}")
    subtitle = escape(f"From {source} to {sink} with {trace.algorithm}. {net._summary()}.")
    script = bundle("page.js").replace("</script", "<\\/script")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{web_file("style.css")}{web_file("page.css")}</style>
<body>
<h1>{title}</h1>
<p>{subtitle}</p>
<nav role="tablist"></nav>
<main><noscript>This page needs JavaScript to step through the run.</noscript></main>
<script type="application/json" id="data">{data}</script>
<script type="module">{script}</script>
</body>
</html>
"""
