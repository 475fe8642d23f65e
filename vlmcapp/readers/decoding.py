"""Bytes to text, for files as people really save them."""

import codecs
import re
import unicodedata

from vlmcapp.errors import InputError

_MARKS = {  # UTF-32 comes first: its mark begins with UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
_UNSURE = 0.3  # With a few accents to go by, chardet can guess any script.
_WESTERN = re.compile("[àáâãäçèéêëíîïñóôõöúûüßÀÁÂÃÇÉÊÍÑÓÔÕÚºª«»‘’“”–—…¿¡\xa0]+")
_OPENING = 50_000  # Bytes.
_INVISIBLE = "\ufeff\u200b\u2060\u00ad\u200e\u200f"


def decode(name: str, data: bytes, encoding: str | None, spared: str = "") -> tuple[str, list[str]]:
    """Composed (NFC) text with lines ending in ``\\n``, and notices of any guess or removal.

    ``spared`` is a control character that the format has a use for.
    """
    text, notices = _decoded(name, data, encoding)
    text = text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS ended a file with Ctrl-Z.
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if control := next((c for c in _CONTROL.finditer(text) if c[0] != spared), None):
        raise InputError(
            f"{name}, line {text.count(chr(10), 0, control.start()) + 1}: the control character "
            f"U+{ord(control[0]):04X} shows that this is not plain text; save it as UTF-8 text."
        )
    if removed := sum(map(text.count, _INVISIBLE)):
        text = re.sub(f"[{_INVISIBLE}]", "", text)
        notices.append(f"{name}: invisible formatting characters were ignored ({removed:,}).")
    return composed(text), notices


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def opening(data: bytes) -> str:
    """The first lines, decoded well enough to tell the format by."""
    head = data[:_OPENING].decode(_marked(data) or _unmarked_utf16(data) or "utf-8", "replace")
    head = head.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return head if len(data) <= _OPENING else head.rpartition("\n")[0] or head


def _marked(data: bytes) -> str | None:
    return next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)


def _decoded(name: str, data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    known = encoding or _marked(data) or _unmarked_utf16(data)
    try:
        return data.decode(known or "utf-8"), []
    except LookupError:
        raise InputError(
            f"There is no text encoding {encoding!r} (--encoding); try utf-8 or cp1252."
        ) from None
    except UnicodeError as error:
        place = f", byte {error.start + 1:,}" if isinstance(error, UnicodeDecodeError) else ""
        refusal = InputError(
            f"{name}{place}: this is not {known or 'UTF-8'} text; "
            f"save it as UTF-8 text, or name {'another' if encoding else 'its'} "
            "encoding (--encoding)."
        )
    if known:
        raise refusal
    patched = data.decode("utf-8", "replace")
    if len(patched) - len(patched.encode("ascii", "ignore")) > 3 * patched.count("\ufffd"):
        # Its accents are mostly valid UTF-8, so any other encoding would garble them all.
        line = patched.count("\n", 0, patched.index("\ufffd")) + 1
        raise InputError(
            f"{name}, line {line}: a byte is damaged in otherwise UTF-8 text; retype that line, "
            "or name the encoding (--encoding)."
        )

    import chardet  # Slow to load, and seldom needed.

    detected = chardet.detect(data)
    guess = (detected["confidence"] < _UNSURE and _western(data)) or detected["encoding"]
    try:
        text = data.decode(guess or "utf-8")
    except (LookupError, UnicodeError):
        raise refusal from None
    return text, [
        f"{name} is not UTF-8 and was read as {guess}; "
        "if accented letters look wrong, name its encoding (--encoding)."
    ]


def _western(data: bytes) -> str | None:
    """A Western encoding in which the accents are lone letters, as they are among Latin ones."""
    if not re.search(rb"[\x80-\xff]{3}", data):
        accents = bytes(set(data) - set(range(128)))
        for codec in "cp1252", "mac-roman":
            if _WESTERN.fullmatch(accents.decode(codec, "replace")):
                return codec
    return None


def _unmarked_utf16(data: bytes) -> str | None:
    """UTF-16 with no byte-order mark shows as zero bytes in every other place."""
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 20 or min(even, odd) > max(even, odd) / 10:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"
