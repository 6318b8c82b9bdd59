"""The progress bar of long computations."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flowviz._compiler import watcher, watching_the_compiler


@contextmanager
def progress_bar(total: int, unit: str, shown: bool = True, **look: Any) -> Iterator[Any]:
    """Give a bar that appears only after a second, and goes away when done. Compiling stops its clock."""
    from tqdm import tqdm  # plain text: a widget would be left behind in a saved notebook

    # A widget's thread has no cell of its own to print to.
    shown = shown and threading.current_thread() is threading.main_thread()
    # A notebook paints what goes to stderr like an error, also once the bar has gone.
    stream = sys.stdout if type(sys.stdout).__module__.startswith("ipykernel") else sys.stderr
    outer, since = watcher.get(), 0.0

    def pause(began: bool) -> None:
        nonlocal since
        outer(began)
        if began:
            since = time.time()
        elif shown:
            bar.start_t += (waited := time.time() - since)
            bar.last_print_t += waited

    with (
        tqdm(total=total, unit=unit, delay=1, leave=False, disable=not shown, file=stream, **look) as bar,
        watching_the_compiler(pause),
    ):
        yield bar
