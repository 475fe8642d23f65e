"""What all public results share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.words import shortened
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.markup import for_notebook
from vlmcapp.findings.text import as_text

if TYPE_CHECKING:
    import pandas as pd

_WIDTH = 930  # Pixels. The layouts leave room for their labels at this width.


@dataclass(frozen=True, eq=False, repr=False)
class Result(ABC):
    """``print`` gives it in full, ``repr`` in a line, and a notebook as a table.

    Three names are the package's own, and no part of the public interface: ``finding``, ``as_json``
    and the ``workings`` in which a result keeps the arrays that it came from.
    """

    def __post_init__(self) -> None:
        vars(self).update(read_only_copy(vars(self)))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(read_only_copy(state))  # An array comes out of a pickle writeable.

    @abstractmethod
    def finding(self) -> Finding:
        """Return it as the package shows it."""

    def as_json(self) -> Json:
        """Return its keys in a command's JSON, with its own ``warnings`` if it has any."""
        return {}

    @abstractmethod
    def to_frame(self) -> pd.DataFrame: ...

    def __str__(self) -> str:
        return as_text(self.finding())

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {shortened(self.finding().headline, 200)}>"

    def _repr_html_(self) -> str:
        return for_notebook(self.finding())

    def _figure(self, name: str) -> Plot:
        chart = self.finding().figures[name].picture()
        assert isinstance(chart, Chart)
        return standing_alone(chart.plot())


def standing_alone(figure: Plot) -> Plot:
    """With the width and the white ground that a page would give it."""
    import plotly.io

    return figure.update_layout(template=plotly.io.templates["plotly_white"], width=_WIDTH)
