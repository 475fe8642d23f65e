"""Present one state's verdict, with the contexts that speak most against its renewal."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np

from vlmcapp.analyses.patterns.places import of_context, usual_words
from vlmcapp.analyses.posterior.result import Posterior
from vlmcapp.analyses.renewal.result import check_options, command_of
from vlmcapp.analyses.why import explanation
from vlmcapp.analyses.why.explanation import Breach
from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import AT_END, context_text, short_context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.share_charts import divided_bars
from vlmcapp.figures.style import Chart
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.findings.json_forms import Json, context_json
from vlmcapp.findings.table import COUNT, Column, Row, Table, decimals
from vlmcapp.inference.result import Verdicts, exact_states
from vlmcapp.inference.settings import exact_only
from vlmcapp.inference.weighing import TreePosterior
from vlmcapp.inference.wording.copies import checked_verdict
from vlmcapp.inference.wording.methods import about_test
from vlmcapp.inference.wording.summary import about_memory
from vlmcapp.model.context_tree import Context


def breaches_by_state(test: Verdicts, symbols: Iterable[str]) -> dict[str, list[Breach]]:
    weighed, states = cache(partial(TreePosterior, test.corpus)), exact_states(test)
    return {
        symbol: explanation.breaches(weighed(explanation.explaining_settings(test, state)), symbol)
        for symbol in symbols
        if (state := states[symbol]).evidence is not None
    }


def reasons(
    test: Verdicts, by_state: Mapping[str, Sequence[Breach]], with_words: bool = False
) -> dict[str, str]:
    """Word the clearest difference for each refuted state."""
    states = exact_states(test)
    return {
        symbol: explanation.describe_breach(breaches[0], states[symbol], with_words=with_words)
        for symbol, breaches in by_state.items()
        if breaches and explanation.is_refuted(states[symbol])
    }


def why(test: Verdicts, symbol: str, breaches: Sequence[Breach], breach: Breach) -> Finding:
    """Explain one state's verdict. ``breach`` is the one of the ``breaches`` that is drawn."""
    corpus, state = test.corpus, exact_states(test)[symbol]
    sentence = explanation.describe_breach(breach, state, with_words=True)
    every_past = partial(bars, breach, range(len(breach.pasts)))
    return Finding(
        f"What lies behind the verdict on {corpus.coded.alphabet.name(symbol)}",
        checked_verdict(test, symbol),
        [about_memory(state)],
        [
            Figure("next_symbols", "What follows each past", every_past, sentence),
            _evidence(corpus, breaches),
            _counts(breach),
        ],
        methods=about_test(test),
        commands=[command_of(corpus, exact_only(test.settings), (symbol,), "why", "json")],
        quotes=True,
    ).with_options("test", check_options(test))


def bars(breach: Breach, rows: Sequence[int], small: bool = False) -> Chart:
    """Draw what follows some of a breach's pasts."""
    others = (
        f" Not drawn: {counted(breach.other_pasts, 'other past')}." if breach.other_pasts else ""
    )
    return divided_bars(
        [short_context_text(breach.pasts[row]) for row in rows],
        ["" if small else usual_words(breach.places[row]) for row in rows],
        breach.counts[list(rows)],
        breach.corpus.coded.alphabet,
        "Each bar is one past. If the earlier past did not matter, the symbols would share each "
        f"bar in the same proportions, but for chance. The test does not weigh endings.{others}",
        always=[explanation.contrast(breach)[2]],
        small=small,
    )


def _evidence(corpus: Corpus, breaches: Sequence[Breach]) -> Table:
    has_words = corpus.coded.words is not None

    def rows() -> Iterator[Row]:
        for each in breaches:
            words = (
                {"for example": usual_words(of_context(corpus, each.context))} if has_words else {}
            )
            yield {
                "context": context_text(each.context),
                **words,
                "times seen": each.occurrences,
            } | {
                "log10 evidence": each.log10_evidence,
                "probability of being split": each.probability,
            }

    columns = [
        trees.CONTEXT,
        *([Column("for example")] if has_words else []),
        Column("times seen", COUNT),
        Column("log10 evidence", decimals(1), "evidence that what came before matters (log10)"),
    ]
    return Table(
        "evidence",
        "The contexts that carry the most evidence",
        columns,
        rows,
        pattern=trees.context_of,
    )


def _counts(breach: Breach) -> Table:
    """Tabulate the counts, with a row for each past and a column for each symbol that followed any
    of them."""
    names = (*breach.corpus.symbols, AT_END)
    seen = {f"→ {names[code]}": code for code in np.flatnonzero(breach.counts.any(axis=0))}

    def rows() -> Iterator[Row]:
        for past, counts in zip(breach.pasts, breach.counts.tolist(), strict=True):
            yield {"past": context_text(past), "times seen": sum(counts)} | {
                name: counts[code] for name, code in seen.items()
            }

    columns = [Column("past"), *(Column(name, COUNT) for name in ("times seen", *seen))]
    return Table("counts", "What follows each past", columns, rows, most=0)


def breach_json(breach: Breach, corpus: Corpus) -> Json:
    def past(context: Context, counts: list[int]) -> Json:
        following = {symbol: n for symbol, n in zip(corpus.symbols, counts, strict=False) if n}
        return context_json(context) | {"next": following, "ends": counts[-1]}

    return context_json(breach.context) | {
        "occurrences": breach.occurrences,
        "log10_evidence": breach.log10_evidence,
        "pasts": list(map(past, breach.pasts, breach.counts.tolist())),
    }


def breaches_in(trees: Posterior, symbol: str) -> list[Breach]:
    return explanation.breaches(trees.workings, symbol)
