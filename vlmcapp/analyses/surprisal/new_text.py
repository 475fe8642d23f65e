"""Set new text beside the corpus that it is scored by."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from vlmcapp.analyses.surprisal.items import item_table, next_table
from vlmcapp.analyses.surprisal.result import Scores
from vlmcapp.analyses.surprisal.surprisals import Surprisals
from vlmcapp.base.arrays import Floats
from vlmcapp.base.words import listed, shortened
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Column, Table

_FEW_LINES, _TYPED = 3, "new_text.txt"
_CLEAR = 3  # Bits: one group foresees the text eight times as well as the next.


def about_rated_files(new: Scores, files: Sequence[str]) -> Finding:
    finding = new.finding().with_options("score", [("on", name) for name in files])
    return replace(finding, notes=[*new.warnings, *new.workings.corpus.warnings])


def about_new_text(new: Scores, own: Scores, files: Sequence[str], typed: str = "") -> Finding:
    """Describe new text beside the corpus. ``own`` has the corpus's own scores, held out. The new
    text is in these ``files``, or was ``typed``."""
    text = new.workings
    corpus, peak = text.corpus, int(text.surprisal.argmax())
    sequence = int(corpus.coded.sequence_at(np.array(peak)))
    symbol = corpus.coded.alphabet.name(corpus.symbols[corpus.coded.codes[peak]])
    rest = (
        f"Most surprising is {symbol}, symbol {peak - corpus.coded.starts[sequence] + 1:,} of "
        f"{shortened(corpus.names[sequence], 60)}, with {text.surprisal[peak]:.1f} bits."
    )
    if 1 < len(corpus) <= _FEW_LINES:
        each = (
            f"{shortened(name, 30)} brings {n:.1f} bits"
            for name, n in zip(corpus.names, text.bits, strict=True)
        )
        rest = f"In all, {listed(each)}. {rest}"
    lead = (
        f"The new text brings {new.bits_per_symbol:.2f} bits of surprise a symbol, where the "
        f"corpus's own brings {own.bits_per_symbol:.2f}."
    )
    if text.bits_by_group is not None:
        lead += f" As a whole it is {_likeness(text, text.bits_by_group.sum(axis=0))}."
    alone, lines = new.finding(), typed.splitlines()
    (command,), parts = alone.commands, [item_table(text)]
    if typed:
        command = command._replace(options=[*command.options, ("next", True)])
        parts.append(next_table(text, new.likeliest_next))
        rows = [{_TYPED: line} for line in lines]
        title = "The text that the command reads"
        parts.append(Table("typed", title, [Column(_TYPED)], lambda: rows, most=len(lines)))
    scoring = command._replace(
        options=[*command.options, *(("on", name) for name in files or [_TYPED])]
    )
    commands = [scoring, *own.finding().commands]
    return replace(
        alone,
        title="New text",
        headline=lead,
        details=[rest],
        parts=parts,
        notes=[*new.warnings, *corpus.warnings],
        commands=commands,
        downloads=alone.downloads[:1],
    )


def about_group(text: Surprisals, sequence: int) -> str:
    assert text.bits_by_group is not None
    return _likeness(text, text.bits_by_group[sequence])


def _likeness(text: Surprisals, by_group: Floats) -> str:
    bits = dict(zip(text.group_labels, by_group.tolist(), strict=True))
    first, second = sorted(bits, key=bits.__getitem__)[:2]
    if (gap := bits[second] - bits[first]) < _CLEAR:
        return f"about as like {first} as {second} ({gap:.1f} bits apart)"
    return f"most like {first} ({gap:,.1f} bits ahead of {second})"
