"""What changed between two issued revisions, or since one. Issued fields are those on record, never recalculated."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from nisv_desktop import __version__
from nisv_desktop.assessment.core.figures import own_workplaces
from nisv_desktop.assessment.core.results import Assessment, Verdict
from nisv_desktop.model.edits.revisions import inputs_of
from nisv_desktop.model.history import IssuedResult, Revision
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Part, Table, Text, Title, Tone
from nisv_desktop.report.core.cells import NOTHING, against_limit, date_text, entered, text_cell
from nisv_desktop.report.text.input_changes import InputChange, input_differences
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import _


@dataclass(frozen=True, eq=False)
class State:
    """A project's inputs and figures, as they were issued or as they are now."""

    label: str
    """The revision's label. It is empty for the present state."""
    project: Project
    program_version: str
    results: Mapping[str, IssuedResult]
    """The figures by installation id."""

    @classmethod
    def issued(cls, project: Project, revision: Revision) -> "State":
        """Returns one of the project's revisions. Raises `InputError` if its frozen inputs are damaged."""
        results = {result.installation: result for result in revision.results}
        inputs = inputs_of(project, revision)
        return cls(revision.label, inputs, revision.program_version, results)

    @classmethod
    def present(cls, assessment: Assessment) -> "State":
        """Returns the work in progress. Issuing lists the found places, so they count as listed here too."""
        project = assessment.project
        as_issued = project.model_copy(update={"locations": (*project.locations, *assessment.found)})
        results = {result.installation: result for result in results_to_issue(assessment)}
        return cls("", as_issued, __version__, results)

    @cached_property
    def locations(self) -> Mapping[str, Location]:
        """Returns its places by id."""
        return {location.id: location for location in self.project.locations}

    def field_cell(self, installation_id: str, location_id: str) -> Cell:
        """Returns an installation's field at a place, in red if it is above a limit that applied there."""
        result, location = self.results.get(installation_id), self.locations.get(location_id)
        if result is None or location_id not in result.fields:
            return Cell(NOTHING)
        is_free = location and (location.kind == "oka" or own_workplaces([installation_id], [location])[0])
        return against_limit(result.fields[location_id], None if is_free else result.limit, 2)


@dataclass(frozen=True, eq=False)
class Changes:
    """The way from one state to another."""

    earlier: State
    later: State

    @cached_property
    def inputs(self) -> Sequence[InputChange]:
        """Returns each difference in the program's version, the rules and the inputs."""
        versions = self.earlier.program_version, self.later.program_version
        program = [(_("Project"), _("Calculated with"), *versions)] if versions[0] != versions[1] else []
        return [*program, *input_differences(self.earlier.project, self.later.project)]

    def blocks(self, installation_ids: Sequence[str] | None = None) -> Iterator[Block]:
        """Yields the changed inputs, and then the fields of the named installations or of all."""
        if self.inputs:
            header = _("Object"), _("Item"), *self._headings
            yield Table(header, tuple(tuple(map(text_cell, line)) for line in self.inputs), (2, 3.2, 2.2, 2.2))
        else:
            yield Text(_("Rules, antennas, patterns and places are unchanged."))
        for id_ in installation_ids or {**self.later.results, **self.earlier.results}:
            yield Heading(_("Fields of installation {id}").format(id=id_))
            yield from self._outcome(id_)
            if (table := self._fields(id_)).rows:
                yield table
        note = _("This list does not decide whether a change is a modification in the sense of the ordinance.")
        yield Text(f"{_('Differences are taken before rounding.')} {note}", Tone.NOTE)

    @property
    def _headings(self) -> tuple[str, str]:
        if self.earlier.label and not self.later.label:
            return _("Before"), _("Now")
        first, second = (
            _("Revision {label}").format(label=state.label) if state.label else _("Now")
            for state in (self.earlier, self.later)
        )
        return first, second

    def _outcome(self, installation_id: str) -> Iterator[Text]:
        """Yields the verdict and the limit, where they have changed."""
        old, new = (state.results.get(installation_id) for state in (self.earlier, self.later))
        if old is None or new is None:
            return
        verdicts = [Verdict(result.verdict).label for result in (old, new)]
        limits = [entered(result.limit, 1, result.unit).text for result in (old, new)]
        for what, (before, after) in ((_("Verdict"), verdicts), (_("Installation limit value"), limits)):
            if before != after:
                wording = _("{what}: from “{before}” to “{after}”")
                yield Text(wording.format(what=what, before=before, after=after), Tone.STRONG)

    def _fields(self, installation_id: str) -> Table:
        states = self.earlier, self.later
        old, new = (state.results.get(installation_id) for state in states)
        before, now = old.fields if old else {}, new.fields if new else {}
        units = [next((result.unit for result in pair if result), "") for pair in ((old, new), (new, old))]
        rows = []
        for id_ in {**now, **before}:
            location = self.later.locations.get(id_) or self.earlier.locations.get(id_)
            about = text_cell(location.description if location else "") if id_ in now else Cell(_("removed"))
            is_comparable = id_ in now and id_ in before and units[0] == units[1]
            difference = Cell(now[id_] - before[id_], 2) if is_comparable else Cell(NOTHING)
            fields = (state.field_cell(installation_id, id_) for state in states)
            rows.append((Cell(place_name(location) if location else id_), about, *fields, difference))
        titles = zip((*self._headings, _("Difference")), (*units, units[1]), strict=True)
        header = _("Place"), _("Description"), *(f"{title} [{unit}]" for title, unit in titles)
        return Table(header, tuple(rows), (1.5, 3.6, 1.4, 1.4, 1.7))


def revision_name(revision: Revision) -> str:
    """Returns a name such as "Revision 2 of 01.03.2026"."""
    return _("Revision {label} of {date}").format(label=revision.label, date=date_text(revision.date))


def results_to_issue(assessment: Assessment) -> list[IssuedResult]:
    """Returns each installation's figures as a revision keeps them. They are checked only once it is made."""
    return [
        IssuedResult.model_construct(
            installation=result.installation.id,
            verdict=result.verdict.value,
            unit=result.unit,
            limit=result.limit,
            fields={place.location.id: float(place.field) for place in result.places},
        )
        for result in assessment.installations
    ]


def changes_since_latest(assessment: Assessment) -> Changes | None:
    """Returns the changes since the latest revision, or None before the first issue. Raises `InputError`."""
    project, revision = assessment.project, assessment.project.history.latest
    return Changes(State.issued(project, revision), State.present(assessment)) if revision else None


def changes_part(assessment: Assessment, installation_ids: Sequence[str] | None = None) -> Part | None:
    """Returns the part that lists the changes since the latest revision, or None before the first issue.

    The fields are those of the named installations, or of all.
    """
    changes, revision = changes_since_latest(assessment), assessment.project.history.latest
    if changes is None or revision is None:
        return None
    subtitle = _("Compared with revision {label} of {date}").format(label=revision.label, date=date_text(revision.date))
    opening = Title(_("Changes since the last issued sheet"), subtitle), Heading(_("Rules and inputs"))
    return Part(_("Changes"), (*opening, *changes.blocks(installation_ids)))
