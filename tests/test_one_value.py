"""One quantity has one value, in every finding that shows it and in the report."""

import base64
import html
import re

import pytest

import vlmcapp
from vlmcapp.analyses.why.finding import breaches_by_state, why
from vlmcapp.base.paths import ASSETS
from vlmcapp.base.words import rough_percent
from vlmcapp.figures.trees import tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.report.document import document
from vlmcapp.report.section import Subject, section

GRADED = vlmcapp.Settings.preset("graded", depth=3, max_subsets=10)


@pytest.fixture(scope="module")
def words():
    return vlmcapp.read(ASSETS / "examples" / "english_phonemes.dict")


def reported(finding, corpus):
    page = document("", [section(finding, [Subject("words", corpus, "", ())], ["words"])])
    pictures = map(base64.b64decode, re.findall(rb'base64,([^"]+)', page))
    return html.unescape(re.sub("<[^>]+>", " ", b" ".join([page, *pictures]).decode()))


def test_the_share_of_t_after_ah_s(words):
    after = [
        row[i + 2 : i + 3]
        for row in words
        for i in range(len(row))
        if row[i : i + 2] == ("AH", "S")
    ]
    count, total = after.count(("T",)), len(after)
    share = rough_percent(count / total)
    assert after.count(()) == 597

    search = vlmcapp.find(words, "AH S").finding()
    assert f"T in {share}" in search.headline

    test = vlmcapp.renewal_test(words, GRADED, states="S")
    breaches = breaches_by_state(test, "S")["S"]
    reasons = why(test, "S", breaches, next(b for b in breaches if b.context == ("S",)))
    row = next(row for row in reasons.tables["counts"].rows() if row["past"] == "AH S")
    assert (row["→ T"], row["times seen"], row["→ (end)"]) == (count, total, 597)
    assert f"T: {share}" in reported(reasons, words)

    weighed = vlmcapp.posterior(words, vlmcapp.Settings.preset("graded", depth=2))
    tree = CountedTree(*weighed.workings.nodes_of(weighed.top(1)[0].tree))
    card = next(c for c in tree_layout.part(tree, ("S",), (), 40).cards if c[0].text == "AH S")
    assert {f"{total:,}", f"T {share}"} <= {cell.text for cell in card}
    rows = weighed.finding().tables["contexts"].rows()
    row = next(row for row in rows if (row["context"], row["next"]) == ("AH S", "T"))
    assert (row["context_count"], row["share"]) == (total, count / total)


def test_the_memory_in_the_headline_the_figure_the_table_and_the_report(words):
    test = vlmcapp.renewal_test(words, GRADED, states=["Y", "HH"])
    finding, bits = test.finding(), test["Y"].memory_bits
    assert f"more after Y (at least {test['Y'].memory_low:.2f} bits)" in finding.headline
    assert f"<b>{bits:.2f}</b>" in str(test.figure().to_dict()["data"])
    breaches = breaches_by_state(test, "Y")["Y"]
    assert f"{bits:.2f} measured" in why(test, "Y", breaches, breaches[0]).rest
    report = reported(finding, words)
    assert finding.headline in report
    assert f" {bits:.3f} " in report
