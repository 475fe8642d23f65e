"""The numbers that released calls give. ``samples/numbers_COMMIT.json`` is the output of
``python -m tests.released COMMIT`` under that commit, and is never rewritten."""

import contextlib
import io
import json
import shlex
import sys
from pathlib import Path

from vlmcapp.cli import main

EXAMPLES = Path(__file__).resolve().parent.parent / "assets" / "examples"
_SAMPLED = "--engine mh --iterations 3000 --burn-in 100"
_FIRST = [
    f"{command} {preset}".strip()
    for preset in ("", "--preset recommended", "--preset paper-prior", "--preset paper-formula")
    for command in (
        "test european_like.txt --max-subsets 4 --forbid 4:4",
        f"test model2.txt --depth 4 --max-subsets 3 {_SAMPLED}",
        "tree model2.txt --depth 6 --top 2 --bic",
        f"tree model1.txt --depth 3 --top 2 {_SAMPLED}",
        "bootstrap model1.txt --state 0 --depth 3 --replicates 20",
        "compare model1.txt model2.txt --depth 3 --max-subsets 2",
    )
] + [
    "test model2.txt --depth 3 --max-subsets 5 --robustness",
    "test model1.txt --alpha 0.2 --branch-penalty 1 --score fresh --max-subsets 3",
]
_WORDS = "english_phonemes.dict --derive first=pattern:^. --where first=j --where first=k"
_SECOND = [
    "test european_like.txt --preset graded --max-subsets 4 --forbid 4:4 --robustness",
    f"test model2.txt --preset graded --depth 4 --max-subsets 3 {_SAMPLED}",
    "test model2.txt --depth 3 --max-subsets 2 --blocks 2",
    f"test {_WORDS} --preset graded --keep 8 --mark-ends --max-subsets 3",
    f"inspect {_WORDS} --replace '[AEIOU].=V' --merge-case --keep 6 --mark-ends",
    "tree european_like.txt --preset graded --top 2 --bic",
    "tree model2.txt --method context --depth 4",
    "tree model2.txt --method champions --depth 3 --preset graded",
    "tree model1.txt --method smc --depth 4 --state 0 --resamples 20",
    "bootstrap model1.txt --preset graded --state 0 --depth 3 --replicates 20",
    "compare model1.txt model2.txt --preset graded --depth 3 --max-subsets 2 --shuffles 99",
    "compare brazilian_like.txt european_like.txt --keep 3 --depth 2 --max-subsets 2",
    f"compare {_WORDS} --by first --keep 6 --shuffles 99",
    f"find {_WORDS} --pattern 'AH * $' --lines 3",
    f"find {_WORDS} --length 3 --lines 3",
    f"score {_WORDS} --by first --depth 2 --keep 9",
    "score brazilian_like.txt --on european_like.txt --keep 3 --mark-ends --blocks 2",
    "simulate model2 --sequences 2 --length 20 --seed 3",
]
_ALICE = "alice_phonemes.txt"
_BOTH = "brazilian_like.txt european_like.txt"
_THIRD = [
    f"test {_BOTH} --preset graded --depth 3 --max-subsets 3 --restitch --why",
    "test model2.txt --preset graded --depth 3 --max-subsets 3 --restitch 39 --within corpus",
    f"test {_WORDS} --preset graded --keep 8 --depth 3 --max-subsets 3",
    f"inspect {_WORDS} --drop AH --collapse-repeats --join first --keep 9",
    f"inspect {_WORDS} --only AH --only IY --only OW --blocks 2",
    "tree european_like.txt --preset graded --alike",
    f"classes {_WORDS} --count 3",
    f"segment {_ALICE} --gold",
    "changes model1.txt model2.txt --depth 3",
    f"changes {_BOTH} --depth 2 --order file",
    "long-range model1.txt --depth 3",
    "long-range european_like.txt --runs",
    "bootstrap model1.txt --preset graded --state 0 --depth 4 --replicates 20",
    f"compare {_BOTH} --by file --depth 3 --shuffles 99",
    f"find {_WORDS} --pattern 'K ...2 !AH' --by first --lines 2",
    f"score {_WORDS} --depth 3 --keep 9",
    "score model1.txt --derive n=pattern:[0-9]+$ --weight n --on model2.txt --against n --next",
]
CALLS = {"aac5f56": _FIRST, "88a0490": _SECOND, "d2829c4": _THIRD}


def leaves(value, path=""):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, f"{path}/{key}")
    else:
        yield path, value


def numbers(call):
    """A call's JSON by its path, but for the time, the sentences and the verdicts."""
    words = [
        str(EXAMPLES / word) if word.endswith((".txt", ".dict")) else word
        for word in shlex.split(call)
    ]
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main([*words, "--json"]) == 0
    answer = json.loads(printed.getvalue())
    if words[0] == "score":  # A number for every symbol would fill megabytes.
        answer["sequences"] = [
            each | {"surprisal": each["surprisal"][:9]} for each in answer["sequences"][:9]
        ]
    if words[0] == "segment":
        answer |= {key: answer[key][:30] for key in ("sequences", "lexicon")}
    skipped = {"seconds", "warnings", "verdict", "renewal", "evidence"}
    return {path: value for path, value in leaves(answer) if skipped.isdisjoint(path.split("/"))}


if __name__ == "__main__":
    lines = (f"{json.dumps(call)}: {json.dumps(numbers(call))}" for call in CALLS[sys.argv[1]])
    print("{", ",\n".join(lines), "}", sep="\n")
