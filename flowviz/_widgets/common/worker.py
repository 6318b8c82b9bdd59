"""Running a widget's slow work off the kernel's main thread, where the last request wins."""

import atexit
import logging
import threading
from collections.abc import Callable
from importlib import import_module

from flowviz._compiler import watching_the_compiler
from flowviz._errors import InputError
from flowviz._solver.threads import SHORT_WAIT
from flowviz._widgets.common.status import Status

# Two threads that import one package can get half of it (CPython's issue 83065). So no job imports these.
_LIBRARIES = ("scipy.sparse.csgraph", "scipy.spatial")


_THREAD, _PATIENCE_AT_EXIT = "flowviz", 2  # seconds
_exiting = threading.Event()


class _Superseded(Exception):
    pass


@atexit.register
def _end_all_jobs() -> None:
    """Python aborts if it cuts off a thread inside a C++ library."""
    _exiting.set()
    for thread in threading.enumerate():
        if thread.name == _THREAD:
            thread.join(_PATIENCE_AT_EXIT)


class Worker:
    """Runs one job at a time. A new one replaces the waiting one, and ends the running one at a check."""

    def __init__(self, status: Status) -> None:
        self._on_error, self._on_compiling = status.problem, status.compiling
        self._lock = threading.Lock()
        self._waiting: Callable[[], None] | None = None
        self._idle = threading.Event()
        self._idle.set()
        self.failure = ""  # why the last job gave no result

    def submit(self, job: Callable[[], None]) -> None:
        for name in _LIBRARIES:  # no sooner, so that the browser has the widget's parts to work on meanwhile
            import_module(name)
        with self._lock:
            self._waiting = job
            if self._idle.is_set():
                self._idle.clear()
                threading.Thread(target=self._work, name=_THREAD, daemon=True).start()

    def stop(self) -> None:
        """End the running job at its next check, and drop the waiting one.

        It starts no thread: widgets are also closed while Python exits, when that would wait forever.
        """
        with self._lock:
            if not self._idle.is_set():
                self._waiting = lambda: None

    def check(self) -> None:
        """Called by a job now and then. It does not return if a newer job is waiting."""
        if self._waiting is not None or _exiting.is_set():
            raise _Superseded

    def wait(self, is_enough: Callable[[], bool] = lambda: False) -> None:
        """Return once all work is done, or enough of it. An interrupt ends the work too."""
        try:
            while not (is_enough() or self._idle.wait(SHORT_WAIT)):
                pass
        except KeyboardInterrupt:
            self.submit(lambda: self._on_error("Interrupted. Make a choice to go on."))
            raise

    def _work(self) -> None:
        while True:
            with self._lock:
                job, self._waiting = self._waiting, None
                if job is None:
                    self._idle.set()
                    return
            self.failure = ""
            try:
                with watching_the_compiler(self._on_compiling):
                    job()
            except _Superseded:
                pass
            except InputError as error:
                self._fail(str(error))
            except Exception as error:  # in a thread, nobody else would see it
                logging.getLogger("flowviz").exception("A view could not be drawn")
                self._fail(f"This view could not be drawn ({type(error).__name__}: {error}).")

    def _fail(self, text: str) -> None:
        self.failure = text
        self._on_error(text)
