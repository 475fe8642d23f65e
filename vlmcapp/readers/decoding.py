"""Bytes are decoded to text here, for files as people really save them."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy

_MARKS = {  # UTF-32 comes first: its mark begins with UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
# In a format with a structure of its own, only a zero byte shows that the file is not text.
STRAY_CONTROLS = "".join(filter(_CONTROL.match, map(chr, range(1, 128))))
_UPPER_CONTROL = re.compile(r"[\x80-\x9f]")  # Where Windows has quotes, dashes and the euro.
_DETECTED = 200_000  # Bytes: all that chardet looks at.
_ACCENTED = re.compile(rb"[\x80-\xff](?:[\x00-\x7f]{0,80}+[\x80-\xff])*+")
_UNSURE = 0.3  # With a few accents to go by, chardet can guess any script.
_WESTERN = re.compile("[àáâãäçèéêëíîïñóôõöúûüßÀÁÂÃÇÉÊÍÑÓÔÕÚºª«»‘’“”–—…¿¡\xa0]+")
_OPENING = 50_000  # Bytes.
_INVISIBLE = "\ufeff\u200b\u2060\u00ad\u200e\u200f"


def decode(name: str, data: bytes, encoding: str | None, spared: str = "") -> tuple[str, list[str]]:
    """Return composed (NFC) text with lines ending in ``\\n``, and notices of any guess or removal.

    ``spared`` has the control characters that the format has a use for.
    """
    text, notices = _decode_bytes(name, data, encoding)
    text = text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS ended a file with Ctrl-Z.
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if control := next((c for c in _CONTROL.finditer(text) if c[0] not in spared), None):
        raise InputError(
            f"{name}, line {text.count(chr(10), 0, control.start()) + 1}: the control character "
            f"U+{ord(control[0]):04X} shows that this is not plain text",
            Remedy("save it as UTF-8 text"),
        )
    if removed := sum(map(text.count, _INVISIBLE)):
        text = re.sub(f"[{_INVISIBLE}]", "", text)
        notices.append(
            Note(
                f"{name}: invisible formatting characters were ignored ({removed:,})",
                code="invisible-characters",
            )
        )
    return composed(text), notices


def without_controls(name: str, text: str, notices: list[str]) -> str:
    """Remove the control characters from text that was decoded with ``STRAY_CONTROLS`` spared."""
    if not (first := _CONTROL.search(text)):
        return text
    line = text.count("\n", 0, first.start()) + 1
    text, removed = _CONTROL.subn("", text)
    notices.append(
        Note(
            f"{name}: stray control characters were ignored ({removed:,}; the first is "
            f"U+{ord(first[0]):04X}, in line {line})",
            code="control-characters",
        )
    )
    return text


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def opening(data: bytes) -> str:
    """Return the first lines, decoded well enough to tell the format by."""
    head = data[:_OPENING].decode(
        _encoding_by_bom(data) or _unmarked_utf16(data) or "utf-8", "replace"
    )
    head = head.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return head if len(data) <= _OPENING else head.rpartition("\n")[0] or head


def _encoding_by_bom(data: bytes) -> str | None:
    return next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)


def _decode_bytes(name: str, data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    known = encoding or _encoding_by_bom(data) or _unmarked_utf16(data)
    try:
        return data.decode(known or "utf-8"), []
    except LookupError:
        raise InputError(
            f"There is no text encoding {encoding!r}", Remedy("try utf-8 or cp1252", encoding=None)
        ) from None
    except UnicodeError as error:
        place = f", byte {error.start + 1:,}" if isinstance(error, UnicodeDecodeError) else ""
        refusal = InputError(
            f"{name}{place}: this is not {known or 'UTF-8'} text",
            Remedy("save it as UTF-8 text"),
            Remedy(f"name {'another' if encoding else 'its'} encoding", encoding=None),
        )
    if known:
        raise refusal
    patched = data.decode("utf-8", "replace")
    if len(patched) - len(patched.encode("ascii", "ignore")) > 3 * patched.count("\ufffd"):
        # Its accents are mostly valid UTF-8, so any other encoding would garble them all.
        line = patched.count("\n", 0, patched.index("\ufffd")) + 1
        raise InputError(
            f"{name}, line {line}: a byte is damaged in otherwise UTF-8 text",
            Remedy("retype that line"),
            Remedy("name the encoding", encoding=None),
        )

    for guess in _guesses(data):
        with suppress(LookupError, UnicodeError):
            if not _UPPER_CONTROL.search(text := data.decode(guess)):
                return text, [
                    Note(
                        f"{name} is not UTF-8 and was read as {guess}",
                        Remedy("if accented letters look wrong, name its encoding", encoding=None),
                        code="guessed-encoding",
                    )
                ]
    raise refusal


def _guesses(data: bytes) -> Iterator[str]:
    """Yield encodings, the likeliest first. One that fits a sample may not fit the whole file."""
    import chardet  # Slow to load, and seldom needed.

    sample = _sample_around_accents(data)
    ranked = chardet.detect_all(sample, ignore_threshold=True, prefer_superset=False)
    confidence = ranked[0]["confidence"]
    if confidence < _UNSURE and (western := _western(data)):
        yield western
    if not ranked[0]["encoding"]:
        return
    yield ranked[0]["encoding"]
    # This comes second, as it is not always a superset: Windows-1250 moves letters of ISO-8859-2.
    superset = chardet.detect(sample, prefer_superset=True)
    for each in [superset, *ranked[1:]]:
        if each["encoding"] and each["confidence"] >= confidence / 2:
            yield each["encoding"]


def _sample_around_accents(data: bytes) -> bytes:
    """Return the stretches around the accents, wherever they begin, of a file too long for
    chardet."""
    if len(data) <= _DETECTED:
        return data
    sample = bytearray()
    for match in _ACCENTED.finditer(data):
        sample += data[max(0, match.start() - 40) : match.end() + 40]
        if len(sample) > _DETECTED:
            break
    return bytes(sample)


def _western(data: bytes) -> str | None:
    """Return a Western encoding in which the accents are lone letters, as they are among Latin
    ones."""
    if not re.search(rb"[\x80-\xff]{3}", data):
        accents = bytes(set(data) - set(range(128)))
        for codec in "cp1252", "mac-roman":
            if _WESTERN.fullmatch(accents.decode(codec, "replace")):
                return codec
    return None


def _unmarked_utf16(data: bytes) -> str | None:
    """Detect UTF-16 with no byte-order mark, which shows as zero bytes in every other place."""
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 20 or min(even, odd) > max(even, odd) / 10:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"
