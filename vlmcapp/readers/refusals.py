"""Some files are known and not read.

As plain text they would give nonsense that looks like a corpus, so each is refused by name, with
what to give instead.
"""

import re

from vlmcapp.readers.format import FileSample

_AS_TEXT = "save it as plain text or .docx"
_AS_TABLE = "export it as a table"
_SIGNATURES = {
    b"%PDF-": "a PDF; copy its text into a plain text file",
    b"{\\rtf": f"a formatted document (RTF); {_AS_TEXT}",
    b"SQLite format": f"a database; {_AS_TABLE}",
    b"$FL2": "an SPSS data file; export it as CSV",
    b"\x93NUMPY": "a NumPy array; export it as CSV",
    b"MATLAB 5": "a MATLAB data file; export it as CSV",
    b"MThd": f"a MIDI file; {_AS_TABLE}",
    b"NIST_1A": "a recording; give its annotation instead",
}
_EXTENSIONS = {
    f"a formatted document; {_AS_TEXT}": ".doc .odt .rtf .pages .mobi .azw3",
    _SIGNATURES[b"%PDF-"]: ".pdf",
    "a picture or a recording; give its annotation instead": (
        ".png .jpg .jpeg .gif .tif .tiff .wav .mp3 .mp4 .flac .ogg .m4a .mov .avi .aif .aiff .sph"
    ),
    f"in a format that is not known here; {_AS_TABLE}": (
        ".xml .pfsx .sav .mat .npz .pkl .numbers .pptx"
    ),
    "a tune in ABC notation; export its notes or chords as a table": ".abc",
    "a RomanText analysis; export its chords as a table": ".rntxt",
    "an archive that cannot be opened here; unpack it first": ".zip .rar .7z .tar .bz2 .xz",
    "a saved study; open it alone, or with vlmcapp.open_study": ".vlmc",
}
_XML_KINDS = {
    r"<interlinear-text\b": "a FLEx interlinear text (XML); import it into ELAN and save as .eaf",
    r"<Trans\b": "a Transcriber file (XML); import it into ELAN and save as .eaf",
    r"<basic-transcription\b": "an EXMARaLDA file (XML); export it as a TextGrid or an ELAN file",
    r"<CHAT\b": "TalkBank XML; give the .cha transcript instead",
    r"<(TEI|teiCorpus)\b": "TEI XML; export it as plain text, CoNLL-U or a vertical file",
}
_XML = re.compile(r"\s*<(\?xml|!DOCTYPE|!--|[^\W\d][\w:.-]*(\s+[\w:.-]+=[^<>]*)?>)")
_CLOSING_TAG = re.compile(r"</([\w:.-]+)>")
_OPENINGS = {
    r"(?s)\s*\\(_sh|lx)\s": "a Toolbox (Shoebox) dictionary; export its forms as a table",
    r"(?:\s*%.*\n)*+\s*X: ?[0-9]+\s*\n(?:(?:[A-JL-Za-z]:|%).*\n)*+K:|%abc\b": (
        "a tune in ABC notation; export its notes or chords as a table"
    ),
    r"(?:\s*[A-Z][A-Za-z ]+:.*\n)++\s*m[0-9]+[a-z]? ": (
        "a RomanText analysis; export its chords as a table"
    ),
    r"(?:\s*[*#;%].*\n)*+\s*\(\s*\(?[A-Z][^\s(),]*\s+\([^\s(),]+\s+[^\s)]": (
        "a treebank of bracketed trees (Penn Treebank); export it as CoNLL-U or as word/TAG text"
    ),
    r'\s*(MNCL\s+)?\(\s*"[^"\n]+"\s+\S+\s+\(': (
        "a Festival lexicon; export it with a headword and its phones on each line"
    ),
    r"\s*([0-9]+\s+[0-9]+\s+)?[^\s^]+\^[^\s-]+-[^\s+]+\+[^\s=]+=\S+": (
        "a file of HTS full-context labels; give the monophone labels instead"
    ),
    r"\s*[0-9:.]{9,12},[0-9]+:[0-9:.]+\s*\n": "a SubViewer subtitle file; export it as .srt",
    r"(\s*\[[a-z]+:.*\])*\s*\[[0-9]{2}:[0-9]{2}\.[0-9]+\]": "timed lyrics (LRC); export it as .srt",
    r"\s*SPEAKER \S+ [0-9] +[0-9.]+ +[0-9.]+ <NA>": f"an RTTM file of speaker turns; {_AS_TABLE}",
    r'\s*"<.+>"\s*\n\s+"': "Constraint Grammar output; export it as CoNLL-U",
    r"\s*(\S+\t[^\t\n,]+,.*\n)++EOS\b": "MeCab output; export it as CoNLL-U or word/TAG text",
    r"\s*LHD:\s*Partitur": "a BAS Partitur file; export it as a TextGrid",
    r"(?:\s*!.*\n)*+\s*\*\*[a-z]+\s": f"a Humdrum file; {_AS_TABLE}",
    r"(?:\s*%.*\n)*+\s*@(?i:relation)\s": "a Weka ARFF file; export it as CSV",
    r"[0-9]{2,}\r?\n(?:[^\s/]+\r?\n){0,50}(?:[^\s/]+/\w+\r?\n){2}": (
        "a Hunspell dictionary; give its words alone, one a line"
    ),
    r"\s*\\documentclass\b": "LaTeX source; save its text as plain text",
    r"\s*@\S.*\n[ACGTN]+\s*\n\+": "a FASTQ file; convert it to FASTA",
    r"\s*(#NEXUS|CLUSTAL |# STOCKHOLM|LOCUS {3})": (
        "an alignment or a GenBank record; export it as FASTA"
    ),
    r"\s*version https://git-lfs": "a Git LFS pointer to a file; download the file itself",
}


def of(file: FileSample) -> str | None:
    """Say what the file is and what to do, if it is of a kind that is not read."""
    return of_text(file.head) or of_binary(file)


def of_binary(file: FileSample) -> str | None:
    """Return a file's refusal, by its first bytes or its extension."""
    signed = (problem for start, problem in _SIGNATURES.items() if file.data.startswith(start))
    named = (problem for problem, kinds in _EXTENSIONS.items() if file.suffix in kinds.split())
    return next(signed, None) or next(named, None)


def of_text(head: str) -> str | None:
    """Return a file's refusal, by the opening of its text."""
    if _is_xml(head):
        known = (problem for mark, problem in _XML_KINDS.items() if re.search(mark, head))
        return next(known, f"XML in a format that is not known here; {_AS_TABLE}")
    return next((problem for start, problem in _OPENINGS.items() if re.match(start, head)), None)


def _is_xml(head: str) -> bool:
    """Tell whether the text is XML. Symbols such as <s> and </s> are not enough."""
    if not (start := _XML.match(head)):
        return False
    closed = set(_CLOSING_TAG.findall(head))
    return start[1] in ("?xml", "!DOCTYPE") or bool(start[2]) or bool(closed - {"s"})
