"""Word files, e-books, web pages and subtitles give the code that their plain text gives."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import notices, read, reading, rows, spelled
from tests.readers.samples import TEXTGRID, zipped
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.prose import documents
from vlmcapp.readers.options import Options

FIRST, SECOND = "The river bends at the old café.", "It was in flood, and the boats are gone."
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def word_file(body, **more):
    document = f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'
    notes = f'<w:footnote w:id="2">{paragraph("A note on the river.")}</w:footnote>'
    return zipped(
        {
            "word/document.xml": document,
            "word/footnotes.xml": f'<w:footnotes xmlns:w="{WORD}">{notes}</w:footnotes>',
        }
        | more
    )


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(text, style="Normal", more=""):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{run(text)}{more}</w:p>'


def e_book(pages, **more):
    items = "".join(f'<item id="p{i}" href="text/p%20{i}.xhtml"/>' for i in range(len(pages)))
    spine = "".join(f'<itemref idref="p{i}"/>' for i in reversed(range(len(pages))))
    files = {
        "META-INF/container.xml": '<container><rootfile full-path="book/a.opf"/></container>',
        "book/a.opf": f'<package xmlns="http://www.idpf.org/2007/opf"><manifest>{items}</manifest>'
        f"<spine>{spine}</spine></package>",
    }
    for i, page in enumerate(reversed(pages)):
        files[f"book/text/p {i}.xhtml"] = f"<html><head><title/></head><body>{page}</body></html>"
    return zipped(files | more)


PAGE = f"""<!DOCTYPE html><html><head><meta charset="iso-8859-1"><title>Rivers</title>
<style>p {{ margin: 0 }}</style><script>let a = 1 < 2;</script><body>
<nav><a href="/">Home</a></nav><h1>On<br>rivers</h1><!-- draft -->
<p>The <b>riv</b>er bends
at the old caf&eacute;.<sup class="reference">a</sup><p>{SECOND}<footer>Write to us</footer>"""
FILES = {
    "a.docx": word_file(
        paragraph("On rivers", "Heading1")
        + paragraph(FIRST, more='<w:r><w:footnoteReference w:id="2"/></w:r>')
        + paragraph(
            "It was in flood, ",
            more="<w:del><w:r><w:delText>alas</w:delText></w:r></w:del>"
            f"<w:ins>{run('and the boats are gone.')}</w:ins>",
        )
    ),
    "a.epub": e_book([f"<h2>One</h2><p>{FIRST}</p>", f"<p>{SECOND}</p>"]),
    "a.html": PAGE,
    "latin.htm": PAGE.replace("&eacute;", "é").encode("latin-1"),
    "page.txt": PAGE.replace("&eacute;", "é"),
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n<i>The river bends</i>\nat the\n\n"
    "2\n00:00:02,000 --> 00:00:03,000\n{\\an8}old café.\n\n"
    f"3\n00:00:04,000 --> 00:00:05,000\n[thunder]\n- ANA: {SECOND}\n",
    "spaces.srt": f"1\n00:00:01,000 --> 00:00:02,000\n-\xa0ANA:\xa0{FIRST}\n{SECOND}\n",
    "a.vtt": f"WEBVTT\nKind: captions\n\nopening\n00:01.000 --> 00:02.000 line:0\n"
    f"<v Ana>{FIRST}\n\nNOTE check this\n\nsecond cue\n00:03.000 --> 00:04.000\n{SECOND}\n",
    "rolling.vtt": "WEBVTT\n\n00:00:01.000 --> 00:00:02.000\n \n"
    "The<00:00:01.200><c> river</c><00:00:01.400><c> bends at the old café.</c>\n\n"
    f"00:00:02.000 --> 00:00:04.000\n{FIRST}\n{SECOND}\n",
    "a.ass": "[Script Info]\nScriptType: v4.00+\n\n[V4+ Styles]\n\n[Events]\n"
    f"Dialogue: 0,0:00:03.00,0:00:04.00,Default,,0,0,0,,{SECOND}\n"
    "Comment: 0,0:00:02.00,0:00:03.00,Default,,0,0,0,,check this\n"
    "Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,{\\i1}The river bends\\Nat the old café.\n",
}


@pytest.mark.parametrize("language", [None, "en"])
@pytest.mark.parametrize("name", FILES)
def test_only_the_running_text_is_coded(name, language):
    expected = spelled(read("a.txt", f"{FIRST}\n{SECOND}", language="en"))
    assert spelled(read(name, FILES[name], language=language)) == expected


@pytest.mark.parametrize(
    ("name", "notice"),
    [
        ("a.docx", "1 heading left out: # On rivers"),
        ("a.html", "1 heading left out: # On rivers"),
        ("a.srt", "left out as not spoken (2 times): [thunder] and - ANA:"),
    ],
)
def test_what_is_left_out_is_said(name, notice):
    assert notice in notices(read(name, FILES[name]))


def test_a_word_file_says_that_its_notes_are_left_out():
    assert "document-extras-left-out" in codes_of(read("a.docx", FILES["a.docx"]).warnings)


def test_headings_make_chapters():
    book = e_book([f"<h1>Part {n}</h1><p>{FIRST}</p>" for n in "ABC"])
    assert read("a.epub", book, language="en").names == ("Part A", "Part B", "Part C")


def test_the_encoding_is_that_of_the_file_and_not_of_its_text():
    legacy = read("a.srt", FILES["a.srt"].encode("cp850"), encoding="cp850")
    assert spelled(legacy) == spelled(read("a.srt", FILES["a.srt"]))


def test_symbols_in_a_word_file():
    content = word_file(paragraph("N V N") + paragraph("V N"))
    assert rows(read("a.docx", content, format="text")) == ["N V N", "V N"]


def test_a_document_beside_coded_files_is_left_out():
    corpus = reading({"a.txt": "0110", "notes.docx": FILES["a.docx"]}).corpus
    assert spelled(corpus) == ["0110"]
    assert "notes.docx" in notices(corpus)


LOCK = '<encryption><CipherReference URI="book/text/p%200.xhtml"/></encryption>'


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.docx", zipped({"a.txt": "ab"}), "no Word file"),
        ("a.docx", FILES["a.docx"][:100], "damaged or cut short"),
        ("a.epub", zipped({"a.txt": "ab"}), "no EPUB book"),
        ("a.epub", e_book([FIRST], **{"META-INF/encryption.xml": LOCK}), "locked against copying"),
        ("a.srt", "no cues", "holds no subtitles"),
        ("a.html", "<html><script>a</script></html>", "has no running text"),
        ("a.TextGrid", TEXTGRID, "is a Praat TextGrid, and only running text"),
    ],
)
def test_faults_are_named(name, content, message):
    with pytest.raises(InputError, match=message):
        read(name, content, language="en")


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=25)
@given(st.data())
def test_a_damaged_document_gives_a_corpus_or_our_own_error(name, data):
    content = FILES[name].encode() if isinstance(FILES[name], str) else FILES[name]
    start = data.draw(st.integers(0, len(content)))
    noise = data.draw(st.binary(max_size=4) | st.text("<>![&#;-\n", max_size=4).map(str.encode))
    try:
        corpus = read(name, content[:start] + noise + content[start + 3 :], language="en")
    except InputError as error:
        assert name in str(error) or "encoding" in str(error)
    else:
        assert set(corpus.symbols) <= set("01234")


def text_of(name, content):
    """The running text, and what was said about it."""
    choices = Choices(Options(), [name])
    data = content.encode() if isinstance(content, str) else content
    return documents.text(name, data, choices), "\n".join(choices.notices)


@pytest.mark.parametrize(
    "page",
    [
        "<p>One.<p class=footnote>Note.<p>Two.",
        "<ul><li>One.<li class=footnote>Note.<li>Two.</ul>",
        "<table><tr><td>One.<td class=pagenum>7<tr><td>Two.</table>",
        '<title/><script src="a"/><p>One.<span class="pagenum"/><p>Two.',
        "One.<div class=footnote>Note.</div>Two.",
        "<p>One&#2;.<p>&#1;Two.",
    ],
)
def test_elements_end_where_a_browser_ends_them(page):
    assert text_of("a.html", page)[0] == "One.\n\nTwo."


@pytest.mark.parametrize("tag", ["<p>", "<div>", "<font size=2>"])
def test_thousands_of_unclosed_tags_lose_nothing(tag):
    assert text_of("a.html", f"{tag}word " * 8000)[0].split() == ["word"] * 8000


@pytest.mark.parametrize(
    "page", ["<div>a" * 50_000, "".join(f"<p><b id={i}>a" for i in range(3000))], ids=len
)
def test_nesting_that_would_take_minutes_is_refused(page):
    with pytest.raises(InputError, match="too many tags unclosed"):
        text_of("a.html", page)


BOX = f"<w:txbxContent>{paragraph('box')}</w:txbxContent>"


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ('<w:r><w:br w:type="page"/><w:t>two</w:t><w:cr/><w:t>three</w:t></w:r>', "one two three"),
        (f'<w:fldSimple w:instr="REF a">{run(" two")}</w:fldSimple>', "one two"),
        (f"<w:r><w:instrText>PAGE</w:instrText></w:r><w:new>{run(' two')}</w:new>", "one two"),
        (f"<w:moveFrom>{run(' old')}</w:moveFrom><w:moveTo>{run(' two')}</w:moveTo>", "one two"),
        (f"<w:Choice>{BOX}</w:Choice><w:Fallback>{BOX}</w:Fallback>{run(' two')}", "one two box"),
        ("<w:r><w:noBreakHyphen/><w:t>t</w:t><w:softHyphen/><w:t>wo</w:t></w:r>", "one-two"),
    ],
)
def test_words_in_a_word_file_are_neither_joined_nor_lost(more, words):
    assert text_of("a.docx", word_file(paragraph("one", more=more)))[0].split() == words.split()


def test_what_a_word_file_holds_besides_text_is_named():
    more = '<w:r><w:sym w:char="F061"/></w:r><w:oMath><w:t>x</w:t></w:oMath>'
    text, said = text_of("a.docx", word_file(paragraph("one", more=more) + "<w:altChunk/>"))
    assert text == "one"
    assert "1 symbol-font character, 1 equation and 1 embedded document" in said


def test_a_heading_is_known_in_any_language_of_word():
    style = '<w:style w:styleId="Ttulo1"><w:name w:val="heading 1"/></w:style>'
    styles = {"word/styles.xml": f'<w:styles xmlns:w="{WORD}">{style}</w:styles>'}
    assert text_of("a.docx", word_file(paragraph("Um", "Ttulo1"), **styles))[0] == "# Um"


NUMERALS = ("I", "II", "III")
CHAPTERS = [f'<h2><a href="#top">CHAPTER {n}</a></h2><p>{FIRST} {SECOND} {FIRST}' for n in NUMERALS]


@pytest.mark.parametrize(
    "entry",
    [
        '<p><a href="#{n}">CHAPTER {n}</a><p><a href="#{n}">The river</a>',
        '<table><tr><td><a href="#{n}">CHAPTER {n}</a><td>The river<td>12</table>',
        '<a href="#{n}">CHAPTER {n}</a> In which the river rises again<br>',
    ],
)
def test_a_table_of_contents_makes_no_chapters(entry):
    contents = "<h2>Contents</h2>" + "".join(entry.format(n=n) for n in NUMERALS)
    expected = text_of("a.html", "".join(CHAPTERS))[0]
    assert expected.count("# CHAPTER") == 3
    for name, content in (
        ("a.html", contents + "".join(CHAPTERS)),
        (
            "a.epub",
            e_book([contents, *CHAPTERS]),
        ),
    ):
        text, said = text_of(name, content)
        assert text == expected
        assert "a table of contents was left out" in said


def test_links_in_running_text_stay():
    page = "".join(f'<p>See <a href="#{n}">part {n}</a> for more of this.' for n in NUMERALS)
    assert text_of("a.html", page)[0].count("See part") == 3


@pytest.mark.parametrize("header", ["", "WEBVTT\n\n"])
def test_a_subtitle_keeps_a_number_on_its_last_line(header):
    cues = enumerate(["It was\n1984", "42", "Room\n101"], 1)
    content = "\n\n".join(f"{i}\n00:00:0{i}.000 --> 00:00:0{i}.500\n{cue}" for i, cue in cues)
    assert text_of("a.srt", header + content)[0] == "It was 1984 42 Room 101"


@pytest.mark.parametrize("name", ["a.docx", "a.epub", "a.html", "a.srt"])
@pytest.mark.parametrize("limit", ["MB", "TAGS", "CHARACTERS"])
def test_a_document_past_a_limit_is_refused_and_not_called_damaged(name, limit, monkeypatch):
    monkeypatch.setenv(f"VLMCAPP_MAX_DOCUMENT_{limit}", "0")
    with pytest.raises(InputError, match=f"more than 0 .*raise VLMCAPP_MAX_DOCUMENT_{limit}"):
        text_of(name, FILES[name])
