"""The real Portuguese corpus is fetched on request: its licence (GPL-3.0) keeps it out of ours."""

import hashlib
import os
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

from platformdirs import user_cache_path

from vlmcapp.base.errors import InputError

FOLDER_URL = (
    "https://raw.githubusercontent.com/neuromat/smallest_maximizer_criterion/"
    "ac614eda86ae48fd2cef50c5ecffb9f5f2136a0c/examples/linguistic_case_study"
)
SHA256 = {
    "folha.txt": "a09b78d2d835a04f8f75a18027f9681fdcb224c00dec0a762b58d09c0b615a41",
    "publico.txt": "57e32742129d531a08200e2803e8be3c40a7e926f16088e2b543faa232b2ef03",
}
_TIMEOUT_SECONDS = 20
_MAX_BYTES = 1_000_000


def fetch(name: str) -> bytes:
    """Return a file of the corpus, from the cache if it is there and whole."""
    cached = Path(os.environ.get("VLMCAPP_CACHE_DIR") or user_cache_path("vlmcapp")) / name
    with suppress(OSError):
        if _is_genuine(name, data := cached.read_bytes()):
            return data

    url = f"{os.environ.get('VLMCAPP_CORPUS_URL', FOLDER_URL).rstrip('/')}/{name}"
    try:
        data = _get(url)
    except (OSError, HTTPException, ValueError) as error:
        raise InputError(
            f"{name} could not be downloaded ({getattr(error, 'reason', error)}). If you are "
            f"offline, use the simulated examples, or save {url} on another computer and upload it."
        ) from None
    if not _is_genuine(name, data):
        raise InputError(
            f"What came from {url} is not the published {name} (its SHA-256 differs), so it was "
            "not used. A network log-in page can cause this; log in and try again."
        )
    with suppress(OSError):  # With no cache, or a torn one, the next request downloads again.
        cached.parent.mkdir(parents=True, exist_ok=True)
        cached.write_bytes(data)
    return data


def _get(url: str) -> bytes:
    """Download a file.

    The repository has held the European file as publico.txt.bkp, so that name is tried too.
    """
    try:
        response = urlopen(url, timeout=_TIMEOUT_SECONDS)
    except HTTPError as error:
        if error.code != 404:
            raise
        response = urlopen(f"{url}.bkp", timeout=_TIMEOUT_SECONDS)
    with response:
        return response.read(_MAX_BYTES)


def _is_genuine(name: str, data: bytes) -> bool:
    return hashlib.sha256(data).hexdigest() == SHA256[name]
