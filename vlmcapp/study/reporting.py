"""Keep a study's findings as sections of a report, with commands that give the same corpora
again."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace

from vlmcapp.corpus.by_options import options_for
from vlmcapp.corpus.steps import MergeCase, Pool
from vlmcapp.findings.finding import Finding
from vlmcapp.report.command_line import STUDY_FILE, arguments, reading_options
from vlmcapp.report.section import Subject, section
from vlmcapp.study.parts import ReportEntry, Setup, StudyCorpus


def subject(name: str, held: StudyCorpus) -> Subject:
    files = held.source.files
    if reading := held.source.reading:
        return Subject.of_reading(name, held.corpus, reading)._replace(files=files)
    return Subject(name, held.corpus, "Its files cannot be read by this release.", files)


def report_entry(finding: Finding, corpora: Mapping[str, StudyCorpus]) -> ReportEntry:
    """Make a finding into an entry of the report. The commands read the user's own files if those
    give these corpora. If not, they read copies that the study keeps, since the corpora themselves
    may be edited later."""
    copies, words = {}, _arguments_from_files(list(corpora.values()))
    if words is None:
        copies = {
            _copy_name(name, held): replace(held, setup=Setup(held.setup.settings))
            for name, held in corpora.items()
        }
        words = arguments([STUDY_FILE], [("corpus", name) for name in copies])
    return ReportEntry(
        section(finding, [subject(*item) for item in corpora.items()], words), copies
    )


def arguments_for(name: str, held: StudyCorpus) -> list[str]:
    """Return the command's arguments for a corpus as it stands."""
    return _arguments_from_files([held]) or arguments([STUDY_FILE], [("corpus", name)])


def _copy_name(name: str, held: StudyCorpus) -> str:
    coded = held.corpus.coded
    mark = coded.fingerprint + (coded.sampling_unit or "")
    return f"{name} #{hashlib.sha256(mark.encode()).hexdigest()[:6]}"


def _arguments_from_files(corpora: list[StudyCorpus]) -> list[str] | None:
    """Return the arguments that read these corpora from their files, if any do. A command reads two
    corpora from a file each, with the same options, and pools them alike."""
    options = []
    for held in corpora:
        source = held.source
        has_files = source.kind == "files" and source.reading
        if not has_files or (steps := options_for(source.corpus, held.corpus)) is None:
            return None
        options.append([*reading_options(source.used_options), *steps])
    names = [name for held in corpora for name, _ in held.source.files]
    if len(set(names)) < len(names):  # One folder cannot hold them.
        return None
    if len(corpora) > 1:
        by_counts = any(isinstance(step, Pool | MergeCase) for step in corpora[0].corpus.steps)
        if by_counts or options[0] != options[1] or len(names) != 2:
            return None
    return arguments(names, options[0])
