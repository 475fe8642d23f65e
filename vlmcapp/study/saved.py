"""Open a saved study's corpora from Python, with ``vlmcapp.open_study``."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from os import PathLike
from typing import TYPE_CHECKING

from vlmcapp.base.checks import PATH, require
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import COUNT, Column, Table
from vlmcapp.inference.settings import Settings
from vlmcapp.study import file

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class SavedStudy(Result):
    """A saved study holds corpora, and the settings of each.

    Attributes
    ----------
    corpora
        By name, with their steps, labels and prohibitions.
    settings
        By the corpus's name.
    """

    corpora: dict[str, Corpus]
    settings: dict[str, Settings]

    def to_frame(self) -> pd.DataFrame:
        """Return a row for each corpus, with its size and its settings.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.open_study("my_study.vlmc").to_frame()[["corpus", "depth"]]
          corpus  depth
        0  folha      5
        """
        return self.finding().tables["corpora"].frame()

    def finding(self) -> Finding:
        rows = [
            {"corpus": name, "sequences": len(corpus), "symbols": len(corpus.coded.codes)}
            | asdict(self.settings[name])
            for name, corpus in self.corpora.items()
        ]
        columns = [
            Column("corpus"),
            *(Column(key, COUNT) for key in ("sequences", "symbols", "depth")),
            Column("prior"),
        ]
        table = Table("corpora", "Corpora", columns, lambda: rows, most=len(rows))
        return Finding(
            "A study", f"The study holds {listed(self.corpora, 5) or 'no corpus'}.", parts=[table]
        )


def open_study(path: str | PathLike[str]) -> SavedStudy:
    """Read a study that the dashboard saved.

    Parameters
    ----------
    path
        The ``.vlmc`` file.

    Returns
    -------
    SavedStudy
        It has the ``corpora`` and their ``settings``, both by name.

    Examples
    --------
    >>> import vlmcapp
    >>> study = vlmcapp.open_study("my_study.vlmc")
    >>> list(study.corpora)
    ['folha']
    >>> result = vlmcapp.renewal_test(study.corpora["folha"], study.settings["folha"])
    """
    require(PATH, path=path)
    held = file.load(path).held
    corpora = {name: each.corpus for name, each in held.items()}
    return SavedStudy(corpora, {name: each.setup.settings for name, each in held.items()})
