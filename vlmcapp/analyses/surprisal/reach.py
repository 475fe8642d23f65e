"""Read how far back the past helps from the held-out bits at each depth."""

from collections.abc import Sequence

from vlmcapp.base.words import counted

NEARLY_ALL = 0.99
_NEGLIGIBLE = 0.002  # Bits a symbol.
_TUNING = 30  # Bits in all: what tuning the predictor's constants can gain even on noise.


def sufficient_depth(bits_by_depth: Sequence[float], symbols: int) -> int:
    """Return the least depth that gains nearly all that the best one gains over no past."""
    best = min(bits_by_depth)
    slack = max((1 - NEARLY_ALL) * (bits_by_depth[0] - best), _NEGLIGIBLE, _TUNING / symbols)
    return next(depth for depth, bits in enumerate(bits_by_depth) if bits <= best + slack)


def about_reach(bits_by_depth: Sequence[float], depth: int) -> tuple[str, str]:
    deepest = len(bits_by_depth) - 1
    if depth == 0:
        return "With this much data, knowing the past does not help to predict the next symbol.", ""
    fall = (
        f"Surprise falls from {bits_by_depth[0]:.3f} bits a symbol with no past to "
        f"{bits_by_depth[depth]:.3f} at depth {depth}."
    )
    if depth == deepest:
        return f"The past still helps {counted(depth, 'symbol')} back, the deepest tried.", fall
    return (
        f"Looking back {counted(depth, 'symbol')} gains nearly all that any depth up to {deepest} "
        "does."
    ), fall
