"""Write what the commands share: headings, progress, JSON and drawings."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vlmcapp.base.errors import one_of
from vlmcapp.base.threads import Tick
from vlmcapp.base.writing import write
from vlmcapp.cli import arguments
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.trees import tree_layout
from vlmcapp.findings import drawings
from vlmcapp.findings.json_forms import Json
from vlmcapp.inference.settings import Settings, as_sentence


def show_status(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r{text:40}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def progress() -> Iterator[Tick]:
    try:
        yield lambda done: show_status(f"{done:.0%} done")
    finally:
        show_status("")


def heading(corpus: Corpus, settings: Settings | None = None) -> str:
    prior = [as_sentence(settings, len(corpus.symbols))] if settings else []
    return "\n".join([*map(str, corpus.steps), corpus.coded.summary, *prior])


def json_text(value: Json) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def drawing_format(options: Namespace) -> str | None:
    if options.draw is None:
        return None
    format = Path(arguments.output_path(options.draw, options)).suffix.lower().removeprefix(".")
    one_of("A drawing's extension", format, drawings.FORMATS, "draw")
    return format


def draw(layout: tree_layout.Layout, format: str, options: Namespace) -> tuple[str, ...]:
    """Write the drawing, and return any warning about it."""
    write(options.draw, drawings.drawing(layout, format))
    warning = drawings.font_warning(layout) if format in ("pdf", "png") else None
    return (warning,) if warning else ()
