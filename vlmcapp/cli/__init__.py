"""Run the command line. A command's module is imported only once the options are parsed."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from vlmcapp.base.errors import InputError
from vlmcapp.cli.parser import parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:  # A Windows pipe would otherwise refuse IPA.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        options = parser().parse_args(arguments)
        if options.command is None:
            from vlmcapp.ui.launch import launch

            launch(options.host, options.port, browser=not options.no_browser)
        else:
            from vlmcapp.readers.files import expanded

            if "files" in options:
                options.files = list(map(str, expanded(options.files)))
            command = import_module(f"vlmcapp.cli.commands.{options.command.replace('-', '_')}")
            answer = command.run(options)
            opening = () if getattr(options, "json", False) else getattr(options, "opening", ())
            print(*opening, answer, sep="\n", flush=True)
    except InputError as error:
        print(f"vlmcapp: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # As in 'vlmcapp simulate … | head'.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
