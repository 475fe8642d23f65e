"""``vlmcapp classes``: the symbols that have the same neighbours."""

import time
from argparse import Namespace

from vlmcapp.analyses.classes.symbols import hierarchy
from vlmcapp.base.errors import blaming
from vlmcapp.base.words import listed
from vlmcapp.cli import arguments
from vlmcapp.cli.output import dump, heading, printed, progress


def run(options: Namespace) -> str:
    corpus = arguments.one_corpus(options).corpus
    with blaming(listed(options.files, 3)), progress() as tick:
        began = time.perf_counter()
        result = hierarchy(corpus, tick).cut(options.count)
        seconds = time.perf_counter() - began
    if not options.json:
        return printed(heading(corpus), [result.finding()], corpus.warnings)
    return dump(
        {
            "seconds": seconds,
            "warnings": [*corpus.warnings, *result.finding().notes],
            "classes": result.classes,
            "information_kept": result.information_kept,
            "p_value": result.p_value,
        }
    )
