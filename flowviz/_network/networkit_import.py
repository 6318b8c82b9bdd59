"""Importing NetworKit when it is first needed, which takes a second."""

import sys
from importlib import import_module
from typing import Any


def import_networkit() -> Any:
    """Import NetworKit, without the script that it would write into a notebook's output."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    publisher: Any = getattr(shell, "display_pub", None)
    if not hasattr(publisher, "register_hook"):
        return import_module("networkit")
    # A kernel's hooks belong to one thread, so what other cells display meanwhile goes through.
    publisher.register_hook(_drop)
    try:
        return import_module("networkit")
    finally:
        publisher.unregister_hook(_drop)


def _drop(_message: object) -> None:
    return None
