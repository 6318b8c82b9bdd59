"""Finding a published network's file: in the user's folder, in the cache, or at its publisher."""

import bz2
import gzip
import os
import shutil
import time
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from flowviz._errors import InputError
from flowviz._text import shorten
from flowviz.datasets._dataset import Download

_CHUNK_BYTES = 2**16
_PAUSES = (1.0, 4.0)  # seconds before each further try
_TIMEOUT = 30  # seconds without a byte; older versions of pooch would wait for ever
_FINAL = (400, 401, 403, 404, 410)  # answers that another try would not change
_GZIP_MAGIC = b"\x1f\x8b"


def local_file(download: Download) -> Path | None:
    """Look in FLOWVIZ_DATA, in the folders that unpacking there would make, and then in the cache."""
    names, places = (download.archive, download.unpacked), []
    if folder := _user_folder():
        places += [folder] if folder.name in names else []
        places += [folder / name for name in names]
        places += sorted(folder.glob(f"*/{download.unpacked}"))
    return next(filter(os.path.isfile, [*places, _cache_folder() / download.archive]), None)


def fetch(download: Download) -> Path:
    """Download into the cache. pooch gives the file its name only once it is whole."""
    import pooch

    cache = pooch.create(
        _cache_folder(), base_url="", registry={download.archive: None}, urls={download.archive: download.url}
    )

    def download_and_check(url: str, path: str, owner: Any) -> None:
        options = {"hooks": {"response": _leave_encoded}, "headers": {"Accept-Encoding": "identity"}}
        for pause in (*_PAUSES, None):
            try:
                pooch.HTTPDownloader(progressbar=True, chunk_size=_CHUNK_BYTES, timeout=_TIMEOUT, **options)(
                    url, path, owner
                )
                _remove_wrapping(Path(path), download.archive)
                return _check_whole(path, download.archive)
            except OSError as error:
                if pause is None or getattr(getattr(error, "response", None), "status_code", 0) in _FINAL:
                    raise
                time.sleep(pause)

    try:
        return Path(cache.fetch(download.archive, downloader=download_and_check))
    except OSError as error:  # the errors of requests are among these
        folder = _user_folder()
        place = f"{folder}, the folder" if folder else "a folder, and set the environment variable"
        raise InputError(
            f"Could not download {download.url} ({shorten(error, 120)}). Get {download.archive} another way, "
            f"and put it or the unpacked {download.unpacked} in {place} "
            + ("named by FLOWVIZ_DATA." if folder else "FLOWVIZ_DATA to that folder.")
        ) from None


def checksum_differs(download: Download, path: Path) -> bool:
    """Tell whether an archive differs from the one whose checksum is known."""
    import pooch

    known = download.sha256 is not None and path.name == download.archive
    return known and pooch.file_hash(str(path)) != download.sha256


def _user_folder() -> Path | None:
    folder = os.environ.get("FLOWVIZ_DATA")
    return Path(os.path.expanduser(folder)) if folder else None


def _cache_folder() -> Path:
    import pooch

    return Path(pooch.os_cache("flowviz"))


def _leave_encoded(response: Any, **_: object) -> None:
    """Some servers call a .gz file itself "encoded", and the bytes alone tell that from a wrapping."""
    response.raw.headers.discard("Content-Encoding")


def _remove_wrapping(path: Path, name: str) -> None:
    """Take off a layer of gzip that is no part of the archive. Leave any damage to `_check_whole`."""
    inner = path.with_name(f"{path.name}.inner")
    try:
        with suppress(EOFError, gzip.BadGzipFile, zlib.error):
            with gzip.open(path) as stream:
                if name.endswith(".gz") and stream.read(2) != _GZIP_MAGIC:
                    return
                stream.seek(0)
                with inner.open("wb") as unwrapped:
                    shutil.copyfileobj(stream, unwrapped)
            inner.replace(path)
    finally:
        inner.unlink(missing_ok=True)


def _check_whole(path: str, name: str) -> None:
    """Keep login pages and cut-off archives out of the cache: most archives have no checksum to tell."""
    try:
        if name.endswith(".zip"):
            with zipfile.ZipFile(path) as archive:
                whole = archive.testzip() is None
        else:
            with gzip.open(path) if name.endswith(".gz") else bz2.open(path) as stream:
                whole = sum(map(len, iter(lambda: stream.read(_CHUNK_BYTES), b""))) > 0
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error):
        whole = False
    if not whole:
        raise OSError("what the server sent is not a whole archive")
