"""Figures, LaTeX and the report, with symbols that each format could mistake for its own syntax."""

import base64
import html
import io
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import image

import vlmcapp
from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.analyses.renewal.result import renewal_test
from vlmcapp.figures import printed
from vlmcapp.figures.trees import tree_layout
from vlmcapp.findings import drawings, latex
from vlmcapp.findings.table import BITS, LOG10, Column, Table
from vlmcapp.model.counts import count
from vlmcapp.model.positions import Positions
from vlmcapp.report.document import document
from vlmcapp.report.section import Subject, section
from vlmcapp.report.usual import usual_findings

SYMBOLS = ["t͡ʃ", "ɐ̃", "$x$", "\\", "{", "%", "<b>", "של"]


@pytest.fixture(scope="module")
def corpus():
    rows = np.random.default_rng(0).choice(SYMBOLS, (4, 300)).tolist()
    return vlmcapp.Corpus(rows).label({"%": "<script>a & b</script>"})


@pytest.fixture(scope="module")
def drawn(corpus):
    weighed = posterior(corpus, vlmcapp.Settings(depth=2))
    return tree_layout.fitted_tree_layout(*weighed.workings.nodes_of(weighed.top(1)[0].tree), ["%"])


def texts(svg):
    return set(ElementTree.fromstring(svg).itertext())


def test_svg_keeps_symbols_as_text_and_is_repeatable(drawn):
    svg = drawings.drawing(drawn, "svg")
    assert set(SYMBOLS) <= texts(svg)
    assert svg == drawings.drawing(drawn, "svg")


def test_pdf_and_png_have_a_glyph_for_every_ipa_symbol(drawn):
    assert printed.unprintable("".join(map(chr, range(0x250, 0x2B0))) + "ʰʲʷˈˌː") == ""
    assert drawings.font_warning(drawn) is None
    assert re.search(rb"^%PDF.*DejaVuSans", drawings.drawing(drawn, "pdf"), re.DOTALL)
    pixels = image.imread(io.BytesIO(drawings.drawing(drawn, "png")))
    assert pixels.shape[1] > 1000 and pixels[..., :3].min() < 0.1


def test_a_character_that_no_font_has_is_pointed_out():
    odd = tree_layout.Layout(tree_layout.Node("\U000f7777"), [], "")
    assert "use the SVG" in drawings.font_warning(odd)


def test_dot_and_forest_escape_symbols(drawn):
    dot, forest = (drawings.drawing(drawn, format).decode() for format in ("dot", "tex"))
    assert "&lt;b&gt;" in dot and "<b>" not in dot
    for written in r"\$x\$", r"\textbackslash{}", r"\{", r"\%", "t͡ʃ", "fontspec":
        assert written in forest
    body = re.sub(r"\\[{}]", "", forest.partition("\\begin{forest}")[2])
    assert (body.count("{"), body.count("[")) == (body.count("}"), body.count("]"))


def test_latex_tables():
    rows = [{"state": "a_b", "log10": -1.234, "p": 0.5}, {"state": "[x]", "log10": None, "p": 0.25}]
    columns = [Column("state"), Column("log10", LOG10), Column("p", BITS)]
    assert Table("name", "Title", columns, lambda: rows).as_latex().splitlines()[2:6] == [
        r"state & log10 & p \\",
        r"\hline",
        r"a\_b & $-$1.23 & 0.500 \\",
        r"{[}x{]} & – & 0.250 \\",
    ]
    assert latex.escape_latex("--") == "-{}-"


@pytest.fixture(scope="module", params=[("ab", 2), ("abcdefghijkl", 3), (["long " * 5, "x"], 9)])
def grown(request):
    """Upright, folded, and too wide for a page unless it is rearranged."""
    symbols, depth = request.param
    symbols = [symbol.replace(" ", "") for symbol in symbols]
    rows = np.random.default_rng(0).choice(symbols, (3, 1500)).tolist()
    counts = count(Positions(vlmcapp.Corpus(rows), depth, from_start=True), "seen")
    return tree_layout.fitted_tree_layout(counts, counts.seen)


def test_every_format_has_every_card(grown):
    svg = ElementTree.fromstring(drawings.drawing(grown, "svg"))
    dot, forest = (drawings.drawing(grown, format).decode() for format in ("dot", "tex"))
    labels = html.unescape(" ".join(re.findall(r'label="(.*?)"', dot)))
    written = {
        "svg": " ".join(text.text for text in svg.iterfind(".//{*}text")),
        "dot": re.sub(r"\\[lnr]", " ", labels),
        "tex": re.sub(r"\\makebox\[.*?\]\[.\]|\\hspace\{.*?\}|\\\\|\\strut|[{}]", " ", forest),
    }
    written["tex"] = re.sub(r"\\end tabular|\\begin tabular +@ +. ?@", " ", written["tex"])
    for format, text in written.items():
        for card in grown.cards:
            row = " ".join(cell.text for cell in card)
            row = latex.escape_latex(row).replace("{}", "") if format == "tex" else row
            assert "".join(row.split()) in "".join(text.split()), format


def test_a_drawing_fits_a_journal_page_in_legible_type(grown):
    svg = drawings.drawing(grown, "svg").decode()
    width, height = map(float, re.search(r'width="(.*?)pt" height="(.*?)pt"', svg).groups())
    assert width <= 6.5 * 72 and height <= 9 * 72
    assert min(map(float, re.findall(r"font(?:-size)?: ([\d.]+)px", svg))) >= 7


def report(title, result):
    subjects = [Subject(title, result.corpus, "", [("a.txt", b"")])]
    return document(title, [section(each, subjects, ["a.txt"]) for each in usual_findings(result)])


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("engine", ["exact", "mh"])
def test_the_report_stands_alone(corpus, engine):
    settings = vlmcapp.Settings(depth=2, seed=77, engine=engine, iterations=100, burn_in=0)
    result = renewal_test(corpus, settings)
    page = Page(report("<i>mine", result).decode())
    assert page.tags.isdisjoint({"script", "link", "b", "i"})
    measured = [
        base64.b64decode(a.removeprefix("data:image/svg+xml;base64,")) for a in page.addresses
    ]
    assert [any("t͡ʃ" in text for text in texts(svg)) for svg in measured] == [True] * 3
    for part in (
        "<i>mine",
        "--seed=77",
        vlmcapp.__version__,
        "Kass",
        "vlmcapp test a.txt",
        "e3b0c442",
    ):
        assert part in page.text
    assert (result["%"].exact or result["%"]).verdict in page.text


@pytest.mark.parametrize("texts", [["ab"], ["abaabbabab"], ["aaaaaaaa"] * 3])
def test_a_report_can_be_made_of_any_result(texts):
    corpus = vlmcapp.Corpus(texts)
    assert b"Methods" in report("x", renewal_test(corpus))
