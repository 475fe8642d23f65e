"""Results kept under a digest of all that produced them, up to a fixed size.

Streamlit's own cache hashes only a sample of a large array, so two corpora could share an entry.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable
from typing import Any, Generic, TypeVar
from weakref import WeakSet, WeakValueDictionary

from vlmcapp.corpus.corpus import Corpus

T = TypeVar("T")

_CACHES: WeakSet["Cache[Any]"] = WeakSet()


class KeyLocks:
    """Hold a lock for each key, which exists only while someone holds it or waits for it."""

    def __init__(self) -> None:
        self._locks: WeakValueDictionary[str, threading.Semaphore] = WeakValueDictionary()
        self._lock = threading.Lock()

    def held(self, key: str) -> threading.Semaphore:
        with self._lock:
            return self._locks.setdefault(key, threading.Semaphore())


def forget(corpora: Iterable[Corpus]) -> None:
    """Drop all that any cache has computed from these corpora."""
    digests = tuple({corpus.coded.digest for corpus in corpora})
    for cache in _CACHES:
        with cache._lock:
            for key in [key for key in cache._entries if key.startswith(digests)]:
                del cache._entries[key]


class Cache(Generic[T]):
    """Drops the least recently used entries once over its size, but never the newest one."""

    def __init__(self, max_bytes: int, max_entries: int = 256):
        self._max_bytes, self._max_entries = max_bytes, max_entries
        self._entries: OrderedDict[str, tuple[T, int]] = OrderedDict()
        self._lock = threading.Lock()
        self.computing = KeyLocks().held
        _CACHES.add(self)

    def obtain(self, key: str, make: Callable[[], T], size: Callable[[T], int]) -> T:
        """Those who want the same entry wait for the first to make it."""
        with self.computing(key):
            if (value := self.get(key)) is None:
                value = make()
                self.put(key, value, size(value))
            return value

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
