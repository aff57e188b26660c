"""Opens a sheet's PDF by the project that it carries, or else by what it prints."""

from pathlib import Path

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.embedded_project import carries_project
from nisv_desktop.files.filed.importing.placing import Choices, Placed, is_blank, placed
from nisv_desktop.files.filed.importing.resuming import with_review
from nisv_desktop.files.filed.importing.review import Review, Status
from nisv_desktop.files.project_file import load_project
from nisv_desktop.model.project import ForecastYear, Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


def open_filed(path: Path, own: Project) -> Project | Review:
    """Returns the project in a PDF, or else the review of its pages for the project `own`. Raises `InputError`."""
    if carries_project(path):
        return load_project(path)
    return Review.of(path.name, read_bytes(path), joins=rules_joined(own))


def rules_joined(own: Project) -> ForecastYear | None:
    """Returns the rules under which a sheet's values will count in this project, or None if it brings its own."""
    return None if is_blank(own) else own.forecast


def taken(own: Project, source: Project | Review, choices: Choices) -> Placed:
    """Puts a sheet into a project, which also keeps what is still to be confirmed. Raises `InputError`."""
    if isinstance(source, Project):
        return placed(own, source, choices)
    source = source.joining(rules_joined(own))
    result = placed(own, source.required_project(), choices)
    project = with_review(result.project, source, result.placement)
    return Placed(project, result.placement, [*source.notes, *result.notes])


def import_filed(own: Project, path: Path, choices: Choices) -> tuple[Project, list[str]]:
    """Puts a filed sheet into a project, and returns that with a line for everything that needs saying."""
    source = open_filed(path, own)
    try:
        result = taken(own, source, choices)
    except InputError as error:
        raise error.located(file=path) from None
    counts = {"antennas": len(result.placement.antenna_ids), "places": len(result.placement.location_ids)}
    lines = [_("{name}: antennas: {antennas}, places: {places}").format(name=path.name, **counts), *result.notes]
    if isinstance(source, Review):
        lines += [item.line for item in source.items if item.status is not Status.READ]
        if source.open_items:
            note = _("Still to be confirmed: {count}. Until that is done in the window, the site cannot comply.")
            lines.append(note.format(count=len(source.open_items)))
    return result.project, lines
