"""Raw prose is read and coded for rhythm."""

import re
from collections.abc import Mapping, Sequence
from itertools import chain

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed, percent
from vlmcapp.corpus import rhythm_code
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import assembly
from vlmcapp.readers.assembly import Document, Sentence
from vlmcapp.readers.choices import Choices, ExtractedText, File
from vlmcapp.readers.fields import Fields, of_file
from vlmcapp.readers.format import SIGNED, FileSample, Format
from vlmcapp.readers.formats.prose import documents as document_files
from vlmcapp.readers.formats.tokens import conllu
from vlmcapp.readers.options import FINAL_VOWELS, LANGUAGES
from vlmcapp.rhythm import book, english, portuguese, sentences, spanish
from vlmcapp.rhythm.coding import CodedText
from vlmcapp.rhythm.identify import guess_language, other_language, uncoded_language
from vlmcapp.rhythm.language import Language, key
from vlmcapp.rhythm.lexicon import Lexicon

_UNITS = {
    "chapter": "a chapter",
    "passage": "a fixed number of sentences",
    "document": "a file",
    "sentence": "a sentence",
}
_FEWEST_SEQUENCES = 3  # That the default test needs.
_SHORTEST_SECTION = 5  # Sentences. A title page or a dedication joins what follows it.


def read(files: Sequence[File], choices: Choices) -> Corpus:
    stated: dict[tuple[str, str], Fields] = {}  # By file and document, in a treebank.

    def load(name: str, data: bytes) -> str | list[book.Chapter]:
        """Return a file's text or its chapters.

        A treebank comes in chapters already. A text is laid out once its language is known.
        """
        text = choices.text(name, data)
        if not conllu.holds(FileSample(name, data)):
            return text
        documents = conllu.running_text(name, text)
        stated.update({(name, title): own for title, _, own in documents})
        return [book.Chapter(title, True, chapters) for title, chapters, _ in documents]

    texts = choices.each(files, load)
    whole = "\n".join(
        text if isinstance(text, str) else "\n".join(p for c in text for p in c.paragraphs)
        for _, text in texts
    )
    language = _language(whole, choices)
    function_words = choices.free("function_words", "Function words", language.function_words)
    corrections = choices.free("corrections", "Corrections", choices.options.corrections)
    ordinary = set(filter(str.islower, re.findall(r"[^\W\d_]+", whole)))
    coded = CodedText(Lexicon(language, function_words, corrections, ordinary))

    books = []
    foreign: dict[str, list[str]] = {}  # By the language that they seem to be in.
    for name, text in texts:
        chapters = (
            book.chapters(name, text, language, choices.notices) if isinstance(text, str) else text
        )
        body = "\n".join(paragraph for chapter in chapters for paragraph in chapter.paragraphs)
        if other := other_language(body, language.code):
            foreign.setdefault(other, []).append(name)
        books.append((name, _code_chapters(name, chapters, stated, language, coded)))
        if not books[-1][1]:
            choices.notices.append(
                Note(f"{name} has no words and was left out", code="wordless-file")
            )
    if not coded.sentences:
        raise InputError(
            f"There are no words to code in {choices.subject}", Remedy("give running text")
        )
    choices.notices[:0] = [_about_language(*each, language) for each in foreign.items()]
    _report(coded, choices)
    corpus = assembly.build(_sequences(books, choices), choices)
    choices.prose = coded
    return rhythm_code.apply(corpus)


def _language(text: str, choices: Choices) -> Language:
    uncoded = uncoded_language(text)
    doubt = "the language is not clear"
    if uncoded:
        doubt = f"the text looks like {uncoded}, whose rhythm cannot be coded"
    code = choices.one("language", "Language", LANGUAGES, guess_language(text), ask=doubt)
    if choices.options.language is None:
        choices.notices.append(
            Note(
                f"The text was taken to be {LANGUAGES[code]}",
                Remedy(language=None),
                code="guessed-language",
            )
        )
    if code != "pt":
        return english.language() if code == "en" else spanish.language()
    if portuguese.lacks_accents(text):
        choices.notices.append(
            Note(
                "The text is in old spelling or lacks its accents, so words such as historia "
                "(história) get the wrong stress",
                Remedy("use a modern edition"),
                Remedy("correct them", corrections=None),
                code="old-spelling",
            )
        )
    vowels = choices.one("final_vowels", "Vowels after the stress", FINAL_VOWELS, "diphthong")
    return portuguese.language(hiatus=vowels == "hiatus")


def _about_language(other: str, names: Sequence[str], used: Language) -> Note:
    codes = {name: code for code, name in LANGUAGES.items()}
    problem = (
        f"The text of {listed(names, 3)} was coded as {LANGUAGES[used.code]}, but looks like "
        f"{other}"
    )
    if other in codes:
        return Note(
            problem,
            Remedy(f"you can code it as {other}", language=codes[other]),
            code="other-language",
        )
    return Note(
        f"{problem}; only {listed(codes)} can be coded, so its syllables and stresses "
        "will be wrong",
        code="uncodable-language",
    )


def _code_chapters(
    name: str,
    chapters: Sequence[book.Chapter],
    stated: Mapping[tuple[str, str], Fields],
    language: Language,
    coded: CodedText,
) -> list[Document]:
    documents: list[Document] = []
    held: list[Sentence] = []
    for chapter in chapters:
        own = stated.get((name, chapter.title)) or of_file(name)
        split = chain.from_iterable(sentences.split(p, language) for p in chapter.paragraphs)
        for sentence in filter(None, map(coded.add, split)):
            title = f"{name}, sentence {len(coded.sentences)}"
            held.append(Sentence(title, list(sentence.code), sentence.syllables, own))
        if held and (chapter.numbered or len(held) >= _SHORTEST_SECTION or chapter is chapters[-1]):
            documents.append(Document(chapter.title, held))
            held = []
    if held:
        documents.append(Document(name, held))
    return documents


def _sequences(books: Sequence[tuple[str, list[Document]]], choices: Choices) -> list[Document]:
    chapters = [
        Document(f"{name}, {chapter.name}", chapter.sentences) if books[1:] else chapter
        for name, book in books
        for chapter in book
    ]
    files = [Document(name, [s for c in book for s in c.sentences]) for name, book in books if book]
    everything = [sentence for file in files for sentence in file.sentences]
    if len(files) >= _FEWEST_SEQUENCES:
        default = "document"
    elif len(chapters) >= _FEWEST_SEQUENCES:
        default = "chapter"
    else:
        default = (
            "passage" if len(everything) > _FEWEST_SEQUENCES * assembly.PASSAGE else "document"
        )
    unit = assembly.choose_unit(choices, _UNITS, default)
    if unit == "sentence":
        return assembly.one_a_sentence(files)
    if unit == "passage":
        return assembly.passages(files, choices)
    return chapters if unit == "chapter" else files


def _report(coded: CodedText, choices: Choices) -> None:
    unsure, total = coded.unsure(), coded.occurrences.total()
    if dropped := [word for word in unsure if not coded.said[word]]:
        choices.notices.append(
            Note(
                f"Left out, as they have no syllables here: {listed(dropped, 5)}",
                Remedy("you can say how they are read", corrections=None),
                code="no-syllables",
            )
        )
    if guessed := [word for word in unsure if coded.said[word]]:
        share = percent(sum(coded.occurrences[word] for word in guessed) / total)
        choices.notices.append(
            Note(
                f"The reading of {counted(len(guessed), 'word')} is unsure ({share} of the text): "
                f"{listed(guessed, 5)}",
                Remedy("you can correct them", corrections=None),
                code="unsure-words",
            )
        )
    if idle := [w for w in choices.options.corrections if key(w) not in coded.lexicon.corrected]:
        choices.notices.append(
            Note(f"Corrected, but not in the text: {listed(idle)}", code="unused-corrections")
        )


def _without_markup(name: str, data: bytes, choices: Choices) -> bytes:
    if not (text := document_files.text(name, data, choices)):
        raise InputError(f"{name} has no running text", Remedy("check the file"))
    return ExtractedText(text.encode(errors="replace"))


FORMAT = Format(
    "prose",
    "prose, to code for rhythm",
    read,
    lambda file: SIGNED - 0.02 if document_files.kind(file.name, file.head) else 0,
    running_text=_without_markup,
)
