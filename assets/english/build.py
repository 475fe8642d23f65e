"""Make stress.tsv.gz from the CMU Pronouncing Dictionary: python build.py cmudict.dict"""

import gzip
import re
import sys
from pathlib import Path

shapes: dict[str, dict[str, None]] = {}
for line in Path(sys.argv[1]).read_text("utf-8").splitlines():
    word, phones = line.partition("#")[0].split(" ", 1)
    word, stresses = re.sub(r"\(\d\)$", "", word), re.sub(r"\D", "", phones)
    if stresses and re.fullmatch(r"[a-z]+('[a-z]+)*", word):
        # Of two primary stresses, the later is the main one.
        main = stresses.rfind("1") if "1" in stresses else max(0, stresses.find("2"))
        shapes.setdefault(word, {})[f"{len(stresses)}.{main}"] = None
text = "".join(f"{word}\t{' '.join(found)}\n" for word, found in sorted(shapes.items()))
Path(__file__).with_name("stress.tsv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
