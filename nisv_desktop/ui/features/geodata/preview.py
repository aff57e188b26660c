"""What an import would do, worked out off the window's thread."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from nisv_desktop.files.geodata.features import LayerKind, Progress
from nisv_desktop.files.geodata.importing import with_geodata
from nisv_desktop.files.geodata.ledger import LayerKey
from nisv_desktop.files.geodata.reading import Found, read_geodata
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


@dataclass(frozen=True)
class Choices:
    """What the user has entered in the import dialog."""

    paths: tuple[Path, ...]
    origin_m: Point | None
    altitude_m: float | None
    """The altitude of Höhenkote 0. None takes it from the data, if they need one."""
    radius_m: float
    kinds: Mapping[LayerKey, LayerKind]


@dataclass(frozen=True)
class Preview:
    """What the files hold, and what importing them would give."""

    found: Found
    project: Project | None = None
    """The project after the import. None if it cannot be done; the notes then say why."""
    notes: list[str] = field(default_factory=list)


def preview(project: Project, choices: Choices, progress: Progress) -> Preview:
    """Reads the files and tries the import on a copy of the project. Raises `InputError` if they cannot be read."""
    found = read_geodata(choices.paths, choices.origin_m, choices.radius_m, choices.kinds, progress)
    if choices.origin_m is None:
        ask = _("The project has no origin yet. Type the site's coordinates, or zoom in on the overview and click it.")
        return Preview(found, notes=[ask])
    east_m, north_m = choices.origin_m
    try:
        site = project.site.replace(east_m=east_m, north_m=north_m, altitude_m=choices.altitude_m)
        return Preview(found, *with_geodata(project.replace(site=site), found))
    except InputError as error:
        return Preview(found, notes=[_("Cannot be imported: {cause}.").format(cause=error)])
