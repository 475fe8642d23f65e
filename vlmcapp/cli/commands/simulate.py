"""``vlmcapp simulate`` draws sequences from a model."""

from argparse import Namespace

from vlmcapp.cli.output import json_text
from vlmcapp.model import simulation
from vlmcapp.readers.formats.plain_text.reader import as_text


def run(options: Namespace) -> str:
    corpus = simulation.simulate(options.model, options.sequences, options.length, options.seed)
    if options.json:
        return json_text({"sequences": list(corpus)})
    return as_text(corpus)
