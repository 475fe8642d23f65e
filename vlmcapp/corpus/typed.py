"""Match the symbols that someone typed to an alphabet."""

from collections.abc import Collection, Sequence


def typed_symbols(line: str, symbols: Sequence[str], signs: Collection[str] = ()) -> list[str]:
    """Split a line at its spaces, but keep whole any symbol that holds spaces itself.

    Case is ignored where that leaves no doubt. If the symbols are single characters, but for an
    end mark, they may be run together. ``signs`` are other words with a meaning. What matches
    nothing is kept as typed.
    """
    known = {*symbols, *signs}
    by_case: dict[str, list[str]] = {}
    for symbol in symbols:
        by_case.setdefault(symbol.casefold(), []).append(symbol)

    def meant(word: str) -> str:
        alike = by_case.get(word.casefold(), [])
        return alike[0] if word not in known and len(alike) == 1 else word

    longest = max(symbol.count(" ") + 1 for symbol in symbols)
    run_together = sum(len(symbol) > 1 for symbol in symbols) < min(2, len(symbols))
    words = line.split()
    typed: list[str] = []
    while words:
        phrases = [meant(" ".join(words[:n])) for n in range(min(longest, len(words)), 0, -1)]
        symbol = next((phrase for phrase in phrases if phrase in known), words[0])
        if symbol not in known and run_together and "|" not in symbol:
            typed += map(meant, symbol)
        else:
            typed.append(symbol)
        del words[: symbol.count(" ") + 1]
    return typed
