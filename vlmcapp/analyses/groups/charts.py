"""Chart groups' shares and memories, as rows of dots."""

from collections.abc import Sequence

import numpy as np

from vlmcapp.analyses.groups.differences import FEW, GroupDifference, of_contexts, of_symbols
from vlmcapp.analyses.groups.measures import Measures
from vlmcapp.analyses.groups.wording import is_shown
from vlmcapp.base.words import p_text, percent, shortened
from vlmcapp.corpus.alphabet import short_context_text
from vlmcapp.figures.dots import Dot, Dots

ROWS = 8
_MEMORY_MARKS, _FEWEST_STATES = 90, 5


def differences_to_chart(compared: Measures, noun: str) -> list[GroupDifference]:
    """Return the differences in "contexts" or "symbols", in an order that no slight group
    decides."""
    workings, null = compared.workings, compared.workings.shuffled
    if workings.ample.all():
        return compared.differences if noun == "contexts" else compared.symbol_differences
    leaves, table = workings.leaves, workings.leaves.by_group(workings.grouping.group)
    if noun == "contexts":
        return of_contexts(leaves, table, null.leaves if null else None, workings.ample)
    return of_symbols(leaves, table, null.symbols if null else None, workings.ample)


def of_differences(compared: Measures, rows: Sequence[GroupDifference]) -> Dots:
    """Chart the first rows, all of contexts or all of symbols."""
    rows, drawn = rows[:ROWS], compared.workings.ample_groups
    labels = compared.workings.grouping.labels

    def dots(group: int) -> list[Dot]:
        marks = []
        for y, row in enumerate(rows):
            if total := row.occurrences[group]:
                n, nudge = row.counts[group], _nudge(drawn.index(group), len(drawn), 0.3)
                marks.append(
                    Dot(
                        y + nudge,
                        n / total,
                        f"{percent(n / total)} ({n:,} of {total:,})",
                        total < FEW,
                    )
                )
        return marks

    def remark(row: GroupDifference) -> str:
        return p_text(row.p_adjusted or 0) + (" *" if is_shown(row) else "")

    of_contexts, tested = bool(rows[0].context), compared.p_value is not None
    return Dots(
        f"share of {'the cases where a symbol follows' if of_contexts else 'all symbols'}",
        [
            f"{short_context_text(r.context)} → {r.symbol}" if of_contexts else r.symbol
            for r in rows
        ],
        [remark(row) if tested else "" for row in rows],
        "adjusted p" if tested else "",
        [(labels[group], dots(group)) for group in drawn],
        are_shares=True,
        row_height=1.7,
    )


def of_memory(compared: Measures) -> Dots | None:
    """Chart the commonest states that have a memory in two groups, those with most on top."""
    bits, corpus, groups = (
        compared.workings.memories.bits,
        compared.workings.grouping.corpus,
        len(compared.names),
    )
    measured = np.flatnonzero(np.isfinite(bits[..., 0]).sum(axis=0) > 1)
    counts = np.bincount(corpus.coded.codes, minlength=len(corpus.symbols))[measured]
    codes = measured[np.argsort(-counts, kind="stable")][
        : max(_MEMORY_MARKS // groups, _FEWEST_STATES)
    ]
    if not len(codes):
        return None
    labels, drawn = compared.workings.grouping.labels, compared.workings.ample_groups
    codes = codes[np.argsort(-np.nanmean(bits[:, codes, 0], axis=0), kind="stable")]

    def dots(group: int) -> list[Dot]:
        return [
            Dot(
                y + _nudge(group, groups, min(0.6, 0.17 * groups)),
                x,
                f"{x:.3f} ({low:.3f} to {high:.3f})",
                interval=(low, high),
            )
            for y, (x, low, high) in enumerate(bits[group, codes].tolist())
            if np.isfinite(x)
        ]

    return Dots(
        "memory in bits, with its 95% interval",
        [shortened(corpus.coded.alphabet.name(corpus.symbols[code]), 36) for code in codes],
        [""] * len(codes),
        "",
        [(labels[group], dots(group)) for group in drawn],
        are_shares=False,
        row_height=max(1.3, 0.45 * groups),
    )


def _nudge(group: int, groups: int, room: float) -> float:
    """Return an offset from the row's line, so that equal values do not hide each other."""
    return room * (group / (groups - 1) - 0.5)
