"""One HTML page with a whole analysis. It has no scripts and refers to no other file."""

import hashlib
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from vlmcapp import __version__
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.exports.command_line import STUDY_FILE
from vlmcapp.figures import printed, sketch
from vlmcapp.figures.robustness_grid import READING_GUIDE, lay_out
from vlmcapp.findings import explanation
from vlmcapp.findings.robustness import MARKS, Robustness, robustness
from vlmcapp.inference.posterior import Posterior, posterior
from vlmcapp.inference.result import (
    FIGURES,
    MEANINGS,
    RenewalResult,
    commonest_states,
    in_one_sentence,
    split_by_engine,
    trimmed_count,
)
from vlmcapp.inference.run import usable_sequences
from vlmcapp.inference.settings import described, exact_only
from vlmcapp.inference.subsets import more_subsets_than
from vlmcapp.readers.choices import File
from vlmcapp.words import counted, figure, listed, percent, without_options

_MOST_LISTED = 50
_STYLE = """
body {font: 16px/1.5 system-ui, sans-serif; color: #1f2430; background: white; max-width: 52em;
  margin: 2em auto; padding: 0 1em}
table {border-collapse: collapse; font-size: 14px; margin: 1em 0}
td, th {padding: .2em .7em; border-bottom: 1px solid #ddd; text-align: left}
figure {margin: 1em 0; overflow-x: auto} @media print {img {max-width: 100%}}
 figcaption, small {color: #555; font-size: 14px}
pre {background: #f4f4f4; padding: 1em; white-space: pre-wrap; overflow-wrap: anywhere}
.answer {font-size: 1.25em} .warning {border-left: 4px solid #e69f00; padding-left: .8em}
"""
_REFERENCES = (
    "Freguglia, V. and Garcia, N. L. Detecting renewal states in chains of variable length via "
    "intrinsic Bayes factors.",
    "Berger, J. O. and Pericchi, L. R. (1996). The intrinsic Bayes factor for model selection and "
    "prediction. Journal of the American Statistical Association 91, 109–122.",
    "Kass, R. E. and Raftery, A. E. (1995). Bayes factors. Journal of the American Statistical "
    "Association 90, 773–795.",
)


def report(
    title: str, corpus: Corpus, result: RenewalResult, files: Sequence[File], command: str
) -> bytes:
    settings = result.settings
    found = robustness(corpus, settings, states=result.states)
    parts = [
        _tag("h1", f"Renewal states of {title}"),
        _tag("p", in_one_sentence(corpus._alphabet, result), "answer"),
        *_warnings(result.warnings),
        *_verdicts(corpus, result, found),
    ]
    if usable_sequences(corpus, settings.depth):
        parts += _robustness(corpus, result, found)
        parts += _tree(corpus, result, posterior(corpus, exact_only(settings)))
    parts += [
        *_data(corpus, files),
        *_methods(corpus, result),
        *_repeating(corpus, result, command),
    ]
    head = [
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        f"{_tag('title', title)}<style>{_STYLE}</style>",
    ]
    return "\n".join([*head, *parts, "</html>\n"]).encode()


def _tag(name: str, text: object, kind: str = "") -> str:
    attribute = f' class="{kind}"' * bool(kind)
    return f"<{name}{attribute}>{escape(str(text))}</{name}>"


def _warnings(sentences: Iterable[str]) -> list[str]:
    """Without the offers, which a report's reader cannot take up."""
    plain = (re.sub("; you can .*", ".", without_options(sentence)) for sentence in sentences)
    return [_tag("p", sentence, "warning") for sentence in plain]


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [
        "".join(_tag("th", h) for h in headings),
        *("".join(_tag("td", c) for c in r) for r in rows),
    ]
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _figure(svg: bytes, caption: str) -> str:
    image = (
        f'<img alt="{escape(caption)}" src="data:image/svg+xml;base64,{b64encode(svg).decode()}">'
    )
    return f"<figure>{image}{_tag('figcaption', caption)}</figure>"


def _verdicts(corpus: Corpus, result: RenewalResult, found: Robustness) -> Iterator[str]:
    yield _tag("h2", "Verdicts")
    shown, exact = commonest_states(result), {s: r.exact or r for s, r in result.states.items()}
    marks = {symbol: MARKS[found.depends_on_prior(symbol)] for symbol in result.states}
    yield "<ul>" + "".join(_tag("li", f"{exact[s].verdict} ({marks[s]})") for s in shown) + "</ul>"
    rows = [
        [name, f"{state.occurrences:,}", *(figure(getattr(state, key)) for key in FIGURES)]
        for symbol, own in result.states.items()
        for name, state in [(symbol, exact[symbol]), (f"{symbol}, sampled", own)][
            : 1 + bool(own.exact)
        ]
    ]
    yield _table(["state", "occurrences", *FIGURES.values()], rows)
    yield _tag(
        "small", "Figures are log10: 2 means 100 to 1 for renewal, and −2 means 100 to 1 against."
    )
    meanings = " ".join(f"{FIGURES[key]}: {meaning}" for key, meaning in MEANINGS.items())
    yield f"<p>{_tag('small', meanings)}</p>"
    if drawn := [symbol for symbol in shown if result[symbol].log10_pbf is not None]:
        svg = printed.boxplots(split_by_engine(result), corpus._alphabet, drawn, "svg")
        yield _figure(svg, "The partial Bayes factors. Each state has its own scale.")


def _robustness(corpus: Corpus, result: RenewalResult, found: Robustness) -> Iterator[str]:
    yield _tag("h2", "Other priors and depths")
    grid = lay_out(found, corpus._alphabet, commonest_states(result))
    yield _figure(printed.robustness(grid, "svg"), READING_GUIDE)


def _tree(corpus: Corpus, result: RenewalResult, found: Posterior) -> Iterator[str]:
    best = found.top(1)[0]
    yield _tag("h2", "Where the earlier past matters")
    for symbol in commonest_states(result):
        if (result[symbol].exact or result[symbol]).renewal is False:
            for breach in explanation.breaches(found, symbol, 1):
                yield _tag("p", explanation.described(breach, corpus._alphabet))
    caption = (
        f"The most probable context tree (probability {percent(max(best.probability, 1e-300))})."
    )
    yield _figure(printed.tree(sketch.fitted(found, best.tree), "svg"), caption)


def _data(corpus: Corpus, files: Sequence[File]) -> Iterator[str]:
    yield _tag("h2", "Data")
    lengths, labels, counts = corpus.lengths, corpus.labels, corpus.frequencies
    yield _tag("p", f"{corpus._summary}. Lengths run from {lengths.min():,} to {lengths.max():,}.")
    rows = [
        [
            symbol,
            labels.get(symbol, ""),
            f"{counts[symbol]:,}",
            percent(counts[symbol] / lengths.sum()),
        ]
        for symbol in corpus._commonest(_MOST_LISTED)
    ]
    heading = "symbol" if len(rows) == len(counts) else f"the {len(rows)} commonest symbols"
    yield _table([heading, "label", "count", "share"], rows)
    forbidden = listed(map(" → ".join, sorted(corpus.forbidden)), _MOST_LISTED)
    yield _tag("p", f"Prohibited transitions: {forbidden or 'none'}.")
    yield from _warnings(corpus.warnings)
    if files:
        yield _table(["file", "SHA-256"], ([n, hashlib.sha256(d).hexdigest()] for n, d in files))


def _methods(corpus: Corpus, result: RenewalResult) -> Iterator[str]:
    settings, subsets = result.settings, len(result.training_subsets)
    space = "that the corpus can tell apart" if settings.trees == "distinct" else "allowed"
    penalty = settings.penalty(len(corpus.symbols))
    weight = f"exp(−{penalty:.4g} × inner nodes)" if penalty else "the same for all"
    text = (
        "The sequences were modelled as a variable-length Markov chain of depth at most "
        f"{settings.depth}, over all context trees {space}. A tree's prior weight was {weight}, "
        f"and each context had a Dirichlet prior with α = {settings.alpha:g}. For each state, the "
        "trees in which it is a renewal state were weighed against the others (Freguglia and "
        "Garcia). "
    )
    if subsets:
        scored = "a fresh" if settings.score == "fresh" else "the updated"
        drawn = more_subsets_than(len(corpus), settings.train_size, subsets)
        text += (
            f"A partial Bayes factor was computed for {'a random sample of' if drawn else 'all'} "
            f"{counted(subsets, 'training subset')} of {counted(settings.train_size, 'sequence')}, "
            f"scoring the other sequences with {scored} Dirichlet prior. The verdict rests on "
            "their geometric mean, an intrinsic Bayes factor (Berger and Pericchi 1996), with "
            f"{trimmed_count(subsets, settings.trim):,} values left out at each end. "
        )
    else:
        text += "The verdict rests on the Bayes factor of the whole corpus. "
    text += (
        "Evidence is graded after Kass and Raftery (1995). The sums over trees were computed "
        f"exactly, with vlmcapp {__version__}."
    )
    if settings.engine == "mh":
        text += (
            f" Sampled figures are from Metropolis–Hastings chains of {settings.iterations:,} "
            f"steps after {settings.burn_in:,} of burn-in."
        )
    yield _tag("h2", "Methods")
    yield _tag("p", text)
    yield "<ul>" + "".join(_tag("li", reference) for reference in _REFERENCES) + "</ul>"


def _repeating(corpus: Corpus, result: RenewalResult, command: str) -> Iterator[str]:
    settings = described(result.settings, corpus._alphabet)
    del settings["forbid"]
    yield _tag("h2", "To repeat this analysis")
    yield _tag("pre", command)
    if f" {STUDY_FILE} " in command:
        yield _tag(
            "p",
            f"{STUDY_FILE} is the study, as saved from the dashboard. Keep it with this report.",
        )
    rows = [[name.replace("_", " "), "custom" if v is None else v] for name, v in settings.items()]
    yield _table(["setting", "value"], [["version", f"vlmcapp {__version__}"], *rows])
