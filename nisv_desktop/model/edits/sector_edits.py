"""Sectors of a mobile base station, and the antenna types that they are built from."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nisv_desktop.model.antenna_type import AntennaType, TypeBand
from nisv_desktop.model.edits import antenna_edits
from nisv_desktop.model.edits.project_edits import add_installation, add_patterns, next_number
from nisv_desktop.model.edits.takeover import mobile_installations, operator_key
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Span = tuple[float, float]

_GIVEN_NUMBER = re.compile(r"S\d+-[\d.]+")


@dataclass(frozen=True)
class Column:
    """The bands that each new sector uses in one column, with their power and permitted electrical tilt."""

    band_mhz: Span
    erp_w: float
    electrical_tilt_deg: Span


@dataclass(frozen=True)
class NewSectors:
    """Panels of one type on one mast, one for each azimuth."""

    type: AntennaType
    azimuths_deg: Sequence[Span]
    z_m: float
    columns: Sequence[Column]
    mechanical_tilt_deg: Span = (0, 0)
    x_m: float = 0
    y_m: float = 0
    operator: str = ""


def add_sectors(project: Project, installation_id: str | None, new: NewSectors) -> Project:
    """Adds a panel for each azimuth, with a numbered antenna for each column, and copies the type into the project.

    They go to the named mobile installation, else to the last one, else to a new one. Raises `InputError`.
    """
    if not new.azimuths_deg or not new.columns:
        raise InputError(_("Enter an azimuth, and the ERP of at least one band."))
    if not mobile_installations(project):
        project = add_installation(project)
    mobiles = mobile_installations(project)
    owner = next((mobile for mobile in mobiles if mobile.id == installation_id), mobiles[-1])
    here = [antenna for antenna in owner.antennas if (antenna.x_m, antenna.y_m) == (new.x_m, new.y_m)]
    # A new mast joins the last group, as the larger group has the wider perimeter.
    group = next((antenna.group for antenna in (*here, *reversed(owner.antennas))), "1")
    mast = here[0].mast if here else next_number(antenna.mast for antenna in owner.antennas)
    shared = {key: getattr(new, key) for key in ("x_m", "y_m", "z_m", "mechanical_tilt_deg", "operator")}
    if len(here) == 1 and _is_blank(here[0]):
        project = antenna_edits.remove_antennas(project, [here[0].id])
    project = _with_copy(project, new.type)
    columns = []
    for column in new.columns:
        project, of_type = _values_of(project, new.type, column.band_mhz)
        columns.append({**shared, **vars(column), **of_type, "group": group, "mast": mast})
    first_id = int(antenna_edits.next_antenna_id(project))
    first_panel = int(next_number(antenna.panel for antenna in owner.antennas))
    panels = [
        {**column, "azimuth_deg": azimuth, "panel": str(panel)}
        for panel, azimuth in enumerate(new.azimuths_deg, start=first_panel)
        for column in columns
    ]
    added = [Antenna.checked({**values, "id": str(id_)}) for id_, values in enumerate(panels, start=first_id)]
    return numbered(antenna_edits.add_antennas(project, owner.id, added), [antenna.id for antenna in added])


def add_bands(project: Project, antenna_ids: Iterable[str]) -> Project:
    """Adds a column to each antenna's panel. On a panel of a known type, it is the first band that the panel lacks."""
    for antenna_id in antenna_ids:
        panel, new_id = antenna_edits.panel_of(project, antenna_id), antenna_edits.next_antenna_id(project)
        project = antenna_edits.add_bands(project, [antenna_id])
        if new_id in sector_numbers(project) and (type_ := project.antenna_type(panel[0].antenna_type)):
            used = [type_.band_for(antenna.band_mhz) for antenna in panel]
            if band := next((band for band in type_.bands if band not in used), None):
                project, values = _values_of(project, type_, band.band_mhz)
                values |= {"band_mhz": band.band_mhz, "electrical_tilt_deg": band.electrical_tilt_deg}
                project = antenna_edits.change_antenna(project, new_id, **values, correction_factor=1)
                project = numbered(project, [new_id])
    return project


def numbered(project: Project, antenna_ids: Collection[str]) -> Project:
    """Numbers these antennas by sector and lowest band, if they are of a known type. The user's own numbers stay."""
    sectors = sector_numbers(project)
    numbers = {
        antenna.id: {"number": f"S{sectors[antenna.id]}-{antenna.band_mhz[0]:g}"}
        for antenna in project.antennas
        if antenna.id in antenna_ids and antenna.id in sectors and project.antenna_type(antenna.antenna_type)
        if not antenna.number or _GIVEN_NUMBER.fullmatch(antenna.number)
    }
    return antenna_edits.change_antennas(project, numbers)


def add_next_sector(project: Project, installation_id: str | None) -> Project:
    """Adds a copy of the installation's last antenna, turned by 120° and numbered for its own sector."""
    added = antenna_edits.add_sector(project, installation_id)
    return numbered(added, {antenna.id for antenna in added.antennas} - {antenna.id for antenna in project.antennas})


def sector_numbers(project: Project) -> dict[str, int]:
    """Returns the sector of each mobile antenna by its id, counted from 1 for each installation and operator.

    A sector is all that an operator has on one mast with one azimuth.
    """
    numbers = {}
    for mobile in mobile_installations(project):
        by_operator: dict[str, dict[object, int]] = {}
        for antenna in mobile.antennas:
            known = by_operator.setdefault(operator_key(antenna.operator), {})
            key = antenna_edits.mast_key(antenna), antenna.azimuth_deg[0] % 360, antenna.azimuth_width_deg
            numbers[antenna.id] = known.setdefault(key, len(known) + 1)
    return numbers


def give_type(project: Project, type_: AntennaType, antenna_ids: Collection[str] = ()) -> Project:
    """Copies the type into the project, and gives these antennas its name, length, patterns and sub-arrays.

    If it replaces another copy, all antennas of that type follow. Tilts and powers stay. Raises `InputError`.
    """
    is_update = project.antenna_type(type_.id) not in (None, type_)
    project, changes = _with_copy(project, type_), {}
    for antenna in (antenna for mobile in mobile_installations(project) for antenna in mobile.antennas):
        if antenna.id in antenna_ids or (is_update and type_.is_named(antenna.antenna_type)):
            project, changes[antenna.id] = _values_of(project, type_, antenna.band_mhz)
    return antenna_edits.change_antennas(project, changes)


def remove_type(project: Project, name: str) -> Project:
    """Removes the project's copy of a type. Its antennas keep their values, and are no longer checked against it."""
    return project.replace(antenna_types=[type_ for type_ in project.antenna_types if not type_.is_named(name)])


def _with_copy(project: Project, type_: AntennaType) -> Project:
    if type_ in project.antenna_types:
        return project
    return project.replace(antenna_types=(*remove_type(project, type_.id).antenna_types, type_))


def _values_of(project: Project, type_: AntennaType, band_mhz: Span) -> tuple[Project, dict[str, Any]]:
    """Returns the project with the pattern for this band, and the values that an antenna takes from its type."""
    band = _band(type_, band_mhz)
    if _id_of(project, band.pattern) is None:
        project = add_patterns(project, [band.pattern])
    return project, {
        "antenna_type": type_.id,
        "length_m": type_.length_m,
        "pattern": _id_of(project, band.pattern),
        "adaptive": band.adaptive,
        "sub_arrays": band.sub_arrays,
    }


def _band(type_: AntennaType, band_mhz: Span) -> TypeBand:
    if band := type_.band_for(band_mhz):
        return band
    message = _("The type “{name}” has no envelope for {band} MHz.")
    raise InputError(message.format(name=type_.id, band="-".join(f"{edge:g}" for edge in dict.fromkeys(band_mhz))))


def _id_of(project: Project, pattern: Pattern) -> str | None:
    """Returns the name under which the project holds this very pattern, or None."""
    return next((own.id for own in project.patterns if vars(own) == {**vars(pattern), "id": own.id}), None)


def _is_blank(antenna: Antenna) -> bool:
    """Tells whether the antenna only holds the place of a mast that was clicked onto the plan."""
    usual = {key: getattr(antenna, key) for key in ("id", "group", "mast", "band_mhz", "x_m", "y_m", "z_m")}
    return antenna == Antenna(**usual, erp_w=0, azimuth_deg=(0, 0))
