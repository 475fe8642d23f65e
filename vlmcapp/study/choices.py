"""Write a setup's questions to a study file, and read them back. Only what differs from its default
is saved."""

import zipfile
from collections.abc import Mapping
from typing import Any

from vlmcapp.analyses.questions import QUESTIONS, Changes, Compare, RenewalTest
from vlmcapp.base.options import Files, Question

Json = dict[str, Any]


def write_questions(
    questions: Mapping[str, Question], folder: str, members: dict[str, bytes]
) -> Json:
    """Return the questions as data. Files go by name, and their contents into ``members``."""
    data: Json = {title: dict(questions[title].given) for title in sorted(questions)}
    for title, values in data.items():
        for name, value in values.items():
            if isinstance(value, Files):
                path = f"{folder}/{title}.{name}"
                members |= {f"{path}/{i}": content for i, (_, content) in enumerate(value)}
                values[name] = [file for file, _ in value]
    return data


def read_questions(data: Json, folder: str, archive: zipfile.ZipFile) -> dict[str, Question]:
    questions = {}
    for title, values in data.items():
        kind, given = QUESTIONS[title], dict(values)
        for name, value in values.items():
            if kind.options()[name].kind is Files:
                path = f"{folder}/{title}.{name}"
                given[name] = [(str(f), archive.read(f"{path}/{i}")) for i, f in enumerate(value)]
        questions[title] = kind(**given)
    return questions


def read_earlier_questions(entry: Json) -> dict[str, Question]:
    """Gather a corpus's choices from formats 1 to 3, where each had a key of its own."""
    questions = [
        RenewalTest(state=entry.get("states", ()), within=entry.get("within")),
        Compare(**entry.get("compare", {})),
        Changes(order=entry.get("order")),
    ]
    return {question.title: question for question in questions if question.given}
