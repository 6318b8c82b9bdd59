"""Drawing on the kernel's own thread. matplotlib's settings are global, so it must not draw beside a cell."""

from collections.abc import Callable
from typing import Any


def running_kernel() -> Any:
    from IPython import get_ipython

    return getattr(get_ipython(), "kernel", None)


def between_cells(action: Callable[[], None], delay: float = 0) -> None:
    """Any thread may call this. Outside a kernel, the action runs at once."""
    if (loop := getattr(running_kernel(), "io_loop", None)) is None:
        action()
    else:
        loop.add_callback(loop.call_later, delay, action)
