"""Several files into one project, without questions: whatever is assumed is told."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from nisv_desktop.files.patterns import read_pattern_file
from nisv_desktop.files.tables.choices import Choices, some_of
from nisv_desktop.files.tables.headers import KIND_NAMES, TableKind
from nisv_desktop.files.tables.importing import understand
from nisv_desktop.files.tables.source import read_table_file
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.antenna_edits import change_antennas
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


class Batch:
    """An import of several files in turn, which holds the project so far and the messages for the user."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.messages: list[str] = []
        self._pattern_ids: dict[str, str] = {}

    @property
    def _single_pattern(self) -> str | None:
        ids = set(self._pattern_ids.values())
        return ids.pop() if len(ids) == 1 else None

    def add_patterns(self, paths: Sequence[Path]) -> None:
        """Adds all patterns of these files. Tables can name one by its id or, if it is alone in a file, by that."""
        for path in paths:
            reading = read_pattern_file(path)
            try:
                ids = self._embed(reading.patterns)
            except InputError as error:
                raise error.located(file=path) from None
            self._pattern_ids |= zip((pattern.id for pattern in reading.patterns), ids, strict=True)
            # A member of an archive goes by its own name too.
            members = Counter(Path(pattern.sources[0]).stem for pattern in reading.patterns)
            for pattern, id_ in zip(reading.patterns, ids, strict=True):
                if members[(member := Path(pattern.sources[0])).stem] == 1:
                    self._pattern_ids = dict.fromkeys((member.name, member.stem), id_) | self._pattern_ids
            if len(ids) == 1:
                self._pattern_ids |= dict.fromkeys((path.name, path.stem, ids[0]), ids[0])
            self.messages.append(_("{file}: Patterns: {names}").format(file=path, names=some_of(ids)))
            self.messages += ["  " + _("Warning: {warning}").format(warning=warning) for warning in reading.warnings]

    def _embed(self, patterns: Sequence[Pattern]) -> list[str]:
        """Adds the patterns and returns their ids in the project, where a name may be taken by another pattern."""
        known = self.project.patterns_by_id
        ids = []
        for pattern in patterns:
            id_ = pattern.id if known.get(pattern.id) == pattern else project_edits.unused_name(pattern.id, known)
            known[id_] = pattern.replace(id=id_)
            ids.append(id_)
        self.project = self.project.replace(patterns=tuple(known.values()))
        return ids

    def add_tables(self, paths: Sequence[Path], kind: TableKind, choices: Choices, replacing: bool) -> None:
        """Adds the antennas or places of these tables. If `replacing`, the first table replaces the existing ones."""
        choices = replace(choices, kind=kind, pattern=self._single_pattern, pattern_names=self._pattern_ids)
        for index, path in enumerate(paths):
            result = understand(read_table_file(path), self.project, replace(choices, replace=replacing and not index))
            if (question := result.question) and result.error:
                options = (f"--answer {question.topic}={key} ({label})" for key, label in question.answers.items())
                cause = _("{question} Mend the table, or add: {options}")
                cause = cause.format(question=question.cause, options=" | ".join(options))
                raise InputError(cause, place=result.error.place, file=path)
            if result.project is None:
                raise result.error or AssertionError
            self.project = result.project
            self.messages.append(f"{path}: {_(KIND_NAMES[kind])}: {len(result.records)}")
            self.messages += [f"  {text}" for text in result.notes.texts()]
            if result.sign and result.sign.basis == "doubtful" and choices.downtilt is None:
                self.messages.append("  " + _("Settle the sign of the tilts with --downtilt negative or positive."))

    def serve_single_pattern(self) -> None:
        """Gives the imported pattern, if there is just one, to all antennas without one, earlier ones included."""
        bare = [antenna.id for antenna in self.project.antennas if antenna.pattern is None]
        if bare and (pattern := self._single_pattern):
            self.project = change_antennas(self.project, {id_: {"pattern": pattern} for id_ in bare})
            message = _("Assumed: the pattern “{name}” serves the antennas that had none ({ids})")
            self.messages.append(message.format(name=pattern, ids=some_of(bare)))
