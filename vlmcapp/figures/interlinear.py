"""Write prose with each syllable over its code, as HTML."""

from collections.abc import Iterable
from html import escape

from vlmcapp.figures.style import nth_colour
from vlmcapp.rhythm.coding import CodedSentence

_STYLE = """<style>
.coded {display: flex; flex-wrap: wrap; gap: .35em .6em; margin: 0 0 .9em; line-height: 1.3}
.coded > small {width: 2.6em; opacity: .7; padding-top: .2em}
.coded > div {display: flex; flex: 1; flex-wrap: wrap; gap: .35em .7em}
.coded .word {display: flex; gap: 2px}
.coded .word > span {display: flex; flex-direction: column; text-align: center; min-width: .9em}
.coded code {all: unset; font-size: .85em; border-top: 3px solid}
.coded .unsure {text-decoration: underline wavy; text-underline-offset: 2px}
</style>"""


def interlinear(sentences: Iterable[tuple[int, CodedSentence]]) -> str:
    """Write numbered sentences. Stressed syllables are bold, and doubtful words have a wavy
    line."""
    return _STYLE + "".join(
        f'<div class="coded"><small>{number}</small><div>{_words(sentence)}</div></div>'
        for number, sentence in sentences
    )


def _words(sentence: CodedSentence) -> str:
    words, word = [], ""
    for place, (syllable, symbol) in enumerate(zip(sentence.syllables, sentence.code, strict=True)):
        tag = "b" if symbol in "13" else "span"
        doubt = ' class="unsure"' if place in sentence.unsure else ""
        word += (
            f"<span><{tag}{doubt}>{escape(syllable.strip())}</{tag}>"
            f'<code style="border-color: {nth_colour(int(symbol))}">{symbol}</code></span>'
        )
        if syllable.endswith(" "):
            words.append(f'<div class="word">{word}</div>')
            word = ""
    return "".join(words)
