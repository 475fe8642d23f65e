"""Drop, keep, merge, collapse or join symbols: one form, for whichever is chosen."""

from collections.abc import Callable

import streamlit as st

from vlmcapp.analyses.questions import Editing
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.relative import JoinRelative
from vlmcapp.corpus.repeats import are_repeats
from vlmcapp.corpus.steps import Join
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

# A form draws its widgets, and gives what to do once it is sent.
_Apply = Callable[[Study], None]


def show(study: Study) -> None:
    way = widgets.choice(
        Editing.way,
        st.radio,
        "What to do",
        options=_FORMS,
        horizontal=True,
        label_visibility="collapsed",
    )

    def send() -> None:
        """Empty the form only once its edit is made, so that a refused one can be mended."""
        if apply:
            apply(study)
        for option in Editing.symbols, Editing.merged_name:
            widgets.choose(option, option.default)

    with st.container(width=640):
        apply = _FORMS[way](study.corpus)
        widgets.submit(way, send, disabled=not apply)


def _pick(corpus: Corpus, label: str) -> list[str]:
    symbols, name = corpus.symbols, corpus.coded.alphabet.name
    return widgets.choice(Editing.symbols, st.multiselect, label, options=symbols, format_func=name)


def _named(symbols: list[str], verb: str) -> str:
    """Return the action's name, or refuse it for lack of symbols."""
    if not symbols:
        raise InputError(f"Choose the symbols to {verb.split()[0]}.")
    return f"{verb} {listed(symbols, 3)}"


def _drop(corpus: Corpus) -> _Apply:
    symbols = _pick(corpus, "Drop symbols")
    outcomes = {False: "its neighbours meet", True: "the sequence breaks"}
    split = widgets.choice(
        Editing.splits,
        st.radio,
        "After dropping one",
        options=outcomes,
        format_func=outcomes.get,
        horizontal=True,
    )
    return lambda study: study.edit(_named(symbols, "drop"), lambda c: c.drop(symbols, split=split))


def _only(corpus: Corpus) -> _Apply:
    symbols = _pick(corpus, "Keep these symbols and drop the rest, as for a tier of vowels")
    return lambda study: study.edit(_named(symbols, "keep only"), lambda c: c.only(symbols))


def _merge(corpus: Corpus) -> _Apply:
    symbols, label = _pick(corpus, "Merge symbols"), "Name of the merged symbol"
    typed = widgets.choice(Editing.merged_name, st.text_input, label, placeholder="optional")

    def apply(study: Study) -> None:
        action, into = _named(symbols, "merge"), typed.strip() or "+".join(symbols[:4])
        if len({*symbols, into} & set(corpus.symbols)) < 2:
            raise InputError("Choose at least two symbols to merge.")
        study.edit(action, lambda corpus: corpus.merge(symbols, into))

    return apply


def _collapse(corpus: Corpus) -> _Apply | None:
    total = len(corpus.coded.codes)
    if not (repeats := total - len(corpus.collapse_repeats().coded.codes)):
        st.markdown("No symbol follows itself, so there is nothing to collapse.")
        return None
    st.markdown(
        f"Write each run of one symbol once: A A A B becomes A B. That removes {repeats:,} of the "
        f"{total:,} symbols."
    )
    return lambda study: study.edit("collapse repeats", Corpus.collapse_repeats)


def _distinct(corpus: Corpus) -> _Apply | None:
    if not (repeats := int(are_repeats(corpus.coded).sum())):
        st.markdown("No sequence occurs twice.")
        return None
    st.markdown(
        f"Keep one copy of each sequence, to study types and not tokens. That removes {repeats:,} "
        f"of the {len(corpus):,} sequences."
    )
    return lambda study: study.edit("keep each sequence once", Corpus.distinct)


def _join(corpus: Corpus) -> _Apply | None:
    coded = corpus.coded
    sizes = {name: len(set(values)) for name, values in {**coded.fields, **coded.tiers}.items()}
    joined = {step.name for step in corpus.steps if isinstance(step, Join | JoinRelative)}
    names = [name for name in sizes if sizes[name] > 1 and name not in joined]
    if not names:
        other = "other " if joined else ""
        st.markdown(f"This corpus has no {other}field or second tier to join to its symbols.")
        return None
    ways = {}
    for name in sorted(names, key=sizes.__getitem__):
        ways[f"{name} ({sizes[name]:,} values)"] = name, False
        if name in coded.tiers:
            ways[f"{name}, as “same” or “other”: has it just changed?"] = name, True
    label = "Join a field or a second tier to each symbol, as the speaker to a dialogue act"
    name, relative = ways[widgets.choice(Editing.joined, st.selectbox, label, options=ways)]
    return lambda study: study.edit(f"join {name}", lambda c: c.join(name, relative=relative))


_FORMS: dict[str, Callable[[Corpus], _Apply | None]] = {
    "Drop": _drop,
    "Keep only": _only,
    "Merge": _merge,
    "Collapse repeats": _collapse,
    "Each sequence once": _distinct,
    "Join": _join,
}
