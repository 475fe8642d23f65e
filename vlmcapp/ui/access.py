"""Whether the app serves one person at their own computer, or may be shared.

Listening on the loopback address does not settle it: a class's reverse proxy connects there too.
"""

import ipaddress
import os
from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import urlsplit

LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address((host or "").strip("[]")).is_loopback
    except ValueError:
        return False


def is_private(option: Callable[[str], Any], headers: Mapping[str, str]) -> bool:
    """Decide it by Streamlit's options and a visitor's request. Any sign of sharing counts against
    it."""
    declared_shared = os.environ.get("VLMCAPP_SHARED", "").strip() not in ("", "0")
    return not declared_shared and _serves_only_itself(option) and _is_direct(headers)


def _serves_only_itself(option: Callable[[str], Any]) -> bool:
    names = option("server.allowedHosts")
    addresses = [option("server.address"), option("browser.serverAddress"), *names]
    checks_origins = option("server.enableCORS") and not option("server.corsAllowedOrigins")
    return bool(names and checks_origins) and all(map(is_loopback, addresses))


def _is_direct(headers: Mapping[str, str]) -> bool:
    """Is the page that asks served from this very address, with no proxy between?"""
    sent = {name.lower(): value for name, value in headers.items()}
    host = sent.get("host", "")
    if sent.get("origin") not in (f"http://{host}", f"https://{host}"):
        return False
    proxied = any(name.startswith(_PROXY_HEADERS) for name in sent)
    return not proxied and is_loopback(urlsplit(f"//{host}").hostname)
