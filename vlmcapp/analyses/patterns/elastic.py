"""Match a pattern with gaps or repeats, in one pass from the end of each sequence."""

import numpy as np

from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.base.compiled import kernel


@kernel
def match_stops(
    codes: Ints, starts: Ints, admitted: Bools, repeats: Bools, gaps: Ints, at_end: bool
) -> Ints:
    """Return, by position, where the match that begins there stops, or -1 if none does.
    ``admitted`` is by slot and code. A gap is as short as the rest of the pattern allows, and a
    repeat as long.

    Each slot keeps where the pattern from that slot on would stop, had it begun one position
    later. So nothing is tried twice, and the time is symbols × slots.
    """
    stops = np.empty(len(codes), np.int32)
    later, skipped = np.empty(len(gaps), np.int64), np.zeros(len(gaps), np.int64)
    for sequence in range(len(starts) - 1):
        end = starts[sequence + 1]
        later[:] = -1
        for position in range(end, starts[sequence] - 1, -1):
            # Where the slots after this one stop, from this position and from the next.
            rest = -1 if at_end and position < end else position
            rest_later = -1 if at_end and position + 1 < end else position + 1
            for slot in range(len(gaps) - 1, -1, -1):
                stop = -1
                if gaps[slot]:
                    skipped[slot] = 0 if rest >= 0 else skipped[slot] + 1
                    if skipped[slot] <= gaps[slot]:
                        stop = rest if rest >= 0 else later[slot]
                elif position < end and admitted[slot, codes[position]]:
                    stop = later[slot] if repeats[slot] and later[slot] >= 0 else rest_later
                rest, rest_later = stop, later[slot]
                later[slot] = stop
            if position < end:
                stops[position] = rest
    return stops
