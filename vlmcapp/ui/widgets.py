"""Streamlit elements made safe for users' text, and widgets that the study holds the value of."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import in_words
from vlmcapp.base.options import Option
from vlmcapp.figures.style import Plot
from vlmcapp.study.parts import Setup
from vlmcapp.ui import session

if TYPE_CHECKING:
    import pandas as pd

BADGES = {
    "renewal": ":green-badge[:material/check: renewal]",
    "not renewal": ":orange-badge[:material/close: not renewal]",
    "unconfirmed": ":gray-badge[:material/question_mark: unconfirmed]",
    "undecided": ":gray-badge[:material/question_mark: undecided]",
    "not tested": ":gray-badge[:material/block: not tested]",
}
WRONG = "background-color: #E69F0066"  # Of a cell with a wrong answer.
FIRST = object()  # Stands for the first value on offer.
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit rewrites these even when they are escaped: arrows, dashes, emoji codes and addresses.
_REWRITTEN = re.compile(r"(?<=[-<>])(?=[-=>])|(?<=:)(?=[\w+/-])|(?<=www)(?=\.)|(?=@)")


def text(words: str) -> str:
    """Return Markdown that shows as typed. An invisible word joiner breaks up what would be
    rewritten."""
    return _PUNCTUATION.sub(r"\\\1", _REWRITTEN.sub("\u2060", words))


def message(sentence: str) -> str:
    """Return a warning or an error as Markdown."""
    return text(in_words(sentence))


def answer(lead: str, rest: str = "") -> None:
    """Show a page's finding: a sentence as its heading, and any more under it."""
    with st.container(key=f"answer_{hash(lead):x}", gap=None):
        st.markdown(f"#### {text(lead)}", anchors=False)
        if rest:
            st.markdown(message(rest))


def warnings(sentences: Iterable[str]) -> None:
    for sentence in sentences:
        st.warning(message(sentence), icon=":material/warning:")


def error(sentence: str) -> None:
    st.error(message(sentence), icon=":material/error:")


def guarded(action: Callable[..., object], place: str = "page") -> Callable[..., None]:
    """Return a callback whose InputError is kept for ``refusal`` to show.

    It does nothing if another tab has changed the study since this page was drawn: it might
    otherwise act on a corpus that is not the one on screen.
    """

    def callback(*arguments: Any) -> None:
        if session.is_outdated():
            st.session_state["refusal_top"] = (
                "Your study was changed in another tab, so that was not done. This page is now up "
                "to date; try again."
            )
            return
        try:
            action(*arguments)
        except InputError as problem:
            st.session_state[f"refusal_{place}"] = problem.note
        session.catch_up()

    return callback


def refusal(place: str = "page") -> None:
    """Show why the last action was refused, if it was. The slot is there either way, so that the
    elements after it keep their places and their state."""
    with st.empty():
        if sentence := st.session_state.pop(f"refusal_{place}", None):
            error(sentence)


def own(name: str, setup: Setup | None = None) -> str:
    """Return a widget's key for one corpus: by default, the one in use."""
    study = session.desk().study
    return f"{name}@{(setup or (study.current.setup if study.held else study.lab)).serial}"


def bound(
    widget: Callable[..., Any],
    label: Any,
    name: str,
    value: object,
    store: Callable[[Any], object],
    setup: Setup | None = None,
    **options: Any,
) -> Any:
    """Show a value that the study holds, and ``store`` each change.

    Streamlit forgets a widget on leaving its page, so the widget never holds the only copy. After a
    change from elsewhere, it is replaced by one with a new key. Pushing the value would not do: a
    closed popover misses it, and later sends its old value back as if the user had chosen that.
    """
    name, shown = own(name, setup), st.session_state.setdefault("shown", {})
    round, last = shown.get(name, (0, value))
    if st.session_state.get(f"{name}+{round}", last) != value:
        round += 1
    shown[name], key = (round, value), f"{name}+{round}"
    if widget in (st.radio, st.selectbox):
        options["index"] = None if value is None else list(options["options"]).index(value)
    elif widget in (st.multiselect, st.pills, st.tabs):
        options["default"] = value
    else:
        options["expanded" if widget == st.expander else "value"] = value

    def changed() -> None:
        """Only a new value is the user's. A widget on its way out can send its old one again."""
        if shown[name][0] == round and shown[name][1] != (chosen := st.session_state[key]):
            shown[name] = round, chosen
            guarded(store)(chosen)

    return widget(label, key=key, on_change=changed, **options)


def holder(option: Option[Any]) -> Setup:
    """Return the setup that keeps an option: the Lab's, or that of the corpus in use."""
    study = session.desk().study
    return study.lab if option.question.page == "lab" else study.current.setup


def choose(option: Option[Any], value: object) -> None:
    holder(option).set(option, value)


def choice(
    option: Option[Any],
    widget: Callable[..., Any],
    label: str,
    setup: Setup | None = None,
    default: Any = FIRST,
    **options: Any,
) -> Any:
    """Show a declared option in a widget, and return its value.

    ``default`` stands in while the user has chosen nothing that is on offer. A choice that is not
    on offer now is kept, in case it comes back.
    """
    setup = setup or holder(option)
    value = setup.get(option)
    if widget == st.multiselect:
        value = [each for each in value if each in options["options"]]
    elif widget in (st.number_input, st.slider):
        low = options.setdefault("min_value", int(option.low))
        high = options.setdefault("max_value", int(option.high))
        value = min(max(default if value is None else value, low), high)
    elif offered := list(options.get("options") or option.choices or ()):
        options["options"] = offered
        if value not in offered:
            value = offered[0] if default is FIRST else default
    else:
        value = default if value is None else value
    bound(widget, label, option.key, value, partial(setup.set, option), setup, **options)
    return value


def submit(label: str, action: Callable[[], object], place: str = "page", **options: Any) -> None:
    """Show a button that acts on typed choices. A callback could run before those are stored."""
    if st.button(label, **options):
        guarded(action, place)()
        st.rerun()


def editor(
    name: str,
    version: Callable[[], object],
    table: Callable[[], "pd.DataFrame"],
    store: Callable[["pd.DataFrame"], object],
    place: str = "page",
    refresh: bool = False,
    **options: Any,
) -> None:
    """Show an editable table of something held elsewhere, whose ``version`` changes when it does.

    ``st.data_editor`` starts afresh when its input changes, and loses an edit made meanwhile. So
    its input stays fixed through its own edits, and is remade only after a change from elsewhere,
    or with ``refresh``, where one edit changes other cells.
    """
    memory = st.session_state.setdefault(f"editor_{name}", {"serial": 0})
    if memory.get("version") != version() or f"{name}_{memory['serial']}" not in st.session_state:
        memory.update(serial=memory["serial"] + 1, version=version(), table=table())
    key = f"{name}_{memory['serial']}"

    def changed() -> None:
        edited = memory["table"].copy()
        for row, cells in st.session_state[key]["edited_rows"].items():
            for column, value in cells.items():
                edited.loc[int(row), column] = value
        memory["version"] = None  # If the edit is refused, the table is remade without it.
        store(edited)
        if not refresh:
            memory["version"] = version()

    st.data_editor(
        memory["table"], key=key, on_change=guarded(changed, place), hide_index=True, **options
    )


def chart(
    figure: Plot,
    name: str,
    alt: str,
    wide: bool = False,
    camera: bool = True,
    on_click: Callable[[Any], object] | None = None,
    **options: Any,
) -> None:
    """Show a Plotly chart whose ``camera`` button saves an SVG. ``on_click`` gets the first custom
    datum of a mark that is clicked, which ``entry.js`` reports."""

    def clicked() -> None:
        if on_click and (marks := st.session_state[options["key"]].selection.points):
            on_click(marks[0]["customdata"][0])

    options = {"key": name} | options
    if on_click:
        options |= {"on_select": clicked, "selection_mode": "points"}
    config = {
        "displayModeBar": "hover" if camera else False,
        "displaylogo": False,
        "modeBarButtons": [["toImage"]],
        "toImageButtonOptions": {"format": "svg", "filename": name},
    }
    place = roomy(name) if wide else st
    place.plotly_chart(figure, config=config, alt=alt, **options)


def table(data: Any, columns: dict[str, Any] | None = None, **options: Any) -> None:
    st.dataframe(data, hide_index=True, placeholder="–", column_config=columns, **options)


def download(label: str, name: str, content: Callable[[], bytes | str], **options: Any) -> None:
    """The content is made on the click, and the click does not rerun the page."""
    options = {"icon": ":material/download:"} | options
    st.download_button(label, content, name, key=f"get_{name}", on_click="ignore", **options)


def quiet_button(
    label: str, icon: str, key: str, action: Callable[[], object], **options: Any
) -> None:
    """Show a button without a frame, for each row of a list."""
    acting = guarded(action, "top")
    st.button(label, key, on_click=acting, type="tertiary", icon=f":material/{icon}:", **options)


def workbench() -> Sequence[Any]:
    """Return a narrow column for settings, and a wide one for results."""
    return st.container(key="workbench").columns([1, 3], gap="medium")


def toolbar() -> Sequence[Any]:
    """Return one row: a place for the corpus, one for work in the background, and one for
    settings."""
    row = st.container(key="toolbar").columns([13, 5, 11], vertical_alignment="center")
    settings = row[2].container(
        horizontal=True, horizontal_alignment="right", vertical_alignment="center", wrap=False
    )
    return *row[:2], settings


def folded(option: Option[tuple[str, ...]], label: str, show: Callable[[], None]) -> None:
    """Show an expander that is worked out only while open. The option lists the open ones."""
    setup = holder(option)

    def store(is_open: bool) -> None:
        others = [each for each in setup.get(option) if each != label]
        setup.set(option, [*others, label] if is_open else others)

    is_open = label in setup.get(option)
    expander = bound(st.expander, label, f"{option.key}.{label}", is_open, store, setup)
    if is_open:
        with expander:
            show()


def roomy(name: str) -> Any:
    """Return a place for a picture that needs its width."""
    return st.container(key=f"roomy_{name}")


def tabs(
    option: Option[str | None], shows: Mapping[str, Callable[[], None]], setup: Setup | None = None
) -> None:
    """Show tabs, of which only the open one is worked out."""
    setup, labels = setup or holder(option), list(shows)
    chosen = setup.get(option) or ""
    chosen = chosen if chosen in shows else labels[0]
    places = bound(st.tabs, labels, option.key, chosen, partial(setup.set, option), setup)
    with places[labels.index(chosen)]:
        shows[chosen]()
