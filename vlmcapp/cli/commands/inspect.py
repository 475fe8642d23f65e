"""``vlmcapp inspect`` shows what was read."""

from argparse import Namespace

from vlmcapp.base.words import align_columns, listed, paragraphs, percent, warning_lines
from vlmcapp.cli import arguments, opening
from vlmcapp.cli.output import Json, heading, json_text
from vlmcapp.corpus import fields, repeats, sampling

_SYMBOLS_LISTED = 100
_FIELDS_LISTED, _VALUES_LISTED = 20, 6


def run(options: Namespace) -> str:
    given = arguments.one_corpus(options)
    corpus = given.corpus
    tallies = {name: fields.tally(values) for name, values in corpus.coded.fields.items()}
    if options.json:
        size = {"sequences": len(corpus), "symbols": len(corpus.coded.codes)}
        told = _reading_json(given, options) | {"steps": list(map(str, corpus.steps))}
        told["sampling_unit"] = corpus.sampling_unit
        told["repeats"] = int(repeats.are_repeats(corpus.coded).sum())
        return json_text(
            size
            | {"alphabet": corpus.frequencies, "warnings": corpus.warnings, "fields": tallies}
            | told
        )
    total, lengths, counts = len(corpus.coded.codes), corpus.lengths, corpus.frequencies
    shown = corpus.coded.commonest(_SYMBOLS_LISTED)
    rows = [[symbol, f"{counts[symbol]:,}", percent(counts[symbol] / total)] for symbol in shown]
    return paragraphs(
        f"{heading(corpus)}\nLengths run from {lengths.min():,} to {lengths.max():,}.\n"
        + sampling.statement(corpus.coded),
        align_columns(given.reading.choices.summary_rows(), left=(0, 1, 2))
        if given.reading
        else "",
        f"{given.subject.reading}\nThe study holds {listed(given.study.held, 50)}."
        if given.study
        else "",
        _fields_table(tallies) if tallies else "",
        f"Other tiers, to join: {listed(corpus.coded.tiers, 20)}." if corpus.coded.tiers else "",
        align_columns([["symbol", "count", "share"], *rows]),
        "These are the commonest; --json lists them all." if len(counts) > len(shown) else "",
        warning_lines([*corpus.warnings, *repeats.about_repeats(corpus.coded)]),
    )


def _reading_json(given: arguments.InputCorpus, options: Namespace) -> Json:
    reading = given.reading
    rivals = opening.rivals(reading, arguments.reading_options(options)) if reading else []
    return {
        "reading": opening.line(given.subject.reading, (reading or given).corpus),
        "roles": reading.roles if reading else {},
        "rivals": [{"label": rival.label, "flags": opening.rival_flags(rival)} for rival in rivals],
    }


def _fields_table(tallies: dict[str, dict[str, int]]) -> str:
    rows = [[name, _describe_values(counts)] for name, counts in tallies.items()]
    if len(rows) > _FIELDS_LISTED:
        rows[_FIELDS_LISTED:] = [["…", f"--json lists all {len(rows):,} fields"]]
    return align_columns([["field", "values (sequences)"], *rows], left=(0, 1))


def _describe_values(counts: dict[str, int]) -> str:
    if len(counts) > _VALUES_LISTED:
        example = next(filter(None, counts))
        return f"{len(counts.keys() - {''}):,} values, such as {fields.value_text(example)}"
    return ", ".join(f"{fields.value_text(value)} ({count:,})" for value, count in counts.items())
