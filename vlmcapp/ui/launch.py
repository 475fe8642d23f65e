"""Start the dashboard's server."""

import socket

from vlmcapp import limits
from vlmcapp.errors import InputError, whole_number
from vlmcapp.paths import APP_ROOT


def launch(host: str, port: int | None, browser: bool) -> None:
    """Serve until interrupted. The other options are in ``.streamlit/config.toml``."""
    flags = [f"--server.address={host}", f"--server.headless={not browser}"]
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

    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit would ask outside hosts for this machine's addresses, to print and to check origins.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=socket.gethostname)

    cli.main(["run", str(APP_ROOT / "app.py"), *flags], "streamlit", standalone_mode=False)
