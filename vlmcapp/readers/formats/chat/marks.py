"""CHAT writes times, prosody and gaps among its words and phones. They are told apart here."""

import re

import regex

from vlmcapp.corpus.characters import CHARACTER
from vlmcapp.readers.assembly import GAP

UNINTELLIGIBLE = ("xxx", "yyy", "www", "xx", "yy")  # The last two are in older transcripts.
# A time mark between its bullets, or a switch of underlining or italics.
HIDDEN = re.compile("\x15[^\x15\n]*\x15|\x02[\x01-\x04]")

_MAIN_LINE = re.compile(r"(?<=\n)(\*[^\s:]+:\t)(.*(?:\n[ \t].*)*)")
_BARE_TIME = re.compile(r'(?<![\w#])[·•]?(%\w+:"[^"]*"_)?[0-9]+_[0-9]+-?[·•]?(?!\w)')
_PROSODY = regex.compile(
    r"[⌈⌉⌊⌋][2-9]?"  # Overlaps, which can be numbered.
    r"|\+?[≈≋]|[⇗↗→↘⇘↖↙←∞≡]"  # How a turn begins or ends.
    r"|[ˈˌ↑↓↻≠∙∾⁑⤆⤇〔〕]"  # Stress, pitch, blocking and breath.
    r"|[°∆∇▁▔◉☺♋⁇§⁎∬∮]"  # Around a stretch in some voice or tempo.
    r"|(?<!\p{Greek})[ἩΫ](?!\p{Greek})"  # Laughter and yawning.
)
# These have other uses on a line, or can be a whole word, so they go once the line is parsed.
_IN_WORD = re.compile(r"↫[^↫]*↫|[↫^]|(?<![0-9]):|:(?![0-9])|(?<=.)\$[a-z].*|^#[#0-9_.:]*$")
# The parser drops unintelligible speech, which is a gap. So it goes in under another name.
_GAP_WORD = re.compile(rf"(?<![\w&=+'-])({'|'.join(UNINTELLIGIBLE)})(?![\w'-]|\+\w)")
_STAND_IN = "ǂǂǂ"

_PAUSE = re.compile(r"\([0-9.:]+\)|#[#0-9_]*")
_NO_PHONE = re.compile(r"[ˈˌ'.,^+~‿|‖?!]")
_MODIFIER = regex.compile(r"[\p{Lm}\p{Sk}\p{No}:]")


def for_parser(transcript: str) -> str:
    """Return the transcript with the speakers' lines made plain enough to be cut into words."""

    def plain(line: re.Match[str]) -> str:
        speech = _PROSODY.sub("", _BARE_TIME.sub("", line[2]))
        return line[1] + _GAP_WORD.sub(_STAND_IN, speech)

    return _MAIN_LINE.sub(plain, f"\n{transcript}")[1:]


def words(tokens: list[str]) -> list[str]:
    """Return the parser's tokens without lengthening, pauses and stuttered parts."""
    bare = (token if token.isalpha() else _IN_WORD.sub("", token) for token in tokens)
    return [GAP if _STAND_IN in word else word for word in bare if word]


def phonetic_words(line: str) -> list[str]:
    """Return the items of %pho or %mod. A star stands for a word that was not transcribed."""
    items = re.sub("[‹›]", " ", line).split()
    return [GAP if item in ("*", *UNINTELLIGIBLE[:3]) else item for item in items]


def phones(word: str) -> list[str]:
    """Return each letter with its diacritics and modifiers, as in tʰ and aː. A pause stays
    whole."""
    if word == GAP or _PAUSE.fullmatch(word):
        return [word]
    phones: list[str] = []
    for part in _NO_PHONE.split(word):
        pieces: list[str] = []
        for character in CHARACTER.findall(part):
            if pieces and (_MODIFIER.match(character) or _MODIFIER.fullmatch(pieces[-1])):
                pieces[-1] += character
            else:
                pieces.append(GAP if character == "*" else character)
        phones += pieces
    return phones
