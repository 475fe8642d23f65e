"""Surprisal on the page: the corpus's odd sequences, new text, and the curve over depths."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import streamlit as st

from vlmcapp.analyses.surprisal.items import chances_in_words, whole_texts
from vlmcapp.analyses.surprisal.new_text import about_group, about_new_text, about_rated_files
from vlmcapp.analyses.surprisal.numeric import numeric_fields
from vlmcapp.analyses.surprisal.result import Scores
from vlmcapp.analyses.surprisal.scoring import scored
from vlmcapp.analyses.surprisal.word_ends import are_words, can_mark_ends, unmarked_lengths
from vlmcapp.base.arrays import Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.grouping import grouping_fields
from vlmcapp.corpus.history import UNKNOWN_EDITS
from vlmcapp.corpus.steps import END, Unrecorded
from vlmcapp.findings.finding import Finding
from vlmcapp.readers.files import Reading
from vlmcapp.readers.new_text import read_like, typed_like
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.running_text import DARKEST, shaded, shaded_sequences
from vlmcapp.ui.views import settings_panel

_PAGE = 10  # Sequences.
_TILES, _SHORT = 150, 10  # Symbols of one sequence.
_ORDERS = ("Most surprising first", "Least surprising first", "As in the corpus")
_DEEPEST = 15
_RATING = re.compile("rating|judg|accept|likert|wordlike", re.IGNORECASE)


class _Scorer(NamedTuple):
    """The study's corpus, as the controls have it trained."""

    unmarked: Corpus
    depth: int
    marks_ends: bool = False
    weight: str | None = None
    log_weights: bool = False

    @property
    def corpus(self) -> Corpus:
        return self.unmarked.mark_ends() if self.marks_ends else self.unmarked

    def scores(
        self,
        slot: str,
        new: Corpus | None = None,
        by: str | None = None,
        against: str | None = None,
    ) -> Scores | None:
        of_new, coded = new and new.coded.fingerprint, self.unmarked.coded
        key = coded.key(coded.serial, self[1:], by, against, of_new)
        work = partial(scored, self.corpus, new, self.depth, by, against=against)
        work = partial(work, weight=self.weight, log_weights=self.log_weights)
        return tasks.obtain(slot, key, work, "Predicting each symbol…")

    def repeatable(self, finding: Finding) -> Finding:
        """Ends that the page marks are no step of the study, so the commands must name them."""
        return finding.with_options("score", [("mark_ends", END)] if self.marks_ends else [])


def _marks_ends(corpus: Corpus) -> bool:
    if not can_mark_ends(corpus):
        return False
    of_words = are_words(corpus)
    return st.checkbox(
        f"Score where each {'word' if of_words else 'sequence'} ends",
        of_words,
        key=f"marks_ends_{of_words}",
        persist_state="session",
        help=f"Adds the symbol {END}. Without it, half a word looks at least as good as the whole.",
    )


def odd_sequences(study: Study) -> None:
    corpus, (controls, results) = study.corpus, widgets.workbench()
    lengths = unmarked_lengths(corpus)
    with controls:
        order = st.radio("Order", _ORDERS, key="odd_order", persist_state="session")
        shortest = st.number_input(
            "Shortest sequence shown",
            1,
            int(lengths.max()),
            int(min(5, np.median(lengths))),
            help="One rare symbol is enough to put a very short sequence on top.",
        )
        settings_panel.depth(study.current.setup)
        scorer = _Scorer(corpus, study.settings.depth, are_words(corpus) and _marks_ends(corpus))
    with results:
        if not (scores := scorer.scores("surprisal")):
            return
        ranked = scores.workings.ranked(shortest)
        finding_view.answer(finding := scorer.repeatable(scores.finding(shortest)))
        _pages(scores, (ranked, ranked[::-1], np.sort(ranked))[_ORDERS.index(order)])
        remedies.notes(finding.notes, Reach.of(study))


def _pages(scores: Scores, order: Ints, likeliest: Sequence[Mapping[str, float]] = ()) -> None:
    text = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        pages = -(-len(order) // _PAGE)
        page = st.number_input(f"Page, of {pages:,}", 1, pages, width=160) if pages > 1 else 1
        st.caption(
            f"Under each symbol is its surprisal in bits: 1 is a chance of 1 in 2, and {DARKEST}, "
            f"the fullest shade, of 1 in {2**DARKEST:,}."
        )
    on_page = order[(page - 1) * _PAGE :][:_PAGE].tolist()
    text.html(shaded_sequences(_blocks(scores, on_page, likeliest)))


def _blocks(
    scores: Scores, sequences: list[int], likeliest: Sequence[Mapping[str, float]]
) -> Iterator[str]:
    """Of a long sequence, the stretch with most surprisal."""
    corpus, wholes = scores.workings.corpus, whole_texts(scores.workings)
    for i in sequences:
        each, start = scores.workings.sequence(i), int(corpus.coded.starts[i])
        length = len(each.surprisal)
        about = [f"{each.bits:,.1f} bits in {counted(length, 'symbol')}", each.name]
        if wholes:
            about.append(f"the tier of {wholes[i]}")
        shown = range(length)
        if length > _TILES:
            first = int(np.convolve(each.surprisal, np.ones(_TILES), "valid").argmax())
            shown = shown[first : first + _TILES]
            about.append(f"its most surprising stretch, {first + 1:,} to {first + _TILES:,}")
        if each.group:
            about.insert(0, about_group(scores.workings, i))
        lead = f"{each.bits_per_symbol:.2f} bits a symbol"
        places = [start + place for place in shown]
        then = ""
        if likeliest:
            after = f"after {scores.workings.item(i)}" if length <= _SHORT else "next"
            then = f"Likeliest {after}: {chances_in_words(likeliest[i])}"
        yield shaded(corpus, scores.workings.surprisal, places, lead, " · ".join(about), then)


def new_text(study: Study) -> None:
    # No workbench, which on a phone would put the box under its results.
    corpus, (controls, results) = study.corpus, st.columns([1, 3], gap="medium")
    source = study.current.source.reading
    with controls:
        for_typing = st.container()
        label = "Files of new text, or of rated items"
        uploaded, typed = st.file_uploader(label, accept_multiple_files=True), ""
        if not uploaded:
            with for_typing:
                typed = _typing(corpus, source)
        beside_files = st.container()
        scorer, by = _predictor_controls(study)
    with results:
        if not (uploaded or typed.strip()):
            st.info(
                "Type or upload new text, to see how surprising each of its symbols is. Upload a "
                "table of items with their ratings, to see how well the two agree."
            )
            return
        try:
            if uploaded:
                contents = [(file.name, file.getvalue()) for file in uploaded]
                new = read_like(scorer.corpus, source, contents)
            else:
                new = typed_like(scorer.corpus, source, typed)
        except InputError as problem:
            widgets.error(problem.note)
            return
        with beside_files:
            against = _against(new, are_words(corpus)) if uploaded else None
        widgets.warnings(note for note in new.warnings if note == UNKNOWN_EDITS)
        if not (scores := scorer.scores("new_text", new, by, against)):
            return
        files = [file.name for file in uploaded]
        if against:
            _rated(scores, scorer.repeatable(about_rated_files(scores, files)))
        elif own := scorer.scores("surprisal"):
            finding = about_new_text(scores, own, files, typed)
            finding_view.answer(scorer.repeatable(finding))
            _pages(scores, np.arange(len(new)), () if files else scores.likeliest_next)
            if files:
                finding_view.table(finding.tables["items"])
            widgets.warnings(scores.warnings)
        remedies.notes([note for note in new.warnings if note != UNKNOWN_EDITS], Reach())


def _typing(corpus: Corpus, source: Reading | None) -> str:
    is_known = not any(isinstance(step, Unrecorded) for step in corpus.steps)
    with st.form("new_text", border=False):
        typed = st.text_area(
            "New text, a sequence a line",
            placeholder=" ".join((source.corpus if source and is_known else corpus)[0][:8]),
            key="typed_text",
            persist_state="session",
        )
        st.form_submit_button("Score it", type="primary")
    if is_known and any(step.changes_text for step in corpus.steps):
        st.caption("Write it as the corpus's files do. It goes through the same steps.")
    return typed


def _predictor_controls(study: Study) -> tuple[_Scorer, str | None]:
    """With the field whose groups are told apart."""
    corpus, by = study.corpus, None
    weighting: tuple[str | None, bool] = None, False
    marks_ends, counts, groups = (
        _marks_ends(corpus),
        numeric_fields(corpus),
        grouping_fields(corpus),
    )
    offered = ["Depth", *(["weights"] if counts else []), *(["groups"] if groups else [])]
    with st.expander(listed(offered)):
        deepest, about = max(_DEEPEST, study.settings.depth), "At 0, only how common a symbol is."
        depth = st.slider("Symbols of the past", 0, deepest, study.settings.depth, help=about)
        if counts:
            about = "Such as a word's frequency. Only these scores use it, and no test does."
            ways = {"no field": weighting}
            for field in counts:
                ways |= {f"the logarithm of {field}": (field, True), field: (field, False)}
            weighting = ways[st.selectbox("Weight the corpus by", list(ways), help=about)]
        if groups:
            by = _field("Say which group it is like, by", [*groups, None])
    return _Scorer(corpus, depth, marks_ends, *weighting), by


def _field(label: str, fields: list[str | None]) -> str | None:
    return st.selectbox(label, fields, format_func=lambda field: field or "no field")


def _against(new: Corpus, of_words: bool) -> str | None:
    """A column is chosen unasked if it is named like ratings, or if the items are words."""
    fields = sorted(numeric_fields(new), key=lambda field: not _RATING.search(field))
    if not fields:
        return None
    is_likely = of_words or _RATING.search(fields[0])
    return _field("Plot against", [*fields, None] if is_likely else [None, *fields])


def _rated(scores: Scores, finding: Finding) -> None:
    finding_view.answer(finding)
    finding_view.figure(finding.figures["ratings"])
    widgets.warnings(scores.warnings)
    finding_view.table(finding.tables["items"])
    every_item = np.arange(len(scores.workings.corpus))
    widgets.folded("Symbol by symbol", "item_symbols", partial(_pages, scores, every_item))
