"""Edit a corpus's arrays. Each gives a new one."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import compress, pairwise, product
from typing import Any

import numpy as np

from vlmcapp.base.arrays import Bools, Ints, Texts
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import Alphabet, Transition, in_natural_order
from vlmcapp.corpus.coded import Coded, encode

END_LABEL = "end of sequence"


def with_prohibitions(coded: Coded, forbidden: frozenset[Transition]) -> Coded:
    """Return the corpus with just these prohibitions."""
    return replace(coded, alphabet=replace(coded.alphabet, forbidden=forbidden))


def with_labels(coded: Coded, labels: Mapping[str, str]) -> Coded:
    """Return the corpus with these labels too. An empty one takes the label away."""
    merged, known = {**coded.alphabet.labels, **labels}, set(coded.alphabet.symbols)
    kept = {symbol: text for symbol, text in merged.items() if text and symbol in known}
    return replace(coded, alphabet=replace(coded.alphabet, labels=kept))


def with_field(coded: Coded, name: str, values: Iterable[str]) -> Coded:
    column = np.array(list(map(str, values)), object)
    if len(column) != len(coded.names):
        raise InputError(
            f"There are {counted(len(coded.names), 'sequence')} and "
            f"{counted(len(column), 'value')}; give one value for each sequence."
        )
    return replace(coded, fields={**coded.fields, name: column})


def _keep_positions(coded: Coded, kept: Bools, **changes: Any) -> Coded:
    """Return the corpus with only the marked positions."""
    parts: dict[str, Any] = {
        "codes": coded.codes[kept],
        "words": None if coded.words is None else coded.words[kept],
        "tiers": {name: values[kept] for name, values in coded.tiers.items()},
    }
    return replace(coded, **parts | changes)


def select_sequences(coded: Coded, chosen: Bools) -> Coded:
    """Return the marked sequences, on the whole alphabet, though they may lack some of its
    symbols."""
    return _keep_positions(
        coded,
        np.repeat(chosen, coded.lengths),
        starts=np.concatenate([[0], np.cumsum(coded.lengths[chosen])]),
        names=tuple(compress(coded.names, chosen)),
        fields=coded.fields_of(chosen),
        parents=coded.parents[chosen],
    )


def with_ends(coded: Coded, symbol: str) -> Coded:
    """Return the corpus with a new symbol at the end of each sequence."""
    old, ends = coded.alphabet, coded.starts[1:]
    labels = {**old.labels, symbol: END_LABEL}
    alphabet = Alphabet(in_natural_order([*old.symbols, symbol]), labels, old.forbidden)
    codes = np.array(list(map(alphabet.code, old.symbols)))
    return replace(
        coded,
        alphabet=alphabet,
        codes=np.insert(codes[coded.codes], ends, alphabet.code(symbol)),
        starts=coded.starts + np.arange(len(coded.starts)),
        words=None if coded.words is None else np.insert(coded.words, ends, "‖ "),
        tiers={name: np.insert(values, ends, "") for name, values in coded.tiers.items()},
    )


def rename_symbols(coded: Coded, names: Mapping[str, str]) -> Coded:
    """Rename symbols, merging those that get one name. A transition between merged symbols is
    prohibited only if it was for all their parts."""
    old = coded.alphabet
    new_names = [names.get(symbol, symbol) for symbol in old.symbols]
    merged, new_codes = encode(new_names)
    parts: dict[str, list[str]] = {}
    for symbol, name in zip(old.symbols, new_names, strict=True):
        parts.setdefault(name, []).append(symbol)
    banned = Counter((names.get(a, a), names.get(b, b)) for a, b in old.forbidden)
    forbidden = {(a, b) for (a, b), n in banned.items() if n == len(parts[a]) * len(parts[b])}
    labels = {}
    for name, symbols in parts.items():
        described = [old.labels.get(symbol, "") for symbol in symbols]
        if label := " or ".join(described) if all(described) else old.labels.get(name):
            labels[name] = label
    alphabet = Alphabet(merged, labels, frozenset(forbidden))
    return replace(coded, alphabet=alphabet, codes=new_codes[coded.codes])


def drop_symbols(coded: Coded, symbols: Collection[str], split: bool) -> Coded:
    """Drop these symbols. Their neighbours meet, or with ``split`` the sequence breaks there."""
    old = coded.alphabet
    stays = np.ones(len(old), np.bool_)
    stays[list(map(old.code, symbols))] = False
    if not stays.any():
        raise InputError("That would drop every symbol; keep at least one.")
    left = tuple(compress(old.symbols, stays))
    alphabet = Alphabet(
        left,
        {symbol: text for symbol, text in old.labels.items() if symbol in left},
        frozenset(pair for pair in old.forbidden if set(pair) <= set(left)),
    )
    kept = stays[coded.codes]
    cuts = np.union1d(coded.starts, np.flatnonzero(~kept)) if split else coded.starts
    starts = np.concatenate([[0], np.cumsum(kept)])[cuts]
    owners = coded.sequence_at(cuts[:-1][np.diff(starts) > 0])
    notices = coded.notices
    if emptied := len(coded.names) - len(np.unique(owners)):
        notices += (
            Note(
                f"Dropping symbols emptied and removed {counted(emptied, 'sequence')}",
                code="emptied-sequences",
            ),
        )
    return _keep_positions(
        coded,
        kept,
        alphabet=alphabet,
        codes=(np.cumsum(stays) - 1)[coded.codes[kept]],
        starts=np.unique(starts),
        notices=notices,
        **_pieces(coded, owners),
    )


def collapse_repeats(coded: Coded) -> Coded:
    """Collapse each run of one symbol into one symbol, which has the words of the whole run."""
    opens = np.diff(coded.codes, prepend=-1) != 0
    opens[coded.starts[:-1]] = True
    firsts = np.flatnonzero(opens)
    words = None if coded.words is None else np.add.reduceat(coded.words, firsts)
    return _keep_positions(coded, opens, starts=firsts.searchsorted(coded.starts), words=words)


def join_values(coded: Coded, values: Texts) -> Coded:
    """Write each symbol as ``symbol:value``, unless it has no value. A transition between two such
    is prohibited if it was between their symbols."""
    old = coded.alphabet
    tags, tag_codes = encode([f":{value}" for value in values.tolist()])
    keys, places = np.unique(
        coded.codes.astype(np.int64) * len(tags) + tag_codes, return_inverse=True
    )
    pairs = [(old.symbols[key // len(tags)], tags[key % len(tags)]) for key in keys.tolist()]
    names = [symbol if tag == ":" else symbol + "_".join(tag.split()) for symbol, tag in pairs]
    symbols, codes = encode(names)
    if len(symbols) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        raise InputError(f"Joining would write two different pairs as {twice}; recode one first.")
    parts: dict[str, list[str]] = {}
    for (symbol, _), name in zip(pairs, names, strict=True):
        parts.setdefault(symbol, []).append(name)
    labels = {name: label for s, label in old.labels.items() for name in parts.get(s, ())}
    forbidden = (
        pair for a, b in old.forbidden for pair in product(parts.get(a, ()), parts.get(b, ()))
    )
    alphabet = Alphabet(symbols, labels, frozenset(forbidden))
    return replace(coded, alphabet=alphabet, codes=codes[places])


def cut_into_blocks(coded: Coded, blocks: int) -> Coded:
    """Cut each sequence into blocks of nearly equal length. A sequence with fewer symbols is cut
    into single symbols."""
    blocks = min(whole_number("The number of blocks", blocks, 1, 10**9), int(coded.lengths.max()))
    edges = [
        start + (stop - start) * np.arange(blocks + 1) // blocks
        for start, stop in pairwise(coded.starts)
    ]
    return split_at(coded, np.concatenate(edges))


def split_at(coded: Coded, positions: Ints) -> Coded:
    """Start a new sequence at each of these positions."""
    starts = np.union1d(coded.starts, positions)
    return replace(coded, starts=starts, **_pieces(coded, coded.sequence_at(starts[:-1])))


def _pieces(coded: Coded, owners: Ints) -> dict[str, Any]:
    """Return what is known of pieces, given the sequence that each came from, in order."""
    whole = np.bincount(owners) == 1
    parts = np.arange(len(owners)) - np.searchsorted(owners, owners) + 1
    names = tuple(
        coded.names[owner] if whole[owner] else f"{coded.names[owner]}, part {part}"
        for owner, part in zip(owners.tolist(), parts.tolist(), strict=True)
    )
    return {"names": names, "fields": coded.fields_of(owners), "parents": coded.parents[owners]}
