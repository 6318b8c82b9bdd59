import pytest
from lab import drawn, settled
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

KERNEL_SIZE = """
import gc, time, ipywidgets
from flowviz._trace.traced import Traced
# For up to ten seconds, ipykernel keeps a socket for each ended thread.
while not all(thread.is_alive() for thread in list(get_ipython().kernel.iopub_thread._event_pipes)):
    time.sleep(0.2)
gc.collect()
traces = sum(isinstance(each, Traced) for each in gc.get_objects())
print(len(ipywidgets.widgets.widget._instances), traces, len(gc.get_objects()))
"""


def change_terminals(book, sinks):
    book.python(f"for explorer.sink in {sinks}: explorer.trace")
    widget = book.explorer()
    expect(widget.locator(".fv-sentence")).to_be_visible()
    book.page.wait_for_timeout(2500)  # until the still is drawn, each change has a timer in the kernel
    session = book.page.context.new_cdp_session(book.page)
    session.send("HeapProfiler.collectGarbage")
    page = session.send("Runtime.getHeapUsage")["usedSize"], session.send("Memory.getDOMCounters")["nodes"]
    return [*map(int, book.python(KERNEL_SIZE).split()), *page]


def test_neither_kernel_nor_page_grows_over_200_changes_of_terminals(notebook):
    book = notebook("explorer = fv.explore(fv.datasets.load('example'), 0, 1); explorer", own_page=True)
    book.explorer()
    widgets, traces, objects, heap, nodes = change_terminals(book, "[*range(2, 30), 1]")
    later = change_terminals(book, "[*range(100, 299), 1]")
    assert later[:2] == [widgets, traces]
    assert later[2] < objects + 2000
    assert later[3] < heap + 8e6
    assert later[4] < nodes + 200


def test_the_last_choice_wins_over_slower_ones(notebook):
    book = notebook(
        "net = fv.generators.layered(60, 200); explorer = fv.explore(net, algorithm='dinitz'); explorer"
    )
    widget = book.explorer()
    near = book.python("print(net.to_frame()['target'][0])")
    for sink in ("9000", "11000", "7000", near):
        widget.locator(".fv-sink input").fill(sink)
    assert f"sink {near}" in [text["text"] for text in drawn(settled(widget), "bidirectional", "texts")]
    assert book.python("print(explorer.sink)") == near
