"""Put corpora on one alphabet, end to end, or in another order."""

from collections.abc import Sequence

import numpy as np

from vlmcapp.base.arrays import Ints, Texts
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import Corpus, corpus_of, with_coded_parts


def on_alphabet(corpus: Corpus, alphabet: Alphabet) -> Corpus:
    """Put a corpus on an alphabet that holds all its symbols, and may hold more."""
    codes = np.array(list(map(alphabet.code, corpus.symbols)))
    return with_coded_parts(corpus, alphabet=alphabet, codes=codes[corpus.coded.codes])


def concatenate_corpora(corpora: Sequence[Corpus], alphabet: Alphabet) -> Corpus:
    """Join corpora one after another, with the fields of any of them, and the words if all have
    words."""
    words = [corpus.coded.words for corpus in corpora if corpus.coded.words is not None]
    fields = dict.fromkeys(name for corpus in corpora for name in corpus.coded.fields)
    chosen = [corpus.coded.sampling_unit for corpus in corpora if corpus.coded.sampling_unit]
    before = np.cumsum([0, *(corpus.coded.parents.max() + 1 for corpus in corpora[:-1])])

    def values(field: str) -> Texts:
        return np.concatenate(
            [c.coded.fields.get(field, np.full(len(c), "", object)) for c in corpora]
        )

    return corpus_of(
        Coded(
            alphabet,
            np.concatenate([on_alphabet(corpus, alphabet).coded.codes for corpus in corpora]),
            np.cumsum(np.concatenate([[0], *(corpus.lengths for corpus in corpora)])),
            tuple(name for corpus in corpora for name in corpus.names),
            words=np.concatenate(words) if len(words) == len(corpora) else None,
            fields={field: values(field) for field in fields},
            parents=np.concatenate(
                [c.coded.parents + n for c, n in zip(corpora, before, strict=True)]
            ),
            sampling_unit=chosen[0] if chosen else None,
        )
    )


def reorder_sequences(corpus: Corpus, order: Ints) -> Corpus:
    """Return just the symbols and names of these sequences, in this order."""
    lengths = corpus.lengths[order]
    starts = np.concatenate([[0], np.cumsum(lengths)])
    positions = np.arange(starts[-1]) + np.repeat(corpus.coded.starts[order] - starts[:-1], lengths)
    names = tuple(map(corpus.names.__getitem__, order.tolist()))
    return corpus_of(Coded(corpus.coded.alphabet, corpus.coded.codes[positions], starts, names))
