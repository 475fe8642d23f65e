"""This is the public face of a corpus. ``coded.py`` has its arrays, and ``steps.py`` its edits."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from vlmcapp.base.arrays import Ints
from vlmcapp.base.checks import FLAG, INDEX, TEXT, instance_of, iterable, require
from vlmcapp.base.notes import advises, holds_for
from vlmcapp.corpus import edits, recoding, sampling, validation
from vlmcapp.corpus.alphabet import Transition
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.history import History, replay_steps
from vlmcapp.corpus.relative import JoinRelative
from vlmcapp.corpus.repeats import Distinct
from vlmcapp.corpus.step import Step
from vlmcapp.corpus.steps import END, CollapseRepeats, Join, MergeCase, Only, Prohibit

if TYPE_CHECKING:
    import pandas as pd


class Corpus:
    """A corpus holds sequences of symbols, of any lengths. It never changes: every edit returns a
    new corpus, which lists it among its ``steps``.

    Indexing or iterating gives tuples of symbols. ``coded`` is the package's own view of it, and no
    part of the public interface. See also ``read``, ``simulate`` and ``Corpus.from_frame``.

    Parameters
    ----------
    sequences
        Each is a string, with a character for a symbol, or a list of strings.
    names
        One for each sequence. By default they are numbered.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.Corpus([["DET", "NOUN"], ["VERB"]])
    >>> corpus, corpus[0]
    (<Corpus: 2 sequences, 3 symbols, 3 distinct>, ('DET', 'NOUN'))
    """

    coded: Coded
    _steps: tuple[Step, ...] = ()

    def __init__(self, sequences: Iterable[Iterable[str]], names: Iterable[str] | None = None):
        self.coded = validation.sequences(sequences, names)

    @classmethod
    def from_frame(
        cls,
        frame: pd.DataFrame,
        symbols: Hashable | Iterable[Hashable],
        *,
        sequence: Hashable | Iterable[Hashable] = None,
        name: Hashable = None,
        words: Hashable = None,
        separator: str | None = None,
        missing: str = "refuse",
    ) -> Corpus:
        """Make a corpus from a pandas DataFrame, with a row for each symbol or each sequence.

        Every other column becomes a field or, if it changes within a sequence, a tier to ``join``.
        Values become strings, with whole numbers written as such: 1.0 is "1".

        Parameters
        ----------
        frame
            Its rows are taken in the order in which they stand.
        symbols
            The column of symbols. Without ``sequence``, each of its cells is a whole sequence, as a
            list or a string; or give a list of columns, with a symbol in each, where empty cells at
            the end of a row make it shorter.
        sequence
            For a row a symbol: the column, or list of columns, that tells the sequences apart.
            The columns of a list of several become fields too.
        name
            A column of names. By default they come from ``sequence``, or from an index that is not
            of integers.
        words
            With ``sequence``: the column of each symbol's word, for concordances.
        separator
            What stands between the symbols in a cell: by default white space, and "" for a
            character a symbol.
        missing
            What to do where a symbol is missing or empty: "refuse" the frame, "split" the sequence
            there, or "skip" it so that its neighbours meet.

        Returns
        -------
        Corpus
            Its ``warnings`` say what was missing or left out.

        Examples
        --------
        >>> import vlmcapp
        >>> import pandas as pd
        >>> long = pd.DataFrame({"id": [1, 1, 2], "tag": ["DET", "NOUN", "VERB"]})
        >>> list(vlmcapp.Corpus.from_frame(long, "tag", sequence="id"))
        [('DET', 'NOUN'), ('VERB',)]
        >>> rows = pd.DataFrame({"tags": ["DET NOUN", "VERB"], "speaker": ["Ana", "Rui"]})
        >>> vlmcapp.Corpus.from_frame(rows, "tags").fields
        {'speaker': ('Ana', 'Rui')}
        """
        from vlmcapp.corpus.from_frame import coded_frame

        return corpus_of(coded_frame(frame, symbols, sequence, name, words, separator, missing))

    def to_frame(self) -> pd.DataFrame:
        """Return the corpus as a table, with a row for each symbol.

        Returns
        -------
        pandas.DataFrame
            ``sequence`` and ``position`` count from 1. After ``symbol`` come ``word``, if the
            corpus has words, and the fields.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["ab"]).to_frame()
           sequence        name  position symbol
        0         1  sequence 1         1      a
        1         1  sequence 1         2      b
        """
        from vlmcapp.corpus import frames

        return frames.by_symbol(self.coded)

    def _repr_html_(self) -> str:
        from vlmcapp.corpus import frames

        return frames.for_notebook(self.coded, self.steps, self.warnings)

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, index: int) -> tuple[str, ...]:
        require(INDEX, index=index)
        index = range(len(self))[index]
        return self.coded.stretch(self.coded.starts[index], self.coded.starts[index + 1])

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        return (self.coded.stretch(start, stop) for start, stop in pairwise(self.coded.starts))

    def __repr__(self) -> str:
        return f"<Corpus: {self.coded.summary}>"

    @property
    def names(self) -> tuple[str, ...]:
        """Return a name for each sequence."""
        return self.coded.names

    @property
    def symbols(self) -> tuple[str, ...]:
        """Return the alphabet: every symbol that occurs in any sequence."""
        return self.coded.alphabet.symbols

    @property
    def warnings(self) -> tuple[str, ...]:
        """Return what was guessed or left out in reading, and what the alphabet calls for."""
        standing = (note for note in self.coded.notices if holds_for(note, self.symbols))
        if any(step.kind == "collapse_repeats" for step in self.steps):
            standing = (note for note in standing if not advises(note, "collapse_repeats"))
        return (*standing, *recoding.suggestions(self.coded.counts))

    @property
    def labels(self) -> dict[str, str]:
        """Return the label of each symbol that has one."""
        return dict(self.coded.alphabet.labels)

    @property
    def forbidden(self) -> frozenset[Transition]:
        """Return the prohibited transitions, as (from, to) pairs."""
        return self.coded.alphabet.forbidden

    @property
    def lengths(self) -> Ints:
        """Return the number of symbols in each sequence."""
        return self.coded.lengths

    @property
    def frequencies(self) -> dict[str, int]:
        """Return how often each symbol occurs."""
        return dict(self.coded.counts)

    @property
    def fields(self) -> dict[str, tuple[str, ...]]:
        """Return what is known of the sequences, such as their speaker: by field, a value for
        each."""
        return {name: tuple(values) for name, values in self.coded.fields.items()}

    @property
    def sampling_unit(self) -> str:
        """Return what was sampled independently: a field such as ``speaker``, or ``sequence``."""
        return sampling.levels(self.coded)[0].name

    @property
    def steps(self) -> tuple[Step, ...]:
        """Return the edits since it was read, in order. ``str`` of one says what it did."""
        return self._steps

    def replay(self, other: Corpus) -> Corpus:
        """Take other text through this corpus's steps, filters aside.

        What this corpus's counts decided holds for the other too: ``pool`` keeps the same symbols.

        Parameters
        ----------
        other
            The text as it was read.

        Returns
        -------
        Corpus
            A new corpus, ready for ``score(corpus, on=...)``.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["pa,ti"]).drop(",").mark_ends()
        >>> corpus.replay(vlmcapp.Corpus(["ta,pi"]))[0]
        ('t', 'a', 'p', 'i', 'END')
        """
        require(CORPUS, other=other)
        return corpus_of(*replay_steps(self.steps, History(other.coded, other.steps)))

    def with_field(self, name: str, values: Iterable[str]) -> Corpus:
        """Add or replace a field.

        Parameters
        ----------
        name
            The field's name.
        values
            One for each sequence. They become strings, and "" stands for no value.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["ab", "ba"]).with_field("age", [2, 3]).fields
        {'age': ('2', '3')}
        """
        require(TEXT, name=name)
        require(iterable("a list, with a value for each sequence"), values=values)
        return corpus_of(edits.with_field(self.coded, name, values), self.steps)

    def derive(
        self,
        name: str,
        source: str | None = None,
        *,
        at: str | None = None,
        part: int = 1,
        pattern: str | None = None,
    ) -> Corpus:
        """Add a field made from part of each sequence's name, or of another field.

        Parameters
        ----------
        name
            The new field's name.
        source
            The field to read. By default, the names of the sequences.
        at
            Cut at each of these characters.
        part
            The part to take after cutting: 1 is the first, and -1 the last.
        pattern
            In place of ``at``: a regular expression, which gives its first group or its match.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["ab", "ba"], names=["news-1", "blog-1"])
        >>> corpus.derive("genre", at="-").fields
        {'genre': ('news', 'blog')}
        """
        return after(self, validation.derive(name, source, at, part, pattern))

    def where(self, field: str, *values: str) -> Corpus:
        """Keep the sequences whose field has any of these values.

        Symbols that no longer occur leave the alphabet, with their labels and prohibitions.

        Parameters
        ----------
        field
            The field's name.
        *values
            The values to keep, each as an argument of its own.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["ab", "ba"]).with_field("age", [2, 3])
        >>> list(corpus.where("age", "3"))
        [('b', 'a')]
        """
        return after(self, validation.where(field, values))

    def with_sampling_unit(self, name: str) -> Corpus:
        """Say what was sampled independently. Tests, intervals and held-out scores start from it.

        By default it is the coarsest of the fields that name speakers, files or documents.

        Parameters
        ----------
        name
            A field, or "sequence".

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["ab", "ba", "aa"]).with_field("village", "xxy")
        >>> corpus.sampling_unit, corpus.with_sampling_unit("village").sampling_unit
        ('sequence', 'village')
        """
        require(TEXT, name=name)
        return after(self, sampling.SampledBy(name))

    def distinct(self) -> Corpus:
        """Keep each sequence once, to study types and not tokens.

        The first copy stays, or one at random if the copies differ in their fields.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> list(vlmcapp.Corpus(["ab", "ba", "ab"]).distinct())
        [('a', 'b'), ('b', 'a')]
        """
        return after(self, Distinct())

    def forbid(self, *transitions: Transition) -> Corpus:
        """Also prohibit these transitions. An analysis refuses a corpus that has one.

        Parameters
        ----------
        *transitions
            Each is a (from, to) pair of symbols.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["abaab"]).forbid(("b", "b")).forbidden
        frozenset({('b', 'b')})
        """
        added = validation.transitions(self.coded.alphabet, transitions) - self.forbidden
        return after(self, Prohibit(tuple(sorted(added))))

    def allow(self, *transitions: Transition) -> Corpus:
        """Lift the prohibition on these transitions.

        Parameters
        ----------
        *transitions
            Each is a (from, to) pair of symbols.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["abaab"]).forbid(("b", "b")).allow(("b", "b")).forbidden
        frozenset()
        """
        lifted = validation.transitions(self.coded.alphabet, transitions) & self.forbidden
        return after(self, Prohibit((), tuple(sorted(lifted))))

    def label(self, labels: Mapping[str, str]) -> Corpus:
        """Name symbols for verdicts and figures.

        Parameters
        ----------
        labels
            A label for each of some symbols. An empty one removes the label.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["0101"]).label({"0": "weak"}).labels
        {'0': 'weak'}
        """
        return after(self, validation.label(self.coded.alphabet, labels))

    def merge(self, symbols: Iterable[str], into: str) -> Corpus:
        """Join symbols into one.

        A transition of the merged symbol is prohibited only if it was for all its parts.

        Parameters
        ----------
        symbols
            The symbols to join. A bare string is one symbol.
        into
            What to write for each, without spaces.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["pai"]).merge(["a", "i"], "V")[0]
        ('p', 'V', 'V')
        """
        return after(self, validation.merge(self.coded.alphabet, symbols, into))

    def merge_case(self) -> Corpus:
        """Merge the symbols that differ only in case, each into its commonest spelling.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["Aaab"]).merge_case().frequencies
        {'a': 3, 'b': 1}
        """
        return after(self, MergeCase.by(self.frequencies))

    def pool(self, keep: int, into: str = recoding.POOLED) -> Corpus:
        """Keep the commonest symbols, and join the rest.

        Parameters
        ----------
        keep
            How many to keep.
        into
            What to write for the rest.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["aabc"]).pool(1)[0]
        ('a', 'a', 'OTHER', 'OTHER')
        """
        return after(self, validation.pool(self.frequencies, keep, into))

    def recode(self, names: Mapping[str, str]) -> Corpus:
        """Give many symbols new names in one step. The others stay.

        Parameters
        ----------
        names
            The new name of each of some symbols. Symbols that get the same name are merged.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["abc"]).recode({"a": "b", "b": "a"})[0]
        ('b', 'a', 'c')
        """
        return after(self, validation.recode(self.coded.alphabet, names))

    def mark_ends(self, symbol: str = END) -> Corpus:
        """Add a symbol at the end of each sequence, so that ending is predicted too.

        Parameters
        ----------
        symbol
            One that the corpus does not have.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["ab"]).mark_ends()[0]
        ('a', 'b', 'END')
        """
        return after(self, validation.mark_ends(self.coded.alphabet, symbol))

    def drop(self, symbols: Iterable[str], *, split: bool = False) -> Corpus:
        """Remove symbols.

        Parameters
        ----------
        symbols
            The symbols to remove. A bare string is one symbol.
        split
            Break the sequence at each. Otherwise its neighbours meet.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> list(vlmcapp.Corpus(["ab,c"]).drop(",", split=True))
        [('a', 'b'), ('c',)]
        """
        return after(self, validation.drop(self.coded.alphabet, symbols, split))

    def only(self, symbols: Iterable[str]) -> Corpus:
        """Keep some symbols and drop the rest, as for a tier of vowels.

        Parameters
        ----------
        symbols
            The symbols to keep. A bare string is one symbol.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["patika"]).only(["a", "i"])[0]
        ('a', 'i', 'a')
        """
        return after(self, Only(validation.symbols(self.coded.alphabet, symbols)))

    def collapse_repeats(self) -> Corpus:
        """Write each run of one symbol once.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus(["aaabba"]).collapse_repeats()[0]
        ('a', 'b', 'a')
        """
        return after(self, CollapseRepeats())

    def join(self, name: str, *, relative: bool = False) -> Corpus:
        """Join a field or a second tier to each symbol, as the speaker to a dialogue act.

        Parameters
        ----------
        name
            A field, or another tier or column of the files. A symbol with no value there stays.
        relative
            In place of a tier's value, write whether it is the ``same`` as the one before or an
            ``other``. A sequence's first value is written ``first``.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.Corpus([["ask", "thank"]]).with_field("speaker", ["A"]).join("speaker")[0]
        ('ask:A', 'thank:A')
        """
        require(TEXT, name=name)
        require(FLAG, relative=relative)
        return after(self, JoinRelative(name) if relative else Join(name))

    def cut(self, blocks: int) -> Corpus:
        """Cut each sequence into blocks of nearly equal length.

        Parameters
        ----------
        blocks
            How many to make of each sequence.

        Returns
        -------
        Corpus
            A new corpus.

        Examples
        --------
        >>> import vlmcapp
        >>> list(vlmcapp.Corpus(["abba"]).cut(2))
        [('a', 'b'), ('b', 'a')]
        """
        return after(self, validation.cut(self.coded, blocks))


CORPUS = instance_of(Corpus, "a Corpus (from read, Corpus or Corpus.from_frame)")


def corpus_of(coded: Coded, steps: tuple[Step, ...] = ()) -> Corpus:
    corpus = Corpus.__new__(Corpus)
    corpus.coded, corpus._steps = coded, steps
    return corpus


def after(corpus: Corpus, step: Step) -> Corpus:
    """Return the corpus with one more step."""
    return corpus_of(*History(corpus.coded, corpus.steps).after(step))


def with_coded_parts(corpus: Corpus, **parts: Any) -> Corpus:
    """Return a copy, with other values for some fields of its ``Coded``."""
    return corpus_of(replace(corpus.coded, **parts), corpus.steps)
