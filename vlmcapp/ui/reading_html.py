"""The start of a file beside its sequences, as HTML. Users' text goes in only through ``escape``.

``views/reading_picture.css`` styles it.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from itertools import accumulate

from vlmcapp.base.words import counted, shortened
from vlmcapp.corpus.coded import Coded
from vlmcapp.figures.style import nth_colour, pale
from vlmcapp.readers.preview.excerpt import Excerpt, Line, Piece

_MOST_SEQUENCES, _LONGEST_SYMBOL = 20, 40
_ROOM, _CHIP = 110, 2  # For one sequence, and around each symbol, in characters.
_MOST_BENEATH = 12  # Symbols written under one piece of text.
_IN_ARCHIVE = re.compile(r"^[^/]+\.(zip|tar)/")
_ROLES = {
    "symbols": "Symbols: what is modelled",
    "sequence": "Sequence: which one a row is in",
    "order": "Order: sorts the rows",
    "words": "Words: shown beside symbols",
    "field": "Field: kept, to group by",
    "ignored": "Ignored",
}
_KEY = (
    '<span class="key"><mark>symbol</mark> <b class="flag">1</b>sequence '
    '<span class="out">not a symbol</span></span>'
)


def picture(
    excerpt: Excerpt | None,
    coded: Coded | None,
    roles: Mapping[str, tuple[str, Sequence[str]]],
    result: str,
) -> str:
    """``roles`` has each column's role, and those it can take. ``result`` heads the sequences."""
    panes = []
    if excerpt:
        body = _table(excerpt, coded, roles) if excerpt.columns else _text(excerpt, coded)
        name = f"<b>{escape(shortened(excerpt.name.rpartition('/')[2], 40))}</b>"
        title = f"The text of {name}" if excerpt.is_extracted else f"The start of {name}"
        if excerpt.symbols:
            key = _KEY.replace("not a symbol", "left out") if excerpt.columns else _KEY
        else:
            key = '<span class="key">Its symbols could not be marked here.</span>' if coded else ""
        panes.append(_pane("file", f"<span>{title}</span>{key}", body))
    if coded:
        firsts = [piece.first for piece in excerpt.symbols] if excerpt else []
        seen = dict.fromkeys((coded.starts.searchsorted(firsts, "right") - 1).tolist())
        numbers = list(seen | dict.fromkeys(range(min(len(coded.names), _MOST_SEQUENCES))))
        body = sequences(coded, sorted(numbers[:_MOST_SEQUENCES]), named=True)
        if (rest := len(coded.names) - _MOST_SEQUENCES) > 0:
            body += _skip(counted(rest, "more sequence"))
        panes.append(_pane("result", f"<span>{escape(result)}</span>", body))
    return f'<div class="reading panes">{"".join(panes)}</div>'


def _pane(kind: str, heading: str, body: str) -> str:
    return f'<section class="{kind}"><p>{heading}</p><div tabindex="0">{body}</div></section>'


def sequences(coded: Coded, numbers: Iterable[int], named: bool = False) -> str:
    """Write a row each, with as many of its first symbols as fit in about two lines."""
    rows = []
    for number in numbers:
        start, end = coded.starts[number : number + 2].tolist()
        codes = coded.codes[start : min(end, start + _ROOM)].tolist()
        widths = accumulate(len(coded.alphabet.symbols[code]) + _CHIP for code in codes)
        codes = codes[: max(sum(width <= _ROOM for width in widths), 1)]
        chips = " ".join(_chip(coded.alphabet.symbols[code], code) for code in codes)
        rest = _skip(f"{more:,} more") if (more := end - start - len(codes)) else ""
        name = f"<small>{_name(coded.names[number])}</small>" if named else ""
        rows.append(f'<div class="row">{_flag(number)}<div>{chips}{rest}{name}</div></div>')
    return "".join(rows)


def _name(name: str) -> str:
    """A bare number would pass for the sequence's own."""
    return f"id {name}" if name.isdecimal() else escape(shortened(_IN_ARCHIVE.sub("", name), 60))


def _chip(text: str, code: int, beneath: str = "") -> str:
    shown = escape(shortened(text, _LONGEST_SYMBOL))
    shown += f"<code>{escape(beneath)}</code>" if beneath else ""
    return f'<mark style="background: {pale(nth_colour(code), 0.4)}">{shown}</mark>'


def _flag(number: int) -> str:
    return f'<b class="flag" title="Sequence {number + 1:,}">{number + 1}</b>'


def _skip(remark: str) -> str:
    return f'<i class="skip">{"" if remark == "…" else "… "}{escape(remark)}</i>'


def _sequence_of(piece: Piece, coded: Coded) -> int:
    return int(coded.starts.searchsorted(piece.first, "right")) - 1


def _opening_flag(piece: Piece, coded: Coded) -> str:
    number = _sequence_of(piece, coded)
    return _flag(number) if piece.length and coded.starts[number] == piece.first else ""


def _piece(piece: Piece, coded: Coded | None, flags: bool = True) -> str:
    if piece.kind == "skip":
        return _skip(piece.text)
    if piece.kind != "symbol" or coded is None:
        kind = "out" if piece.kind == "left out" else "plain"
        return f'<span class="{kind}">{escape(piece.text)}</span>'
    flag = _opening_flag(piece, coded) if flags else ""
    codes = coded.codes[piece.first :][: min(piece.length or 1, _MOST_BENEATH)].tolist()
    symbols = [coded.alphabet.symbols[code] for code in codes]
    if symbols == [piece.text.strip()]:
        return flag + _chip(piece.text, codes[0])
    is_spell = piece.length > 1 and len(set(symbols)) == 1
    gives = f"{symbols[0]} × {piece.length:,}" if is_spell else " ".join(symbols)
    more = "…" if piece.length > len(codes) and not is_spell else ""
    return flag + _chip(piece.text or " ", codes[0], gives + more)


def _text(excerpt: Excerpt, coded: Coded | None) -> str:
    """Lines that hold many symbols wrap, while those in columns keep their places."""
    rows = []
    for line in excerpt.lines:
        pieces = line.cells[0]
        symbols = [piece for piece in pieces if piece.kind == "symbol"]
        kind = "line wrapped" if len(symbols) > 1 else "line"
        flag = _opening_flag(symbols[0], coded) if symbols and coded else ""
        content = "".join(_piece(piece, coded, piece not in symbols[:1]) for piece in pieces)
        margin = f"<small>{line.number}</small><span>{flag}</span>"
        rows.append(f'<div class="{kind}">{margin}<div>{content}</div></div>')
    return "".join(rows)


def _table(
    excerpt: Excerpt, coded: Coded | None, roles: Mapping[str, tuple[str, Sequence[str]]]
) -> str:
    heads = "".join(
        f'<th scope="col"><div title="{escape(name)}">{escape(shortened(name, 24))}</div>'
        f"{_role_box(place, name, *roles[name]) if name in roles else ''}</th>"
        for place, name in enumerate(excerpt.columns)
    )
    rows, above = [], None
    for line in excerpt.lines:
        if line.number is None:
            remark = _piece(line.cells[0][0], coded)
            rows.append(f'<tr><th></th><td colspan="{len(excerpt.columns)}">{remark}</td></tr>')
            continue
        own = _sequences_in(line, coded)
        # Where each row gives one symbol, its sequence is named in the margin.
        is_single = sum(piece.kind == "symbol" for cell in line.cells for piece in cell) == 1
        is_new = bool(own) and own != above
        flag = _flag(own[0]) if is_single and is_new else ""
        cells = "".join(
            f"<td>{''.join(_piece(piece, coded, not is_single) for piece in cell)}</td>"
            for cell in line.cells
        )
        kind = ' class="boundary"' if is_new else ""
        rows.append(
            f'<tr{kind}><th scope="row"><small>{line.number}</small>{flag}</th>{cells}</tr>'
        )
        above = own or above
    return f"<table><thead><tr><td></td>{heads}</tr></thead><tbody>{''.join(rows)}</tbody></table>"


def _sequences_in(line: Line, coded: Coded | None) -> list[int]:
    pieces = [piece for cell in line.cells for piece in cell if piece.kind == "symbol"]
    return sorted({_sequence_of(piece, coded) for piece in pieces}) if coded else []


def _role_box(place: int, name: str, role: str, others: Sequence[str]) -> str:
    """The box shows the role's name, and its list what each role does."""
    options = "".join(
        f'<option value="{each}"{" selected" if each == role else ""}>{words}</option>'
        for each, words in _ROLES.items()
        if each == role or each in others
    )
    return (
        f'<label class="role {role}">{role.capitalize()} ▾<select data-column="{place}" '
        f'aria-label="Role of {escape(name)}">{options}</select></label>'
    )
