"""Run a command's analysis, and give its result as text or as JSON."""

import time
from argparse import Namespace
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Protocol, TypeVar

from vlmcapp.base.errors import errors_prefixed_with
from vlmcapp.base.words import listed, paragraphs, warning_lines
from vlmcapp.cli import arguments, output
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.text import as_text
from vlmcapp.inference.settings import Settings, described

T = TypeVar("T")


class Answer(Protocol):
    def finding(self) -> Finding: ...

    def as_json(self) -> Json: ...


class Runner:
    """A runner reads the corpus that the options name, with its prohibitions.

    ``warnings`` are the corpus's, and a command may add its own.
    """

    def __init__(self, options: Namespace, given: arguments.InputCorpus | None = None):
        self.options, self.given = options, given or arguments.one_corpus(options)
        self.corpus, self.seconds = self.given.corpus, 0.0
        if given is None and (pairs := arguments.prohibitions(options, set(self.corpus.symbols))):
            with errors_prefixed_with(listed(options.files, 3)):
                self.corpus = self.corpus.forbid(*pairs)
        self.warnings = list(self.corpus.warnings)

    @cached_property
    def settings(self) -> Settings:
        return arguments.settings(self.options, self.given)

    def call(self, analysis: Callable[..., T], *more: Any, **named: Any) -> T:
        """Analyse the corpus. A refusal gets the files' names put before it."""
        with errors_prefixed_with(listed(self.options.files, 3)):
            return self.run_timed(analysis, self.corpus, *more, **named)

    def run_timed(self, work: Callable[..., T], *arguments: Any, **named: Any) -> T:
        """Show the progress of some work, and count its time."""
        began = time.perf_counter()
        with output.progress() as tick:
            result = work(*arguments, progress=tick, **named)
        self.seconds += time.perf_counter() - began
        return result

    def answer(self, result: Answer, settings: Settings | None = None) -> str:
        """Return a result as it was asked for, with the ``settings`` that it used, if any."""
        if self.options.json:
            return self.json(result.as_json(), settings)
        return self.text([result.finding()], output.heading(self.corpus, settings))

    def text(self, findings: Sequence[Finding], opening: str) -> str:
        return paragraphs(opening, *map(as_text, findings), warning_lines(self.warnings))

    def json(self, own: Json, settings: Settings | None = None) -> str:
        shared = {"settings": self.settings_json(settings)} if settings else {}
        warnings = [*self.warnings, *own.get("warnings", ())]
        return output.json_text({**shared, "seconds": self.seconds, **own, "warnings": warnings})

    def settings_json(self, settings: Settings) -> Json:
        return described(settings, self.corpus.coded.alphabet) | {"blocks": self.options.blocks}
