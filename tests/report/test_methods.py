import re

import pytest

import vlmcapp
from tests.helpers import ROOT
from vlmcapp.corpus import rhythm_code
from vlmcapp.findings.references import REFERENCES, references


def paragraph(corpus, preset):
    return vlmcapp.renewal_test(corpus, vlmcapp.Settings.preset(preset, depth=2)).finding().methods


@pytest.mark.parametrize("preset", ["graded", "paper-prior"])
@pytest.mark.parametrize("sequences", [1, 4])
def test_each_citation_has_its_reference_and_no_other_is_listed(preset, sequences):
    text = paragraph(vlmcapp.simulate("model1", sequences, 200), preset)
    cited = re.findall(r"\b((?:19|20)\d\d)[;)]", text)
    listed = [re.search(r"\((\d{4})\)", source)[1] for source in references(text)]
    assert sorted(cited) == sorted(listed)
    assert ("Gunel and Dickey" in text) == (preset == "graded")


def test_the_rhythm_code_is_credited_only_where_it_is_used():
    digits = vlmcapp.Corpus(["21303021043021304"] * 3)
    assert "Galves" not in paragraph(digits, "graded")
    others = vlmcapp.classes(digits), vlmcapp.posterior(digits).alike()
    others += (vlmcapp.renewal_test(vlmcapp.simulate("model1", 4, 500), restitch=True),)
    cited = [paragraph(rhythm_code.apply(digits), "graded"), *(r.finding().methods for r in others)]
    assert references(" ".join(cited)) == [*REFERENCES.values()]


def test_the_docs_list_the_same_sources():
    page = (ROOT / "docs/reference/sources.md").read_text("utf-8")
    assert [source for source in REFERENCES.values() if source not in page] == []
