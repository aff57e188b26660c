"""Patterns on their way from files into a project."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from nisv_desktop.fields.antennas.pattern_repair import PatternRepair
from nisv_desktop.files.pattern_library import read_patterns
from nisv_desktop.model.edits import antenna_edits, project_edits
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Wanted = Mapping[Path, Collection[str] | None]
"""Files, each with the ids to take from it, or None for all."""


@dataclass
class Candidate:
    """A pattern as it was read, and what the user has corrected so far."""

    read: Pattern
    warnings: tuple[str, ...]
    sense_disputed: bool
    """Whether the format leaves open which way round the horizontal angles run."""
    proposed: bool
    name: str
    mend: PatternRepair = field(default_factory=PatternRepair)

    def pattern(self) -> Pattern:
        """Returns the pattern with the user's repairs and under the chosen name."""
        return self.mend.applied(self.read).replace(id=self.name)


def read_candidates(wanted: Wanted, go_on: Callable[[], bool] = lambda: True) -> tuple[list[Candidate], list[str]]:
    """Returns the wanted patterns, and the cause for each file, or member of an archive, that gave none.

    Of a file with several patterns, none is proposed unless its id was asked for. Reading stops when `go_on` says no.
    """
    candidates, problems = [], []
    for path, ids in wanted.items():
        if not go_on():
            break
        try:
            reading = read_patterns(path)
            if missing := set(ids or ()) - {pattern.id for pattern in reading.patterns}:
                raise InputError(_("no longer holds the pattern “{name}”").format(name=min(missing)), file=path)
        except InputError as error:
            problems.append(str(error))
            continue
        problems += [f"{path}: {cause}" for cause in reading.unreadable]
        disputed, proposed = reading.sense_disputed, len(reading.patterns) == 1 or bool(ids)
        doubts = _by_pattern(reading.warnings, {pattern.id for pattern in reading.patterns})
        candidates += [
            Candidate(
                pattern,
                (*doubts.get("", ()), *doubts.get(pattern.id, ())),
                pattern.id in disputed,
                proposed,
                pattern.id,
            )
            for pattern in reading.patterns
            if ids is None or pattern.id in ids
        ]
    return candidates, problems


def _by_pattern(warnings: Sequence[str], ids: Collection[str]) -> dict[str, list[str]]:
    """Groups the warnings by the pattern id that they begin with. The others come under the empty id."""
    grouped: dict[str, list[str]] = {}
    for text in warnings:
        parts = text.split(": ")
        owners = (": ".join(parts[:length]) for length in range(1, len(parts)))
        owner = next((owner for owner in owners if owner in ids), "")
        grouped.setdefault(owner, []).append(text.removeprefix(f"{owner}: "))
    return grouped


def embedded(project: Project, patterns: Sequence[Pattern], antenna_ids: Collection[str] = ()) -> Project:
    """Returns the project with the patterns added, and the last of them given to these antennas.

    A pattern that the project already holds is not added again.
    """
    for pattern in patterns:
        if id_in(project, pattern) is None:
            project = project_edits.add_patterns(project, [pattern])
    if not antenna_ids:
        return project
    change = {"pattern": id_in(project, patterns[-1])}
    return antenna_edits.change_antennas(project, dict.fromkeys(antenna_ids, change))


def id_in(project: Project, pattern: Pattern) -> str | None:
    """Returns the id under which the project holds the pattern, or None. A name that was taken has a number added."""
    for other in project.patterns:
        is_namesake = other.id == pattern.id or other.id.startswith(f"{pattern.id} (")
        if is_namesake and other.model_copy(update={"id": pattern.id}) == pattern:
            return other.id
    return None
