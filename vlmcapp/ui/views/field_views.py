"""Controls for fields: keeping some sequences, and making a field from part of a name."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

import streamlit as st

from vlmcapp.analyses.questions import DataView
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import counted, listed, shortened
from vlmcapp.corpus import derivation, fields, sampling
from vlmcapp.corpus.corpus import Corpus, after
from vlmcapp.corpus.derivation import Derivation
from vlmcapp.corpus.fields import Filter
from vlmcapp.readers.choices import numbered_apart
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets
from vlmcapp.ui.sharing import shared

_PREVIEWED = 6
_SUGGESTED = 8
_OFFERED = 2
_FEW_GROUPS = 8
_PATTERN = "what a pattern finds (advanced)"


def sampling_unit(study: Study) -> None:
    """Say what was sampled independently, in a box where it can be changed."""
    coded = study.corpus.coded
    own = study.corpus.sampling_unit
    options = list(
        dict.fromkeys(
            [
                own,
                sampling.SEQUENCE,
                *(f for f, n in _sizes(study.corpus).items() if 1 < n < len(coded.names)),
            ]
        )
    )

    def described(name: str) -> str:
        return sampling.census(coded) if name == own else f"each {name}"

    def choose(name: str) -> None:
        study.edit(f"sample by {name}", lambda corpus: corpus.with_sampling_unit(name))

    widgets.bound(
        st.selectbox,
        "Sampled independently",
        "sampling_unit",
        own,
        choose,
        options=options,
        format_func=described,
        disabled=len(options) == 1,
        width=380,
        help="Sentences of one speaker or text resemble each other, so they are not so many "
        "separate observations. Every test, interval and held-out score starts from the first "
        "unit named here. Choose the largest thing of which you gathered several.",
    )


def grouping(study: Study) -> str | None:
    """Return the field that the user groups by. At first it is the one last derived, or the first
    that has few values."""
    corpus = study.corpus
    sizes = {name: size for name, size in _sizes(corpus).items() if size > 1}
    if not sizes:
        return None
    derived = [step.name for step in corpus.steps if isinstance(step, Derivation)]
    few = [name for name, size in sizes.items() if size <= min(_FEW_GROUPS, len(corpus) / 2)]
    options = ["", *sizes]
    likely = next((name for name in [*reversed(derived), *few] if name in sizes), "")
    chosen = widgets.choice(
        DataView.group_by,
        st.selectbox,
        "Group by",
        default=likely,
        options=options,
        format_func=lambda name: _described(name, sizes[name]) if name else "nothing",
        width=280,
    )
    return chosen or None


def _sizes(corpus: Corpus) -> dict[str, int]:
    return {name: len(set(values)) for name, values in corpus.coded.fields.items()}


def _described(field: str, size: int) -> str:
    return f"{field} ({counted(size, 'value')})"


def offer_fields(study: Study) -> None:
    """Show a button for each likely field in the ids, with the sizes of its groups."""
    offers = _likely_fields(study.corpus)
    with st.container(horizontal=True, gap="small"):
        for place, (way, sizes) in enumerate(offers):
            groups = (f"{shortened(value, 16)} ({size:,})" for value, size in sizes.most_common())
            whose = f"each {way.source}'s name" if way.source else "each name"
            adding = partial(study.edit, f"add {way.name}", partial(after, step=way))
            st.button(
                widgets.text(f"Group by {way.rule} of {whose}: {listed(groups, 5)}"),
                key=f"likely_field_{place}",
                icon=":material/add:",
                on_click=widgets.guarded(adding, "top"),
            )


@shared
def _likely_fields(corpus: Corpus) -> list[tuple[Derivation, Counter[str]]]:
    name = numbered_apart([*corpus.coded.fields, "group"])[-1]
    return list(islice(derivation.likely_fields(corpus.coded, name), _OFFERED))


def choose_sequences(study: Study) -> None:
    """Show a button that opens onto the fields' values, with their numbers of sequences."""
    corpus = study.corpus
    sizes = {name: size for name, size in _sizes(corpus).items() if size > 1}
    if not sizes:
        return
    box = st.popover("Filter", icon=":material/filter_alt:", key="filtering", on_change="rerun")
    if not box.open:
        return

    def keep(chosen: Filter) -> None:
        study.edit(f"filter by {chosen.field}", partial(after, step=chosen))
        st.session_state["filtering"] = False

    with box.container(width=420):
        field = st.selectbox(
            "Keep the sequences whose",
            sorted(sizes, key=sizes.__getitem__),
            format_func=lambda name: _described(name, sizes[name]),
            key=widgets.own(f"filter_field_{corpus.coded.fields_digest}"),
        )
        counts = fields.tally(corpus.coded.fields[field])
        labels = {value: f"{fields.value_text(value, 200)} ({n:,})" for value, n in counts.items()}
        key = widgets.own(f"filter_values_{field}_{corpus.coded.fields_digest}")
        if len(counts) <= _FEW_GROUPS:  # All in sight, and no list opens over the button.
            chosen = [
                value
                for place, value in enumerate(counts)
                if st.checkbox(widgets.text(labels[value]), key=f"{key}_{place}")
            ]
        else:
            chosen = st.multiselect("is any of", counts, format_func=labels.__getitem__, key=key)
        kept = sum(counts[value] for value in chosen)
        st.button(
            f"Keep {kept:,} of {counted(len(corpus), 'sequence')}",
            type="primary",
            disabled=not chosen,
            on_click=widgets.guarded(partial(keep, Filter(field, tuple(chosen)))),
        )


def filters_in_force(corpus: Corpus) -> None:
    slot = st.empty()  # There either way, so that the elements after it keep their state.
    if conditions := [step.condition for step in corpus.steps if isinstance(step, Filter)]:
        slot.caption(
            widgets.text(f"Only the sequences whose {' and whose '.join(conditions)} are in use.")
        )


def derive(study: Study) -> None:
    """Show a button that opens onto ways to cut the names or a field, with a preview of the
    result."""
    box = st.popover("New field", icon=":material/add:", key="deriving", on_change="rerun")
    if not box.open:
        return
    corpus = study.corpus

    def add(how: Derivation) -> None:
        study.edit(f"add {how.name}", partial(after, step=how))
        st.session_state["deriving"] = False

    with box.container(width=660):
        key = widgets.own(f"derive_{corpus.coded.fields_digest}")
        with st.container(horizontal=True):
            sources = {"": "each sequence's name"} | {name: name for name in corpus.coded.fields}
            chosen = st.selectbox(
                "From", sources, 0, sources.__getitem__, f"{key}_source", width=210
            )
            source = chosen or None
            texts = corpus.coded.texts(source)
            how = _way(source, texts, f"{key}_{source}")
        if how is None:
            st.caption(widgets.text(f"The first is {texts[0]}"))
            return
        try:
            values = how.values(texts)
            with st.container(horizontal=True, vertical_alignment="bottom"):
                free = numbered_apart([*corpus.coded.fields, "group"])[-1]
                st.text_input("Name of the field", free, key=f"{key}_name", width=210)

                def named() -> None:  # The name is read on the click, which may also enter it.
                    add(replace(how, name=" ".join(st.session_state[f"{key}_name"].split())))

                st.button(
                    "Add the field", type="primary", on_click=widgets.guarded(named, "derive")
                )
            widgets.refusal("derive")
            _preview(texts, values)
        except InputError as problem:
            widgets.error(problem.note)


def _way(source: str | None, texts: Sequence[str], key: str) -> Derivation | None:
    """Return a suggested cut or a pattern, under a name that stands in for the user's."""
    ways = {way.rule: way for way in derivation.suggestions("new", source, texts)[:_SUGGESTED]}
    rule = st.selectbox("Take", [*ways, _PATTERN], key=f"{key}_way", width=420)
    if rule in ways:
        return ways[rule]
    pattern = st.text_input(
        "Pattern (a regular expression; put brackets round the part to take)",
        key=f"{key}_pattern",
        placeholder="^([a-z]+)",
        width=646,
    )
    return Derivation("new", source, pattern=pattern) if pattern else None


def _preview(texts: Sequence[str], values: Sequence[str]) -> None:
    counts = fields.tally(values)
    examples = dict(zip(reversed(values), reversed(texts), strict=True))
    rows = [
        {"value": fields.value_text(value), "sequences": count, "as in": examples[value]}
        for value, count in list(counts.items())[:_PREVIEWED]
    ]
    given = f"This gives {counted(len(counts) - ('' in counts), 'value')}"
    lacking = f", and none for {counted(counts[''], 'sequence')}" if "" in counts else ""
    st.markdown(f"{given}{lacking}.{' The commonest:' if len(counts) > len(rows) else ''}")
    widgets.table(rows, {"sequences": st.column_config.NumberColumn(format="localized")})
