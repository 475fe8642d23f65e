"""Messages, tables and pages share these small pieces of English."""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal


def counted(number: int, noun: str) -> str:
    """Write a number with its noun: ``1 symbol``, ``1,200 symbols``."""
    return f"{number:,} {noun if number == 1 else plural(noun)}"


def plural(noun: str) -> str:
    return "children" if noun == "child" else f"{noun}s"


def listed(items: Iterable[str], most: int = 8) -> str:
    """Write items as ``a, b and c``. A long list ends in ``and 12 more``."""
    names = list(items)
    if len(names) > most:
        names[most:] = [f"{len(names) - most:,} more"]
    return " and ".join([", ".join(names[:-1]), names[-1]] if len(names) > 1 else names)


def shortened(text: str, width: int) -> str:
    """Cut text that would not fit, and show that it was cut."""
    return text if len(text) <= width else text[: width - 1] + "…"


def log10_text(value: float | None) -> str:
    """Write a log10 figure to two decimals, or a dash where there is none."""
    return "–" if value is None else f"{value:z.2f}"


def bits(value: float | None) -> str:
    """Write an amount of information to three decimals, or a dash where there is none."""
    return "–" if value is None else f"{value:z.3f}"


def rough_bits(value: float) -> str:
    """Write bits for a sentence or a picture: to two decimals, or to three where they are
    slight."""
    return f"{value:z.{2 if abs(value) >= 0.0095 or not round(value, 3) else 3}f}"


def percent(probability: float) -> str:
    """Write a probability as a percentage that never rounds to a false 0% or 100%."""
    if 0 < probability < 0.0005:
        return "<0.1%"
    return ">99.9%" if 0.9995 <= probability < 1 else f"{probability:.1%}"


def rough_percent(share: float) -> str:
    """Write a share to a whole percent, and never a false 0% or 100%."""
    return "<1%" if 0 < share < 0.005 else ">99%" if 0.995 <= share < 1 else f"{share:.0%}"


def p_text(p: float) -> str:
    """Write a p-value to two significant digits, but never rounded up to 0.05 from below."""
    digits = 4 if p < 0.05 <= float(f"{p:.2g}") else 2
    return f"{Decimal(f'{p:.{digits}g}'):f}"


def duration(seconds: float) -> str:
    """Write a rough length of time."""
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def warning_lines(warnings: Iterable[str]) -> str:
    return "\n".join(f"Warning: {warning}" for warning in warnings)


def paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))


def align_columns(rows: Sequence[Sequence[str]], left: Collection[int] = (0,)) -> str:
    """Write rows as a plain-text table. Columns are set right, but for those in ``left``."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(widths[i]) if i in left else cell.rjust(widths[i])
            for i, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )
