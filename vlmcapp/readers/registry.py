"""Every format is listed here. Their order only sets the order in which they are shown."""

from vlmcapp.readers.format import CERTAIN, FileSample, Format
from vlmcapp.readers.formats import (
    counted_list,
    data_frames,
    fasta,
    interlinear,
    json_lists,
    jwatcher,
    lexicon,
    xes,
)
from vlmcapp.readers.formats.chat import reader as chat
from vlmcapp.readers.formats.plain_text import reader as plain_text
from vlmcapp.readers.formats.prose import reader as prose
from vlmcapp.readers.formats.table import layouts
from vlmcapp.readers.formats.timed import elan, labels, textgrid
from vlmcapp.readers.formats.tokens import conllu, tagged, vertical

FORMATS: dict[str, Format] = {
    format.name: format
    for format in (
        plain_text.FORMAT,
        prose.FORMAT,
        layouts.FORMAT,
        conllu.FORMAT,
        vertical.FORMAT,
        tagged.FORMAT,
        interlinear.FORMAT,
        lexicon.FORMAT,
        counted_list.FORMAT,
        labels.FORMAT,
        textgrid.FORMAT,
        elan.FORMAT,
        chat.FORMAT,
        fasta.FORMAT,
        json_lists.FORMAT,
        xes.FORMAT,
        jwatcher.FORMAT,
        data_frames.STATA,
        data_frames.R,
        data_frames.PARQUET,
    )
}


def scores(file: FileSample) -> dict[str, float]:
    """Return the formats that the file could be in, the likeliest first."""
    if owners := [name for name, format in FORMATS.items() if file.suffix in format.extensions]:
        return dict.fromkeys(owners, CERTAIN)
    scored = [(name, format.sureness(file)) for name, format in sorted(FORMATS.items())]
    return {name: score for name, score in sorted(scored, key=lambda pair: -pair[1]) if score}
