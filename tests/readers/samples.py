"""Small made-up files in each format."""

import io
import zipfile

import openpyxl


def conllu_row(number, form, tag):
    return "\t".join([str(number), form, form, tag, "_", "_", "0", "dep", "_", "_"]) + "\n"


CONLLU = (
    "# newdoc id = first\n# sent_id = s1\n# text = Gosto do pão.\n"
    + conllu_row(1, "Gosto", "VERB")
    + conllu_row("2-3", "do", "_")
    + conllu_row(2, "de", "ADP")
    + conllu_row(3, "o", "DET")
    + conllu_row("3.1", "bom", "ADJ")
    + conllu_row(4, "pão", "NOUN")
    + "\n# text = Não há ação.\n"
    + conllu_row(1, "Não", "ADV")
    + "\n# newdoc_id = second\n"
    + conllu_row(1, "Você", "PRON")
    + conllu_row(2, "vê", "VERB")
)


def textgrid(tiers, long=False):
    """Each tier is a name and labels, which share ten seconds equally."""

    def line(name, value):
        text = '"' + value.replace('"', '""') + '"' if isinstance(value, str) else value
        return f"    {name} = {text} \n" if long else f"{text}\n"

    out = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n'
    out += line("xmin", 0) + line("xmax", 10) + "tiers? " * long + "<exists>\n"
    out += line("size", len(tiers)) + "item []:\n" * long
    for number, (name, labels) in enumerate(tiers, 1):
        out += f"item [{number}]:\n" * long + line("class", "IntervalTier") + line("name", name)
        out += line("xmin", 0) + line("xmax", 10) + line("intervals: size", len(labels))
        for i, label in enumerate(labels):
            out += f"intervals [{i + 1}]:\n" * long + line("xmin", 10 * i / len(labels))
            out += line("xmax", 10 * (i + 1) / len(labels)) + line("text", label)
    return out


TEXTGRID = textgrid(
    [("words", ["mão", "", "tchá"]), ("phones", ["m", "ã", "", "", "t͡ʃ", "ã"])], long=True
)

ELAN = """<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT><TIME_ORDER>
<TIME_SLOT TIME_SLOT_ID="t1" TIME_VALUE="0"/><TIME_SLOT TIME_SLOT_ID="t2"/>
<TIME_SLOT TIME_SLOT_ID="t3" TIME_VALUE="900"/>
</TIME_ORDER>
<TIER TIER_ID="gloss" PARENT_REF="morphs">
<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="g2" ANNOTATION_REF="m2">
<ANNOTATION_VALUE>PL</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="g1" ANNOTATION_REF="m1">
<ANNOTATION_VALUE>N &amp; co</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
</TIER>
<TIER TIER_ID="words">
<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="w2" TIME_SLOT_REF1="t2" TIME_SLOT_REF2="t3">
<ANNOTATION_VALUE>mãos</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="w1" TIME_SLOT_REF1="t1" TIME_SLOT_REF2="t2">
<ANNOTATION_VALUE>as</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
</TIER>
<TIER TIER_ID="morphs" PARENT_REF="words">
<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="m2" ANNOTATION_REF="w2" PREVIOUS_ANNOTATION="m1">
<ANNOTATION_VALUE>s</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="m1" ANNOTATION_REF="w2">
<ANNOTATION_VALUE>mão</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>
</TIER></ANNOTATION_DOCUMENT>
"""

CHAT = """@UTF8
@Begin
@Participants:\tCHI Target_Child, MOT Mother
*CHI:\t<I want> [/] I want &-uh it's here . \x151_900\x15
%mor:\tpro|I v|want pro|it~cop|be
\tadv|here .
*MOT:\tyou want more ?
%mor:\tpro|you v|want ?
*CHI:\tundo xxx that .
%mor:\tun#v|do det|that .
@End
"""

FASTA = ">one first\nACGT\nAC\n\n>two\nGG--TA\n"

WIDE = "id,sex,t1,t2,t3,t4\np1,f,ã,é,ç,ã\np2,m,é,é,ã\np3,f,ç,ã,ç,é\n"
LONG = "text,position,word,tag\n" + "".join(
    f"{text},{i},{word},{tag}\n"
    for text, pairs in {"A": "não:ADV há:VERB ação:NOUN", "B": "você:PRON põe:VERB"}.items()
    for i, (word, tag) in enumerate((pair.split(":") for pair in pairs.split()), 1)
)
CELLS = "speaker,age,sequence\nJoão,31,C V C V\nInês,28,V C C V V\nZé,40,C V\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


ALL = {
    "a.conllu": CONLLU,
    "a.TextGrid": TEXTGRID,
    "a.eaf": ELAN,
    "a.cha": CHAT,
    "a.fasta": FASTA,
    "wide.csv": WIDE,
    "long.csv": LONG,
    "cells.csv": CELLS,
}
