"""The entries of an antenna, and how typed values change the project."""

from collections.abc import Collection, Mapping
from typing import Any

from nisv_desktop.fields.antennas.generic_patterns import GENERIC_ANTENNAS
from nisv_desktop.model.antenna_type import AntennaType
from nisv_desktop.model.edits import antenna_edits, project_edits, sector_edits
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.entries import (
    AZIMUTH_RANGE,
    BAND,
    FLAG,
    NUMBER,
    OPEN_FLAG,
    RANGE,
    TEXT,
    WHOLE_NUMBER,
    Codec,
    Entry,
    optional,
)
from nisv_desktop.ui.toolkit.shared_entries import POSITION


def _pattern_names(project: Project) -> list[str]:
    return list(dict.fromkeys([*project.patterns_by_id, *(antenna.id for antenna in GENERIC_ANTENNAS)]))


_TILT_TIP = N_("A value or a permitted range such as -12 ÷ -2 (or -12..-2). Negative is downwards.")
PATTERN = optional(Codec(str, str.strip, "choice", choices=_pattern_names))

ANTENNA_ENTRIES = (
    Entry(
        "band_mhz",
        N_("Band"),
        BAND,
        "MHz",
        tip=N_("One band, or several such as 700-900. For broadcast and radar: the frequencies."),
        width=9,
    ),
    Entry(
        "erp_w",
        N_("ERP"),
        NUMBER,
        "W",
        tip=N_("In the reference operating mode, after any K_AA. For radar: during the pulse."),
        width=6,
    ),
    Entry(
        "azimuth_deg",
        N_("Azimuth"),
        AZIMUTH_RANGE,
        "°",
        tip=N_("Clockwise from north: a value, or a permitted range such as 350 ÷ 10."),
    ),
    Entry("mechanical_tilt_deg", N_("Mech. tilt"), RANGE, "°", N_("Mech."), _TILT_TIP, 7),
    Entry("electrical_tilt_deg", N_("Elec. tilt"), RANGE, "°", N_("Elec."), _TILT_TIP, 8),
    Entry("z_m", N_("Lower edge z"), NUMBER, "m", N_("z"), N_("The antenna's lower edge above Höhenkote 0."), 5),
    Entry("pattern", N_("Pattern"), PATTERN, tip=N_("Empty: no directional attenuation."), width=19),
    *POSITION,
    Entry("length_m", N_("Length"), NUMBER, "m", tip=N_("Of the panel; it counts for places above its lower edge.")),
    Entry("number", N_("Number"), TEXT, tip=N_("The operator's number for this antenna.")),
    Entry(
        "operator",
        N_("Operator"),
        TEXT,
        width=12,
        tip=N_("An empty cell stands for the site's only operator, if the form and the antennas name just one."),
    ),
    Entry(
        "antenna_type",
        N_("Type"),
        Codec(str, str.strip, "open_choice", choices=lambda project: [type_.id for type_ in project.antenna_types]),
        tip=N_("A type that the site already uses brings its length, pattern and sub-arrays."),
        width=19,
    ),
    Entry("group", N_("Group"), TEXT, tip=N_("All antennas on one mast or building form a group."), width=4),
    Entry("mast", N_("Mast"), TEXT, tip=N_("Antennas with the same mast are raised and moved together."), width=4),
    Entry(
        "panel", N_("Panel"), TEXT, tip=N_("Bands of one panel share position, azimuth and mechanical tilt."), width=4
    ),
    Entry("adaptive", N_("Adaptive"), FLAG),
    Entry("sub_arrays", N_("Sub-arrays"), optional(WHOLE_NUMBER)),
    Entry("correction_factor", N_("K_AA"), NUMBER, tip=N_("The correction factor that the ERP already contains.")),
    Entry("power_limiter", N_("Power limiter"), OPEN_FLAG, tip=N_("K_AA needs an automatic power limitation.")),
    Entry("hours_per_year", N_("Hours a year"), NUMBER, tip=N_("Below 800 hours, Annex 1 may not apply.")),
    Entry("indoor", N_("Indoor only"), FLAG, tip=N_("Inside a building, and serving that building alone.")),
)
_MOBILE_ONLY = {"group", "adaptive", "sub_arrays", "correction_factor", "power_limiter", "indoor"}


def _radar_entry(key: str, label: str, unit: str, short_label: str, tip: str) -> Entry:
    return Entry(key, label, optional(NUMBER), unit, short_label, tip, 6, lambda antenna: getattr(antenna, key, None))


_RADAR_ENTRIES = (
    _radar_entry("pulse_width_us", N_("Pulse width"), "µs", N_("Pulse"), N_("Empty: it transmits without pause.")),
    _radar_entry("pulse_rate_hz", N_("Pulse rate"), "Hz", N_("Rate"), N_("Pulses a second.")),
    _radar_entry(
        "scan_sector_deg",
        N_("Scan sector"),
        "°",
        N_("Scan"),
        N_("Centred on the azimuth: 360 for a full turn, 0 for a fixed beam. Empty: the beam may rest on any place."),
    ),
    _radar_entry("scan_period_s", N_("Duration of a scan"), "s", N_("Cycle"), N_("Of one complete scan cycle.")),
    _radar_entry(
        "aperture_m",
        N_("Aperture"),
        "m",
        "",
        N_("The reflector's largest dimension, for the near field. Empty: estimated from the pattern."),
    ),
)
ALL_ENTRIES = (
    *ANTENNA_ENTRIES[:2],
    *_RADAR_ENTRIES[:3],
    *ANTENNA_ENTRIES[2:7],
    _RADAR_ENTRIES[3],
    *ANTENNA_ENTRIES[7:],
)


def change_antennas(project: Project, changes_by_id: Mapping[str, Mapping[str, Any]]) -> Project:
    """Returns the project with new values for some antennas, given by antenna id and key.

    Choosing a generic pattern embeds it in the project. An unknown pattern raises `InputError`. Naming another of the
    project's types, or another band of its type, brings the type's values, except those that are given with it.
    """
    chosen = {changes.get("pattern") for changes in changes_by_id.values()} - {None} - project.patterns_by_id.keys()
    generic = [antenna for antenna in GENERIC_ANTENNAS if antenna.id in chosen]
    if unknown := chosen - {antenna.id for antenna in generic}:
        raise InputError(_("there is no pattern “{name}”; import it on the Patterns page").format(name=unknown.pop()))
    if generic:
        project = project_edits.add_patterns(project, [model.pattern() for model in generic])
    before = {antenna.id: antenna for antenna in project.antennas}
    project = antenna_edits.change_antennas(project, changes_by_id)
    for antenna_id, changes in changes_by_id.items():
        if type_ := _newly_applying(project, before[antenna_id], changes):
            project = sector_edits.give_type(project, type_, [antenna_id])
            project = antenna_edits.change_antennas(project, {antenna_id: {**changes, "antenna_type": type_.id}})
    return project


def _newly_applying(project: Project, old: Antenna, changes: Mapping[str, Any]) -> AntennaType | None:
    """Returns the type if the changes name another one, or move the antenna to another band of its own."""
    type_ = project.antenna_type(changes.get("antenna_type", old.antenna_type))
    if type_ is None or not type_.is_named(old.antenna_type):
        return type_
    band = type_.band_for(changes.get("band_mhz", old.band_mhz))
    return type_ if band not in (None, type_.band_for(old.band_mhz)) else None


def entries_for(kinds: Collection[str]) -> tuple[Entry, ...]:
    """Returns the antenna entries that mean something for any of these kinds of installation."""
    return tuple(
        entry
        for entry in ALL_ENTRIES
        if ("mobile" in kinds or entry.key not in _MOBILE_ONLY) and ("radar" in kinds or entry not in _RADAR_ENTRIES)
    )
