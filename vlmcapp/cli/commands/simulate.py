"""``vlmcapp simulate``: draw sequences from a model."""

from argparse import Namespace

from vlmcapp.cli.output import dump
from vlmcapp.model import simulation
from vlmcapp.readers.formats.plain_text.reader import as_text


def run(options: Namespace) -> str:
    corpus = simulation.simulate(options.model, options.sequences, options.length, options.seed)
    if options.json:
        return dump({"sequences": list(corpus)})
    return as_text(corpus)
