"""Whoever runs vlmcapp can move these limits, each by an environment variable.

docs/reference/limits.md lists them all. Each is checked before the memory is asked for.
"""

import os
from dataclasses import dataclass

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy


@dataclass(frozen=True)
class Limit:
    variable: str
    default: int

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable, "").strip() or str(self.default)
        if not text.isdecimal():
            raise InputError(f"{self.variable} is {text!r}; set it to a whole number, or unset it.")
        return int(text)

    def check(self, amount: float, problem: str, *remedies: Remedy | str) -> None:
        """Refuse an amount that is over the limit. ``problem`` says what there is too much of, with
        ``{limit}`` where the limit goes."""
        if amount > self.value:
            advice = (*remedies, f"raise {self.variable}")
            raise InputError(
                problem.replace("{limit}", f"{self.value:,}"),
                *(Remedy(each) if isinstance(each, str) else each for each in advice),
            )


UPLOAD_MB = Limit("VLMCAPP_MAX_UPLOAD_MB", 100)
UNPACKED_MB = Limit("VLMCAPP_MAX_UNPACKED_MB", 500)
DOCUMENT_MB = Limit("VLMCAPP_MAX_DOCUMENT_MB", 50)
DOCUMENT_TAGS = Limit("VLMCAPP_MAX_DOCUMENT_TAGS", 3_000_000)
DOCUMENT_CHARACTERS = Limit("VLMCAPP_MAX_DOCUMENT_CHARACTERS", 15_000_000)
TABLE_CELLS = Limit("VLMCAPP_MAX_TABLE_CELLS", 20_000_000)
ALPHABET = Limit("VLMCAPP_MAX_ALPHABET", 10_000)
NODES = Limit("VLMCAPP_MAX_NODES", 20_000_000)
SAMPLER_STEPS = Limit("VLMCAPP_MAX_SAMPLER_STEPS", 10**11)
SEGMENTED = Limit("VLMCAPP_MAX_SEGMENTED", 2_000_000)
SEARCHED = Limit("VLMCAPP_MAX_SEARCHED", 5_000_000)
CORPORA = Limit("VLMCAPP_MAX_CORPORA", 50)
KEEP_DAYS = Limit("VLMCAPP_KEEP_DAYS", 30)
STORE_MB = Limit("VLMCAPP_STORE_MB", 2000)
ALL = (
    UPLOAD_MB,
    UNPACKED_MB,
    DOCUMENT_MB,
    DOCUMENT_TAGS,
    DOCUMENT_CHARACTERS,
    TABLE_CELLS,
    ALPHABET,
    NODES,
    SAMPLER_STEPS,
    SEGMENTED,
    SEARCHED,
    CORPORA,
    KEEP_DAYS,
    STORE_MB,
)
