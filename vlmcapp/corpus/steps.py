"""These steps change a corpus's symbols, their labels or their prohibitions."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Argument
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus import edits, recoding
from vlmcapp.corpus.alphabet import legible
from vlmcapp.corpus.boundaries import drop_keeping_word_ends
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.step import ListingStep, Step

END = "END"
_MOST_LABELS_JOINED = 3

Symbols = tuple[str, ...]
Pairs = tuple[tuple[str, str], ...]


def _names(symbols: Iterable[str], most: int) -> str:
    return listed(map(legible, symbols), most) or "nothing"


def _classes(names: Mapping[str, str], most: int) -> str:
    """Write a recoding as ``a and e as V; p and t as C``."""
    parts = recoding.outcomes(list(names), names)
    told = [f"{_names(olds, most)} as {legible(new)}" for new, olds in parts.items()]
    if rest := told[most:]:
        told[most:] = [f"and others as {counted(len(rest), 'more symbol')}"]
    return "; ".join(told) or "nothing"


def _out_of(part: int, whole: Coded) -> str:
    return f"{part:,} of {counted(len(whole.codes), 'symbol')}"


def _present(symbols: Iterable[str], coded: Coded) -> list[str]:
    known = set(coded.alphabet.symbols)
    return [symbol for symbol in symbols if symbol in known]


class Renaming(Step):
    @abstractmethod
    def new_names(self, coded: Coded) -> Mapping[str, str]: ...

    def apply(self, coded: Coded) -> Coded:
        return edits.rename_symbols(coded, self.new_names(coded))

    def _changes(self, before: Coded) -> dict[str, str]:
        names = self.new_names(before)
        return {s: names[s] for s in before.alphabet.symbols if names.get(s, s) != s}

    def _share_rewritten(self, before: Coded) -> str:
        return _out_of(sum(map(before.counts.__getitem__, self._changes(before))), before)


class BulkRenaming(Renaming, ListingStep):
    def apply(self, coded: Coded) -> Coded:
        """Rename the symbols, and drop any label that would join many others, since it says
        nothing."""
        names = self.new_names(coded)
        parts = recoding.outcomes(_present(names, coded), names)
        crowded = {name: "" for name, olds in parts.items() if len(olds) > _MOST_LABELS_JOINED}
        return edits.with_labels(edits.rename_symbols(coded, names), crowded)

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        return f"Recoded {_classes(self._changes(before), most)}: {self._share_rewritten(before)}."


@dataclass(frozen=True, repr=False)
class Recode(BulkRenaming):
    names: Pairs
    kind = "recode"

    def new_names(self, coded: Coded) -> Mapping[str, str]:
        return dict(self.names)

    def in_full(self) -> str:
        """Give the table too, where a saved study has only a sentence that cuts it short."""
        table = _classes(dict(self.names), len(self.names))
        if self.said_in_full or table == _classes(dict(self.names), self.most_listed):
            return super().in_full()
        return f"{self.said} The whole table was: {table}."

    @property
    def named(self) -> Symbols:
        return tuple(dict(self.names))


@dataclass(frozen=True, repr=False)
class Merge(Renaming, ListingStep):
    symbols: Symbols
    into: str
    kind = "merge"

    def new_names(self, coded: Coded) -> Mapping[str, str]:
        return dict.fromkeys(self.symbols, self.into)

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        merged = _present(dict.fromkeys([*self.symbols, self.into]), before)
        total = _out_of(sum(map(before.counts.__getitem__, merged)), before)
        return f"Merged {_names(merged, most)} into {legible(self.into)}: {total}."

    @property
    def named(self) -> Symbols:
        return tuple(symbol for symbol in self.symbols if symbol != self.into)


@dataclass(frozen=True, repr=False)
class MergeCase(Renaming):
    spellings: Symbols  # Each takes the place of those that differ from it only in case.
    kind = "merge_case"

    @classmethod
    def by(cls, counts: Mapping[str, int]) -> Self:
        return cls(recoding.commonest_spellings(counts))

    def afresh(self, coded: Coded) -> Self:
        return self.by(coded.counts)

    def new_names(self, coded: Coded) -> Mapping[str, str]:
        spellings = (*recoding.commonest_spellings(coded.counts), *self.spellings)
        spelling = {symbol.casefold(): symbol for symbol in spellings}
        return {symbol: spelling[symbol.casefold()] for symbol in coded.alphabet.symbols}

    def sentence(self, before: Coded, after: Coded) -> str:
        return f"Merged symbols that differ only in case: rewrote {self._share_rewritten(before)}."

    @property
    def options(self) -> list[Argument]:
        return [("merge_case", True)]


@dataclass(frozen=True, repr=False)
class Pool(Renaming):
    keep: int
    kept: Symbols
    into: str = recoding.POOLED
    kind = "pool"

    @classmethod
    def by(cls, counts: Mapping[str, int], keep: int, into: str = recoding.POOLED) -> Self:
        return cls(int(keep), recoding.commonest(counts, keep, into), into)

    def afresh(self, coded: Coded) -> Self:
        return self.by(coded.counts, self.keep, self.into)

    def new_names(self, coded: Coded) -> Mapping[str, str]:
        return dict.fromkeys(set(coded.alphabet.symbols) - set(self.kept), self.into)

    def sentence(self, before: Coded, after: Coded) -> str:
        return (
            f"Kept the {counted(len(self.kept), 'commonest symbol')}, and pooled "
            f"{len(self._changes(before)):,} more as {legible(self.into)}: "
            f"{self._share_rewritten(before)}."
        )

    @property
    def options(self) -> list[Argument] | None:
        return [("keep", self.keep)] if self.into == recoding.POOLED else None


@dataclass(frozen=True, repr=False)
class Drop(ListingStep):
    symbols: Symbols
    split: bool = False
    kind = "drop"

    def apply(self, coded: Coded) -> Coded:
        if self.split:
            return edits.drop_symbols(coded, _present(self.symbols, coded), split=True)
        return drop_keeping_word_ends(coded, _present(self.symbols, coded))

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        how = ", breaking the sequence at each" if self.split else ""
        lost = _out_of(len(before.codes) - len(after.codes), before)
        return f"Dropped {_names(_present(self.symbols, before), most)}{how}: {lost}."

    @property
    def options(self) -> list[Argument] | None:
        return None if self.split else [("drop", symbol) for symbol in self.symbols]

    @property
    def named(self) -> Symbols:
        return self.symbols


@dataclass(frozen=True, repr=False)
class Only(ListingStep):
    symbols: Symbols
    kind = "only"

    def apply(self, coded: Coded) -> Coded:
        return edits.drop_symbols(
            coded, set(coded.alphabet.symbols) - set(self.symbols), split=False
        )

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        kept = tuple(symbol for symbol in self.symbols if symbol in after.counts)
        return f"Kept only {_names(kept, most)}: {_out_of(len(after.codes), before)}."

    @property
    def options(self) -> list[Argument]:
        return [("only", symbol) for symbol in self.symbols]


@dataclass(frozen=True, repr=False)
class CollapseRepeats(Step):
    kind = "collapse_repeats"

    def apply(self, coded: Coded) -> Coded:
        return edits.collapse_repeats(coded)

    def sentence(self, before: Coded, after: Coded) -> str:
        lost = _out_of(len(before.codes) - len(after.codes), before)
        return f"Collapsed each run of one symbol into one: removed {lost}."

    @property
    def options(self) -> list[Argument]:
        return [("collapse_repeats", True)]


@dataclass(frozen=True, repr=False)
class Join(Step):
    name: str  # Of a field, or of another tier.
    kind = "join"

    def apply(self, coded: Coded) -> Coded:
        return edits.join_values(coded, coded.beside_each_symbol(self.name))

    def sentence(self, before: Coded, after: Coded) -> str:
        values = before.beside_each_symbol(self.name)
        first = int((values != "").argmax())
        blank = int((values == "").sum())
        return (
            f"Joined {self.name} to each symbol, as in “{after.stretch(first, first + 1)[0]}”: "
            f"{counted(len(before.alphabet), 'distinct symbol')} became {len(after.alphabet):,}"
            + (f"; {_out_of(blank, before)} had no {self.name}." if blank else ".")
        )

    @property
    def options(self) -> list[Argument]:
        return [("join", self.name)]


@dataclass(frozen=True, repr=False)
class MarkEnds(Step):
    symbol: str = END
    kind = "mark_ends"

    def apply(self, coded: Coded) -> Coded:
        """Mark the ends, unless they are marked already, as those of other text may be."""
        if self.symbol not in coded.alphabet.symbols:
            return edits.with_ends(coded, self.symbol)
        if (coded.codes[coded.starts[1:] - 1] != coded.alphabet.code(self.symbol)).any():
            raise InputError(f"{self.symbol} is already a symbol; name another to mark the ends.")
        return coded

    def sentence(self, before: Coded, after: Coded) -> str:
        added = counted(len(after.codes) - len(before.codes), "symbol")
        return f"Marked the end of each sequence with {legible(self.symbol)}: added {added}."

    @property
    def options(self) -> list[Argument]:
        return [("mark_ends", self.symbol)]


def end_marks(done: Iterable[Step], coded: Coded) -> list[str]:
    """Return the symbols that these steps added to mark ends. A renamed one keeps its label."""
    added = [step.symbol for step in done if isinstance(step, MarkEnds)]
    labelled = [s for s, label in coded.alphabet.labels.items() if label == edits.END_LABEL]
    return _present(dict.fromkeys([*added, *labelled]), coded) if added else []


@dataclass(frozen=True, repr=False)
class Cut(Step):
    blocks: int
    kind = "cut"

    def apply(self, coded: Coded) -> Coded:
        return edits.cut_into_blocks(coded, self.blocks)

    def sentence(self, before: Coded, after: Coded) -> str:
        return (
            f"Cut each sequence into {counted(self.blocks, 'block')}: "
            f"{counted(len(before.names), 'sequence')} became {len(after.names):,}."
        )

    @property
    def options(self) -> list[Argument]:
        return [("blocks", self.blocks)]


@dataclass(frozen=True, repr=False)
class Label(ListingStep):
    labels: Pairs  # An empty one takes the symbol's label away.
    kind, changes_text = "label", False
    most_listed = 5

    def apply(self, coded: Coded) -> Coded:
        return edits.with_labels(coded, dict(self.labels))

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        labels = [(symbol, label) for symbol, label in self.labels if symbol in before.counts]
        given = [f"{legible(symbol)} as “{label}”" for symbol, label in labels if label]
        sentences = [f"Labelled {listed(given, most)}."] if given else []
        if cleared := [symbol for symbol, label in labels if not label]:
            sentences.append(f"Left {_names(cleared, most)} without a label.")
        return " ".join(sentences)

    @property
    def named(self) -> Symbols:
        return tuple(dict(self.labels))


@dataclass(frozen=True, repr=False)
class Prohibit(ListingStep):
    pairs: Pairs
    lifted: Pairs = ()
    kind, changes_text = "prohibit", False
    most_listed = 8

    def afresh(self, coded: Coded) -> Self:
        lifted = tuple(pair for pair in self.lifted if pair in coded.alphabet.forbidden)
        return replace(self, lifted=lifted)

    def apply(self, coded: Coded) -> Coded:
        known = set(coded.alphabet.symbols)
        added = frozenset(filter(known.issuperset, self.pairs))
        return edits.with_prohibitions(coded, (coded.alphabet.forbidden | added) - set(self.lifted))

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        held = [pair for pair in self.pairs if pair in after.alphabet.forbidden]
        return " ".join(
            f"{verb} {counted(len(pairs), 'transition')}: {listed(map(' → '.join, pairs), most)}."
            for verb, pairs in (("Prohibited", held), ("Allowed", self.lifted))
            if pairs
        )

    @property
    def named(self) -> Symbols:
        return tuple(symbol for pair in (*self.pairs, *self.lifted) for symbol in pair)


@dataclass(frozen=True, repr=False)
class Unrecorded(Step):
    """This step stands for whatever made a study's corpus differ from its files, before steps were
    recorded."""

    began_with: str  # The ``fingerprint`` of the one corpus that it fits.
    outcome: Coded = field(compare=False)
    kind = "unrecorded"

    def apply(self, coded: Coded) -> Coded:
        if coded.fingerprint != self.began_with:
            raise InputError("Edits that were not recorded cannot be made again.")
        if not self.outcome.fields and self.outcome.names == coded.names:  # Format 1 saved none.
            return replace(self.outcome, fields=coded.fields)
        return self.outcome

    def sentence(self, before: Coded, after: Coded) -> str:
        return (
            "Unknown edits: this corpus differs from its files, and the release that saved it kept "
            f"no record of how. That left {after.summary}."
        )
