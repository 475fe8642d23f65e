"""The corpus's own text, as HTML: concordance lines, and sequences shaded by surprisal."""

from collections.abc import Iterable, Sequence
from html import escape

from vlmcapp.analyses.patterns.concordance import Line
from vlmcapp.base.arrays import Floats
from vlmcapp.corpus.alphabet import AT_END
from vlmcapp.corpus.corpus import Corpus

DARKEST = 10  # Bits.

# What does not fit is cut at the far end of a line, and never beside the match. A sequence's name
# loses its start, since its number comes last.
_CONCORDANCE = """<style>
.lines {display: grid; grid-template-columns: minmax(0, 1fr) fit-content(40%) minmax(0, 1fr) auto
  fit-content(22%); column-gap: .5em; font-size: .9rem; line-height: 1.65;
  max-height: 20.5em; overflow-y: auto}
.lines > div {display: contents}
.lines > div > * {white-space: nowrap; overflow: hidden; text-overflow: ellipsis}
.lines :is(.before, .name) {direction: rtl}
.lines b {text-align: center; white-space: normal; padding: 0 .4em; background: #0072B226}
.lines small {opacity: .75; align-self: center; padding-right: .6em}
</style>"""
_SHADED = """<style>
.shaded {margin: 0 0 .8em}
.shaded > p {margin: 0 0 .15em; font-size: .85rem; overflow-wrap: anywhere}
.shaded > div {display: flex; flex-wrap: wrap; gap: 3px 2px}
.shaded span {display: flex; flex-direction: column; text-align: center; padding: 0 .3em;
  line-height: 1.25; border-radius: 3px; min-width: 1.5em; max-width: 100%; overflow-wrap: anywhere}
.shaded i {align-self: center; margin-left: 1em; font-size: .85rem; font-style: normal}
.shaded small {font-size: .72rem; margin-top: auto}
</style>"""


def concordance_lines(lines: Sequence[Line], with_next: bool = True) -> str:
    """A file's name is left out where every line has the same."""
    files = {line.sequence.partition(", ")[0] for line in lines}
    shared = f"{files.pop()}, " if len(files) == 1 else ""
    rows = (
        f'<div title="{escape(f"{line.sequence}, symbol {line.position:,}")}">'
        f'<span class="before"><bdi>{escape(line.before)}</bdi></span><b>{escape(line.match)}</b>'
        f"<span>{escape(line.after)}</span>"
        f"<small>{escape(line.next or AT_END) if with_next else ''}</small>"
        f'<small class="name"><bdi>{escape(line.sequence.removeprefix(shared))}</bdi></small></div>'
        for line in lines
    )
    return f'{_CONCORDANCE}<div class="lines" tabindex="0">{"".join(rows)}</div>'


def shaded_sequences(blocks: Iterable[str]) -> str:
    return _SHADED + "".join(blocks)


def shaded(
    corpus: Corpus,
    surprisal: Floats,
    positions: Sequence[int],
    lead: str,
    rest: str,
    then: str = "",
) -> str:
    """Under a heading, a tile for each position: its word, its symbol and its surprisal."""
    tiles = []
    for position in positions:
        symbol, bits = escape(corpus.symbols[corpus.coded.codes[position]]), surprisal[position]
        if corpus.coded.words is None:
            text = f"{symbol}<small>{bits:.1f}</small>"
        else:
            text = f"{escape(corpus.coded.words[position])}<small>{symbol} {bits:.1f}</small>"
        opacity = 0.04 + 0.7 * min(bits / DARKEST, 1) ** 1.5
        tiles.append(f'<span style="background: rgba(213, 94, 0, {opacity:.2f})">{text}</span>')
    heading = f"<p><b>{escape(lead)}</b> · {escape(rest)}</p>"
    if then:
        tiles.append(f"<i>{escape(then)}</i>")
    return f'<div class="shaded">{heading}<div>{"".join(tiles)}</div></div>'
