"""Large data that the kernel sends once, however many views use it: the library, and each map."""

import threading
from collections.abc import Callable

import ipywidgets
import traitlets


class Parcel(ipywidgets.Widget):
    """Plain state in the browser. It needs no answer from the kernel, so views draw while a cell runs."""

    key = traitlets.Unicode().tag(sync=True)
    content = traitlets.Bytes().tag(sync=True)

    users = 0
    subject: object = None  # what it was made from, kept so that no other object gets its key


_lock = threading.RLock()  # a widget is also closed when it is collected, which can happen at any time
_parcels: dict[str, Parcel] = {}


def borrow(key: str, subject: object, make: Callable[[], bytes]) -> Parcel:
    """Return the parcel with this key, which is made if no view holds it."""
    with _lock:
        if key not in _parcels or _parcels[key].comm is None:
            _parcels[key] = Parcel(key=key, content=make())
            _parcels[key].subject = subject
        _parcels[key].users += 1
        return _parcels[key]


def give_back(parcel: Parcel) -> None:
    """The last user's parcel is closed, which frees it in the browser too."""
    with _lock:
        parcel.users -= 1
        if not parcel.users:
            if _parcels.get(parcel.key) is parcel:
                del _parcels[parcel.key]
            parcel.close()
