"""Results kept under a digest of all that produced them, up to a fixed size.

Streamlit's own cache hashes only a sample of a large array, so two corpora could share an entry.
"""

import threading
from collections import OrderedDict
from typing import Generic, TypeVar

T = TypeVar("T")


class Cache(Generic[T]):
    """Drops the least recently used entries once over its size, but never the newest one."""

    def __init__(self, max_bytes: int, max_entries: int = 256):
        self._max_bytes, self._max_entries = max_bytes, max_entries
        self._entries: OrderedDict[str, tuple[T, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> T | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: str, value: T, size: int) -> None:
        with self._lock:
            self._entries[key] = value, size
            self._entries.move_to_end(key)
            while len(self._entries) > 1 and (
                len(self._entries) > self._max_entries
                or sum(size for _, size in self._entries.values()) > self._max_bytes
            ):
                self._entries.popitem(last=False)
