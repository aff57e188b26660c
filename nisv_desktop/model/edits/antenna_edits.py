"""Edits of antennas. Columns of one installation with the same mast or panel label move and turn together."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from nisv_desktop.model.edits.project_edits import (
    acknowledgements_following,
    add_installation,
    can_hold_antennas,
    change_installation,
    holding,
    next_number,
    with_installations,
)
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import RadioAntenna
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.model.location import PER_ANTENNA_KEYS, Location
from nisv_desktop.model.project import Installation, Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_POSITION = ("x_m", "y_m", "z_m")
_OF_THE_PANEL = ("azimuth_deg", "mechanical_tilt_deg", "length_m")
_USUAL_BANDS_MHZ = ((700, 900), (1400, 2600), (3600, 3600))
_SECTOR_STEP_DEG = 120
_DIGITS = 9  # Keeps 24.8 + 0.1 from becoming 24.900000000000002 in the file.


def next_antenna_id(project: Project) -> str:
    """Returns an id that no variant uses, so that it inherits nothing that a location says of an earlier antenna."""
    return next_number(antenna.id for antenna in project.antennas_of_all_variants)


def add_antennas(project: Project, installation_id: str, antennas: Iterable[Antenna]) -> Project:
    """Appends the antennas to an installation, which must be of their kind."""
    added = tuple(antennas)
    return change_installation(project, installation_id, lambda owner: holding(owner, owner.antennas + added))


def remove_antennas(project: Project, antenna_ids: Collection[str]) -> Project:
    """Removes the antennas from the active variant, and what locations say of them once no variant has them."""
    installations = (
        holding(installation, (antenna for antenna in installation.antennas if antenna.id not in antenna_ids))
        for installation in project.installations
    )
    return with_installations(project, tuple(installations))


def change_antenna(project: Project, antenna_id: str, **changes: Any) -> Project:
    """Changes an antenna. The other bands of its panel follow in position, azimuth, mechanical tilt and length."""
    old = next(antenna for antenna in project.antennas if antenna.id == antenna_id)
    new = old.replace(**changes)
    shift = {key: getattr(new, key) - getattr(old, key) for key in _POSITION if key in changes}
    shared = {key: getattr(new, key) for key in _OF_THE_PANEL if key in changes}
    mates = panel_of(project, antenna_id) if shift or shared else []
    changed = {mate.id: mate.replace(**shared, **_shifted(mate, shift)) for mate in mates}
    edited = _with_antennas(project, {**changed, antenna_id: new})
    return edited if new.id == antenna_id else _following_new_id(project, edited, antenna_id, new.id)


def change_antennas(project: Project, changes_by_id: Mapping[str, Mapping[str, Any]]) -> Project:
    """Changes several antennas. Each ends with exactly its values, even where a panel's bands get different ones."""
    for antenna_id, changes in changes_by_id.items():
        project = change_antenna(project, antenna_id, **changes)
    if len(changes_by_id) < 2:
        return project
    named = (antenna for antenna in project.antennas if antenna.id in changes_by_id)
    return _with_antennas(project, {antenna.id: antenna.replace(**changes_by_id[antenna.id]) for antenna in named})


def with_powers(project: Project, erp_w: Mapping[str, float]) -> Project:
    """Sets the ERP of the antennas that are named by id."""
    changed = (antenna for antenna in project.antennas if erp_w.get(antenna.id, antenna.erp_w) != antenna.erp_w)
    return _with_antennas(project, {antenna.id: antenna.replace(erp_w=erp_w[antenna.id]) for antenna in changed})


def add_sector(project: Project, installation_id: str | None) -> Project:
    """Adds a copy of the installation's last antenna, turned by 120°, or its first one.

    Without an installation, one is added.
    """
    project, installation = _installation(project, installation_id)
    if installation.antennas:
        project = duplicate_antennas(project, [installation.antennas[-1].id])
        return turn_antennas(project, [_installation(project, installation.id)[1].antennas[-1].id], _SECTOR_STEP_DEG)
    return add_antennas(project, installation.id, [_first_antenna(project, installation)])


def add_mast(project: Project, installation_id: str | None, x_m: float, y_m: float) -> Project:
    """Adds a mast with one antenna. It joins the last group, as the larger group has the wider perimeter."""
    project, installation = _installation(project, installation_id)
    mast = next_number(antenna.mast for antenna in installation.antennas)
    group = installation.antennas[-1].group if installation.antennas else "1"
    antenna = _first_antenna(project, installation).replace(x_m=x_m, y_m=y_m, mast=mast, group=group)
    return add_antennas(project, installation.id, [antenna])


def add_bands(project: Project, antenna_ids: Iterable[str]) -> Project:
    """Adds a further column to each antenna's panel, in the next higher band and as yet without a pattern."""
    for antenna_id in antenna_ids:
        antenna, siblings = _with_siblings(project, antenna_id)
        antenna = antenna.replace(panel=antenna.panel or next_number(sibling.panel for sibling in siblings))
        usual = () if isinstance(antenna, RadioAntenna) else _USUAL_BANDS_MHZ
        band = next((band for band in usual if band[0] > antenna.band_mhz[1]), antenna.band_mhz)
        added = antenna.replace(id=next_antenna_id(project), number="", band_mhz=band, pattern=None)
        project = add_antennas(_with_antennas(project, {antenna_id: antenna}), _owner(project, antenna_id).id, [added])
    return project


def duplicate_antennas(project: Project, antenna_ids: Iterable[str]) -> Project:
    """Copies the antennas. A panel's copied bands share a new panel, so turning them leaves the originals alone."""
    new_panels: dict[tuple[str, str, str], str] = {}
    for antenna_id in antenna_ids:
        antenna, siblings = _with_siblings(project, antenna_id)
        owner = _owner(project, antenna_id).id
        unused = next_number(sibling.panel for sibling in siblings)
        panel = antenna.panel and new_panels.setdefault((owner, antenna.mast, antenna.panel), unused)
        project = add_antennas(project, owner, [antenna.replace(id=next_antenna_id(project), panel=panel)])
    return project


def transfer_antenna(project: Project, antenna_id: str, installation_id: str) -> Project:
    """Hands an antenna over to another installation, with its id and position unchanged."""
    if all(installation.id != installation_id for installation in project.installations):
        raise InputError(_("there is no installation “{id}”").format(id=installation_id))
    if _owner(project, antenna_id).id == installation_id:
        return project
    antenna, _siblings = _with_siblings(project, antenna_id)

    def after(installation: Installation) -> Installation:
        kept = tuple(antenna for antenna in installation.antennas if antenna.id != antenna_id)
        return holding(installation, (*kept, antenna) if installation.id == installation_id else kept)

    return with_installations(project, tuple(map(after, project.installations)))


def move_antennas(
    project: Project, antenna_ids: Collection[str], east_m: float = 0, north_m: float = 0, up_m: float = 0
) -> Project:
    """Shifts exactly these antennas; the other bands of their panels do not follow."""
    shift = dict(zip(_POSITION, (east_m, north_m, up_m), strict=True))
    moved = (antenna.replace(**_shifted(antenna, shift)) for antenna in project.antennas if antenna.id in antenna_ids)
    return _with_antennas(project, {antenna.id: antenna for antenna in moved})


def turn_antennas(project: Project, antenna_ids: Collection[str], clockwise_deg: float) -> Project:
    """Turns the azimuth range of exactly these antennas. A full circle stays as it is."""

    def turned(antenna: Antenna) -> Antenna:
        if antenna.azimuth_width_deg == 360:
            return antenna
        return antenna.replace(azimuth_deg=[round(end + clockwise_deg, _DIGITS) % 360 for end in antenna.azimuth_deg])

    changed = {antenna.id: turned(antenna) for antenna in project.antennas if antenna.id in antenna_ids}
    return _with_antennas(project, changed)


def panel_of(project: Project, antenna_id: str) -> list[Antenna]:
    """Returns the antenna and the other bands of its panel. A panel's label counts on its mast only."""
    antenna, siblings = _with_siblings(project, antenna_id)
    if not antenna.panel:
        return [antenna]
    return [sibling for sibling in siblings if (sibling.mast, sibling.panel) == (antenna.mast, antenna.panel)]


def mast_of(project: Project, antenna_id: str) -> list[Antenna]:
    """Returns all antennas on this one's mast: those with its label or, without labels, those at its spot."""
    antenna, siblings = _with_siblings(project, antenna_id)
    on_mast = [sibling for sibling in siblings if mast_key(sibling) == mast_key(antenna)]
    panels = {(mate.mast, mate.panel) for mate in on_mast if mate.panel}
    return [sibling for sibling in siblings if sibling in on_mast or (sibling.mast, sibling.panel) in panels]


def mast_key(antenna: Antenna) -> str | tuple[float, float]:
    """Returns what the antennas of one mast share: its label or, without one, their x and y."""
    return antenna.mast or (antenna.x_m, antenna.y_m)


def _following_new_id(before: Project, edited: Project, old_id: str, new_id: str) -> Project:
    """Moves what locations say of the antenna to its new id: without its own shell it would take a stronger one."""

    def following(was: Location, now: Location) -> Location:
        entries = {key: {a: b for a, b in getattr(now, key).items() if a != new_id} for key in PER_ANTENNA_KEYS}
        for key in PER_ANTENNA_KEYS:
            if old_id in getattr(was, key):
                entries[key][new_id] = getattr(was, key)[old_id]
        return now.replace(**entries)

    locations = tuple(map(following, before.locations, edited.locations))
    followed = acknowledgements_following(before, "antenna", {old_id: new_id})
    return edited.replace(
        locations=locations, acknowledgements=followed.acknowledgements, declarations=followed.declarations
    )


def _with_siblings(project: Project, antenna_id: str) -> tuple[Antenna, tuple[Antenna, ...]]:
    siblings = _owner(project, antenna_id).antennas
    return next(sibling for sibling in siblings if sibling.id == antenna_id), siblings


def _owner(project: Project, antenna_id: str) -> Installation:
    return next(
        installation
        for installation in project.installations
        if any(antenna.id == antenna_id for antenna in installation.antennas)
    )


def _installation(project: Project, installation_id: str | None) -> tuple[Project, Installation]:
    """Returns the named installation if it can have antennas, else the last that can, else a new one."""
    fitting = [installation for installation in project.installations if can_hold_antennas(installation)]
    if installation_id is None or not fitting:
        project = add_installation(project)
        return project, project.installations[-1]
    return project, next((holder for holder in fitting if holder.id == installation_id), fitting[-1])


def _first_antenna(project: Project, installation: Installation) -> Antenna:
    """Returns a default antenna at 0 W, so that nothing complies before a power is entered."""
    usual = {"id": next_antenna_id(project), "erp_w": 0, "z_m": 20, "azimuth_deg": (0, 0)}
    kind = KINDS[installation.kind]
    assert kind.antenna is not None
    return kind.antenna.checked({**usual, "band_mhz": kind.first_band_mhz})


def _shifted(antenna: Antenna, shift: dict[str, float]) -> dict[str, float]:
    return {key: round(getattr(antenna, key) + by, _DIGITS) for key, by in shift.items() if by}


def _with_antennas(project: Project, changed: dict[str, Antenna]) -> Project:
    installations = (
        holding(installation, (changed.get(antenna.id, antenna) for antenna in installation.antennas))
        for installation in project.installations
    )
    return with_installations(project, tuple(installations))
