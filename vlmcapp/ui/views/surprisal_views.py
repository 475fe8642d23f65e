"""Surprisal on the page: the corpus's odd sequences, and new text."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import streamlit as st

from vlmcapp.analyses.questions import OddSequences, Score
from vlmcapp.analyses.surprisal import Scores, score
from vlmcapp.analyses.surprisal.new_text import about_new_text, about_rated_files
from vlmcapp.analyses.surprisal.numeric import likely_rating, numeric_fields, rating_fields
from vlmcapp.analyses.surprisal.passages import by_surprise, passages
from vlmcapp.analyses.surprisal.word_ends import are_words, can_mark_ends, unmarked_lengths
from vlmcapp.base import limits
from vlmcapp.base.arrays import Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Files, Option
from vlmcapp.base.words import listed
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
from vlmcapp.ui.sharing import shared
from vlmcapp.ui.views import settings_panel

_PAGE = 10  # Sequences.
_ORDERS = ("Most surprising first", "Least surprising first", "As in the corpus")
_DEEPEST = 15
_PREDICTING = "Predicting each symbol…"
_with_ends = shared(Corpus.mark_ends)


@shared
def _read(corpus: Corpus, source: Reading | None, given: Score) -> Corpus:
    if given.items:
        return read_like(corpus, source, given.items)
    return typed_like(corpus, source, given.typed)


def _training_text(corpus: Corpus) -> Corpus:
    """Return the corpus, with its ends marked if the user wants those scored."""
    if not can_mark_ends(corpus):
        return corpus
    of_words = are_words(corpus)
    marks_ends = widgets.choice(
        Score.marks_ends,
        st.checkbox,
        f"Score where each {'word' if of_words else 'sequence'} ends",
        default=of_words,
        help=f"Adds the symbol {END}. Without it, half a word looks at least as good as the whole.",
    )
    return _with_ends(corpus) if marks_ends else corpus


def _answer(study: Study, trained: Corpus, finding: Finding) -> None:
    """Ends that the page marks are no step of the study, so the commands must name them."""
    marked = [] if trained is study.corpus else [("mark_ends", END)]
    finding_view.answer(finding.with_options("score", marked))


def odd_sequences(study: Study) -> None:
    corpus, (controls, results) = study.corpus, widgets.workbench()
    lengths = unmarked_lengths(corpus)
    with controls:
        order = widgets.choice(OddSequences.order, st.radio, "Order", options=_ORDERS)
        shortest = widgets.choice(
            OddSequences.shortest,
            st.number_input,
            "Shortest sequence shown",
            default=int(min(5, np.median(lengths))),
            max_value=int(lengths.max()),
            help="One rare symbol is enough to put a very short sequence on top.",
        )
        settings_panel.depth(study.current.setup)
        trained = _training_text(corpus) if are_words(corpus) else corpus
    with results:
        if not (scores := tasks.obtain(_PREDICTING, score, trained, depth=study.settings.depth)):
            return
        ranked, finding = by_surprise(scores, shortest), scores.finding(shortest)
        _answer(study, trained, finding)
        ordered = (ranked, ranked[::-1], np.sort(ranked))[_ORDERS.index(order)]
        _pages(OddSequences.number, scores, ordered)
        remedies.notes(finding.notes, Reach.of(study))


def _pages(
    option: Option[int], scores: Scores, order: Ints, likeliest: Sequence[Mapping[str, float]] = ()
) -> None:
    text, page, pages = st.container(), 1, -(-len(order) // _PAGE)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if pages > 1:
            label = f"Page, of {pages:,}"
            page = widgets.choice(option, st.number_input, label, max_value=pages, width=160)
        st.caption(
            f"Under each symbol is its surprisal in bits: 1 is a chance of 1 in 2, and {DARKEST}, "
            f"the fullest shade, of 1 in {2**DARKEST:,}."
        )
    on_page = passages(scores, order[(page - 1) * _PAGE :][:_PAGE].tolist(), likeliest)
    text.html(shaded_sequences(shaded(*passage) for passage in on_page))


def new_text(study: Study) -> None:
    # No workbench, which on a phone would put the box under its results.
    corpus, (controls, results) = study.corpus, st.columns([1, 3], gap="medium")
    source, items = study.current.source.reading, study.current.setup.get(Score.items)
    with controls:
        typed = "" if items else _typing(corpus, source)
        _uploading(items)
        beside_files = st.container()
        trained = _training_text(corpus)
        training, by = _predictor_controls(study)
    with results:
        if not (items or typed.strip()):
            st.info(
                "Type or upload new text, to see how surprising each of its symbols is. Upload a "
                "table of items with their ratings, to see how well the two agree."
            )
            return
        try:
            new = _read(trained, source, Score(items=items, typed=typed))
        except InputError as problem:
            widgets.error(problem.note)
            return
        with beside_files:
            against = _against(new, are_words(corpus)) if items else None
        widgets.warnings(note for note in new.warnings if note == UNKNOWN_EDITS)
        named = {**training.given, "by": by, "against": against}
        if not (scores := tasks.obtain(_PREDICTING, score, trained, new, slot="new", **named)):
            return
        files, every_item = [name for name, _ in items], np.arange(len(new))
        if against:
            _answer(study, trained, finding := about_rated_files(scores, files))
            finding_view.figure(finding.figures["ratings"])
            widgets.warnings(scores.warnings)
            finding_view.table(finding.tables["items"])
            by_symbol = partial(_pages, Score.items_page, scores, every_item)
            widgets.folded(Score.opened, "Symbol by symbol", by_symbol)
        elif own := tasks.obtain(_PREDICTING, score, trained, **training.given):
            _answer(study, trained, finding := about_new_text(scores, own, files, typed))
            _pages(Score.items_page, scores, every_item, () if files else scores.likeliest_next)
            if files:
                finding_view.table(finding.tables["items"])
            widgets.warnings(scores.warnings)
        remedies.notes([note for note in new.warnings if note != UNKNOWN_EDITS], Reach())


def _typing(corpus: Corpus, source: Reading | None) -> str:
    is_known = not any(isinstance(step, Unrecorded) for step in corpus.steps)
    example = " ".join((source.corpus if source and is_known else corpus)[0][:8])
    label = "New text, a sequence a line"
    typed: str = widgets.choice(Score.typed, st.text_area, label, placeholder=example)
    st.button("Score it", type="primary")  # Leaving the box is what sends its text.
    if is_known and any(step.changes_text for step in corpus.steps):
        st.caption("Write it as the corpus's files do. It goes through the same steps.")
    return typed


def _uploading(items: Files) -> None:
    """Show a box for files or, once the study holds some, their names."""
    if items:
        st.markdown(widgets.text(f"Scoring {listed(dict(items), 3)}."))
        removing = partial(widgets.choose, Score.items, Files())
        widgets.quiet_button("Remove, and type or upload other text", "close", "unscore", removing)
        return
    key = widgets.own(Score.items.key)

    def keep() -> None:
        uploads = st.session_state[key]
        widgets.choose(Score.items, Files((each.name, each.getvalue()) for each in uploads))

    st.file_uploader(
        "Files of new text, or of rated items",
        accept_multiple_files=True,
        max_upload_size=limits.UPLOAD_MB.value,
        key=key,
        on_change=widgets.guarded(keep),
    )


def _predictor_controls(study: Study) -> tuple[Score, str | None]:
    """Return how to train the predictor, and the field whose groups are told apart."""
    counts, groups = numeric_fields(study.corpus), grouping_fields(study.corpus)
    offered = ["Depth", *(["weights"] if counts else []), *(["groups"] if groups else [])]
    weight, is_logarithm, usual = None, False, study.settings.depth
    with st.expander(listed(offered)):
        depth = widgets.choice(
            Score.depth,
            st.slider,
            "Symbols of the past",
            default=usual,
            max_value=max(_DEEPEST, usual, study.current.setup.get(Score.depth) or 0),
            help="At 0, only how common a symbol is.",
        )
        if counts:
            about = "Such as a word's frequency. Only these scores use it, and no test does."
            weight = _field(Score.weight, "Weight the corpus by", ["", *counts], help=about)
        if weight:
            is_logarithm = widgets.choice(Score.log_weights, st.checkbox, "By its logarithm")
        by = _field(Score.by, "Say which group it is like, by", [*groups, ""]) if groups else None
    return Score(depth=depth, weight=weight, log_weights=is_logarithm), by


def _field(
    option: Option[str | None], label: str, fields: list[str], help: str | None = None
) -> str | None:
    def named(field: str) -> str:
        return field or "no field"

    return (
        widgets.choice(option, st.selectbox, label, options=fields, format_func=named, help=help)
        or None
    )


def _against(new: Corpus, of_words: bool) -> str | None:
    if not (fields := rating_fields(new)):
        return None
    likely = likely_rating(new, of_words) or ""
    return _field(Score.against, "Plot against", list(dict.fromkeys([likely, *fields, ""])))
