"""``vlmcapp encode`` turns prose into the rhythm code."""

import sys
from argparse import Namespace
from dataclasses import replace

from vlmcapp.base.words import warning_lines
from vlmcapp.cli import arguments, opening
from vlmcapp.cli.output import json_text
from vlmcapp.readers import files
from vlmcapp.readers.formats.plain_text.reader import as_text


def run(options: Namespace) -> str:
    reading_options = replace(arguments.reading_options(options), format="prose")
    reading = files.read_paths(options.files, reading_options)
    (corpus,) = arguments.apply_steps([(reading.choices.subject, reading.corpus)], options)
    if options.json:
        assert reading.prose is not None
        unsure = reading.prose.entries(reading.prose.unsure())
        coded = {"sequences": list(map("".join, corpus)), "names": corpus.names}
        return json_text(coded | {"unsure": unsure, "warnings": corpus.warnings})
    print(opening.line(reading.description, reading.corpus), file=sys.stderr)
    if corpus.warnings:
        print(warning_lines(corpus.warnings), file=sys.stderr)
    return as_text(corpus)
