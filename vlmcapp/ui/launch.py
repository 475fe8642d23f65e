"""Start the dashboard's server."""

import gc
import os
import socket

from vlmcapp.base import limits
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.paths import APP_ROOT
from vlmcapp.ui import warm_up
from vlmcapp.ui.access import LOOPBACK_NAMES, is_loopback

_EVERY_ADDRESS = ("0.0.0.0", "::", "")
# Streamlit calls these when a page from elsewhere connects, and they ask outside hosts for this
# machine's addresses. No option turns them off.
LOOKUPS = ("get_internal_ip", "get_external_ip")
_YOUNG_OBJECTS = 50_000  # Between collections. Python's own number slows the imports.


def launch(host: str, port: int | None, browser: bool) -> None:
    """Serve until interrupted. The other options are in ``.streamlit/config.toml``."""
    flags = [*address_flags(host), f"--server.headless={not browser}"]
    flags.append(f"--server.maxUploadSize={limits.UPLOAD_MB.value}")
    for limit in limits.ALL:  # A bad value should stop the start, and not someone's lesson.
        _ = limit.value
    if port is not None:
        flags.append(f"--server.port={whole_number('The port (--port)', port, 1, 65535)}")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        raise InputError(
            f"Cannot listen on {host}{f':{port}' if port else ''} ({error.strerror}); "
            "choose another port (--port) or address (--host)."
        ) from None

    warm_up.compilers()
    gc.set_threshold(_YOUNG_OBJECTS)
    from streamlit import net_util
    from streamlit.web import cli

    vars(net_util).update(dict.fromkeys(LOOKUPS, lambda: None))
    if host in _EVERY_ADDRESS:
        print(f"Others can reach the app with {socket.gethostname()} in place of localhost below.")
    cli.main(["run", str(APP_ROOT / "app.py"), *flags], "streamlit", standalone_mode=False)


def address_flags(host: str) -> list[str]:
    """Say where to listen, which names to answer to, and which address to show.

    Flags outrank any config file. Streamlit's own variables name a proxy in front.
    """
    named = os.environ.get("STREAMLIT_SERVER_ALLOWED_HOSTS", "").split()
    names = [*LOOPBACK_NAMES, host, *named] if named or is_loopback(host) else ["*"]
    own = "localhost" if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    shown = os.environ.get("STREAMLIT_BROWSER_SERVER_ADDRESS") or own
    return [
        f"--server.address={host}",
        f"--browser.serverAddress={shown}",
        *(f"--server.allowedHosts={name}" for name in dict.fromkeys(names)),
    ]
