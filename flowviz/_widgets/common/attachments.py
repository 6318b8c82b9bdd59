"""Large data that the kernel sends once, however many views use it: the library, and each map."""

import threading
from collections.abc import Callable

import ipywidgets
import traitlets


class Attachment(ipywidgets.Widget):
    """Plain state in the browser. It needs no answer from the kernel, so views draw while a cell runs."""

    key = traitlets.Unicode().tag(sync=True)
    content = traitlets.Bytes().tag(sync=True)

    users = 0
    subject: object = None  # what it was made from, kept so that no other object gets its key


_lock = threading.RLock()  # a widget is also closed when it is collected, which can happen at any time
_attachments: dict[str, Attachment] = {}


def borrow(key: str, subject: object, make: Callable[[], bytes]) -> Attachment:
    """Return the attachment with this key, which is made if no view holds it."""
    with _lock:
        if key not in _attachments or _attachments[key].comm is None:
            _attachments[key] = Attachment(key=key, content=make())
            _attachments[key].subject = subject
        _attachments[key].users += 1
        return _attachments[key]


def give_back(attachment: Attachment) -> None:
    """The last user's attachment is closed, which frees it in the browser too."""
    with _lock:
        attachment.users -= 1
        if not attachment.users:
            if _attachments.get(attachment.key) is attachment:
                del _attachments[attachment.key]
            attachment.close()
