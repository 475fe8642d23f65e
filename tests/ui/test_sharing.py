"""What sessions share, and what they must not."""

import threading

import vlmcapp
from tests.ui.test_pages import opened, shown
from vlmcapp.ui import cache
from vlmcapp.ui.sharing import shared


def test_thirty_who_ask_at_once_cost_one_making():
    made, together, corpus = [], threading.Barrier(30), vlmcapp.Corpus(["abba"])

    @shared
    def figure(corpus, symbol):
        made.append(symbol)
        threading.Event().wait(0.05)
        return symbol

    def student():
        together.wait()
        figure(corpus, "a")

    students = [threading.Thread(target=student) for _ in range(30)]
    for each in students:
        each.start()
    for each in students:
        each.join()
    assert figure(corpus, "b") == "b"
    assert made == ["a", "b"]


def test_corpora_with_the_same_symbols_share_nothing_and_erasing_forgets():
    first = vlmcapp.Corpus(["abba"])
    second, made = first.label({"a": "mine"}), []

    @shared
    def labels(corpus):
        made.append(corpus)
        return dict(corpus.labels)

    assert [labels(first), labels(second), labels(first)] == [{}, {"a": "mine"}, {}]
    assert len(made) == 2
    cache.forget([first])
    labels(first)
    assert len(made) == 3


def test_an_example_quotes_its_own_corpus_though_another_has_the_same_tags():
    def treebank(word):
        sentences = [["X", "B", "C"], ["Y", "B", "D"]] * 40
        return "".join(
            "".join(f"{i}\t{word}\t_\t{tag}\t_\t_\t0\t_\t_\t_\n" for i, tag in enumerate(tags, 1))
            + "\n"
            for tags in sentences
        )

    for word in "secret", "public":
        app, _ = opened("renewal_test", treebank(word), "graded")
        assert f"as in “{word} {word}" in shown(app.markdown)
