"""From a table's lines to the project's antennas."""

import re
from collections.abc import Mapping, Sequence

from nisv_desktop.fields.antennas.generic_patterns import GENERIC_ANTENNAS
from nisv_desktop.files.tables.cells import Cells, Columns
from nisv_desktop.files.tables.choices import Choices, Downtilt
from nisv_desktop.files.tables.headers import in_every_language
from nisv_desktop.files.tables.numbering import unique_ids
from nisv_desktop.files.tables.positions import HEIGHT_KEYS, Locator
from nisv_desktop.files.tables.powers import POWER_KEYS, radiated_w
from nisv_desktop.files.tables.quantities import DEGREES, HERTZ, MEGAHERTZ, METRES, MICROSECONDS, SECONDS, SHARES
from nisv_desktop.files.tables.tilts import tilts
from nisv_desktop.files.tables.units import split_units
from nisv_desktop.files.values import (
    is_all_round,
    read_azimuths,
    read_band,
    read_flag,
    read_sorted_range,
    read_whole_number,
)
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.registry import KINDS, kind_name
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Installation, Project, antennas_of
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

NEEDED_KEYS = (("band_mhz",), POWER_KEYS, ("azimuth_deg",), HEIGHT_KEYS)
"""A table of antennas needs a column for one meaning of each of these."""

_WITH_ANTENNAS = [name for name, kind in KINDS.items() if kind.antenna]
_MOBILE_FROM_MHZ = 380
_RADAR_UNITS: dict[str, Mapping[str, float]] = {
    "pulse_width_us": MICROSECONDS,
    "pulse_rate_hz": HERTZ,
    "scan_sector_deg": DEGREES,
    "scan_period_s": SECONDS,
    "aperture_m": METRES,
}
_OF_ONE_PANEL = ("operator", "mast", "x_m", "y_m", "z_m", "length_m", "azimuth_deg", "mechanical_tilt_deg")
_NAMED_BAND = re.compile(r"[^\W\d].*\d{3}|[bn]\d|band", re.IGNORECASE)
_GENERIC_MARK = re.compile(r" \(g[eé]n[eé]r\w+\)$")


def with_antennas(
    project: Project, columns: Columns, choices: Choices, downtilt: Downtilt
) -> tuple[Project, list[Antenna]]:
    """Returns the project with the table's antennas in it, and those antennas."""
    for keys in NEEDED_KEYS:
        columns.require(*keys)
    lines = list(columns)
    stated = [_stated_kind(cells) for cells in lines]
    first = _default_owner(project, stated[0])
    owners = [choices.installation or cells.text("installation") or first for cells in lines]
    emptied = set(owners) if choices.replace else set()
    kept = [
        project_edits.holding(installation, ()) if installation.id in emptied else installation
        for installation in project.installations
    ]
    # An added antenna must not inherit what a location says about one of another variant.
    taken = {antenna.id for antenna in (antennas_of(kept) if choices.replace else project.antennas_of_all_variants)}
    wanted = [cells.text("id") or cells.text("running") for cells in lines]
    ids = unique_ids(wanted, taken, columns.notes)
    locator = Locator(
        columns, project.site, choices, is_first=not (antennas_of(kept) or project.locations), may_set_origin=True
    )
    patterns = _Patterns(project, choices)
    by_id = {installation.id: installation for installation in kept}
    antennas = []
    for cells, id_, owner, kind in zip(lines, ids, owners, stated, strict=True):
        if owner not in by_id:
            by_id[owner] = cells.record(KINDS[kind or "mobile"].record, {"id": owner, "kind": kind or "mobile"})
        type_ = KINDS[by_id[owner].kind].antenna or Antenna
        _check_kind(cells, by_id[owner], kind)
        antennas.append(cells.record(type_, _values(cells, id_, locator, downtilt, patterns.id_for(cells))))
        _check_tilt(cells, antennas[-1], project.patterns_by_id)
        if type_ is Antenna and antennas[-1].band_mhz[0] < _MOBILE_FROM_MHZ:
            cells.notes.warn(_("this is no mobile band; broadcast has a kind of installation of its own"), cells.place)
    if "panel" not in columns:
        antennas = _with_panels(antennas, owners, {antenna.panel for antenna in antennas_of(kept)}, columns)
    installations = tuple(_extended(holder, owners, antennas) for holder in by_id.values())
    if generic := [antenna.pattern() for antenna in GENERIC_ANTENNAS if antenna.id in patterns.to_embed]:
        project = project_edits.add_patterns(project, generic)
    return project_edits.with_installations(project.replace(site=locator.site), installations), antennas


def _with_panels(antennas: list[Antenna], owners: Sequence[str], taken: set[str], columns: Columns) -> list[Antenna]:
    """Gives a common panel to the different bands of one operator at the same spot and in the same direction."""
    alike: dict[tuple[object, ...], list[Antenna]] = {}
    for owner, antenna in zip(owners, antennas, strict=True):
        alike.setdefault((owner, *(getattr(antenna, key) for key in _OF_ONE_PANEL)), []).append(antenna)
    labels: dict[str, str] = {}
    for bands in alike.values():
        if 1 < len(bands) == len({band.band_mhz for band in bands}):
            labels |= dict.fromkeys((band.id for band in bands), project_edits.next_number([*taken, *labels.values()]))
    if labels:
        columns.notes.assume(_("bands at the same spot and in the same direction share a panel, and turn together"))
    return [antenna.replace(panel=labels[antenna.id]) if antenna.id in labels else antenna for antenna in antennas]


def _stated_kind(cells: Cells) -> str | None:
    """Returns the kind of installation that the line names or, by its pulse data, implies."""
    if not (text := cells.text("installation_kind")):
        return "radar" if any(map(cells.text, _RADAR_UNITS.keys() - {"aperture_m"})) else None
    if text.casefold() not in _WITH_ANTENNAS:
        message = _("“{text}” is not one of: {choices}").format(text=text[:80], choices=", ".join(_WITH_ANTENNAS))
        raise cells.refusal("installation_kind", message)
    return text.casefold()


def _default_owner(project: Project, kind: str | None) -> str:
    """Returns the id of the first installation of that kind, or a new id. Without a kind, mobile ones go first."""
    fitting = [
        installation
        for installation in project.installations
        if installation.kind in ([kind] if kind else _WITH_ANTENNAS)
    ]
    first = min(fitting, key=lambda installation: installation.kind != "mobile", default=None)
    return project_edits.next_installation_id(project) if first is None else first.id


def _check_kind(cells: Cells, owner: Installation, stated: str | None) -> None:
    names = {"id": owner.id, "kind": kind_name(owner.kind)}
    if stated not in (None, owner.kind):
        message = _("installation “{id}” ({kind}) cannot have an antenna of another kind")
        raise InputError(message.format(**names), place=cells.place)
    if stated is None and owner.kind != "mobile":
        cells.notes.assume(_("the antennas belong to installation “{id}” ({kind})").format(**names), cells.place)


def _check_tilt(cells: Cells, antenna: Antenna, patterns: Mapping[str, Pattern]) -> None:
    """Warns where a missing electrical tilt levels a pattern that was measured with one."""
    pattern = patterns.get(antenna.pattern or "")
    if pattern and pattern.electrical_tilt_deg and not any(map(cells.text, ("electrical_tilt_deg", "total_tilt"))):
        message = _("no electrical tilt is given, but the pattern “{name}” contains {tilt:g}°")
        cells.notes.warn(message.format(name=pattern.id, tilt=pattern.electrical_tilt_deg), cells.place)


def _extended(installation: Installation, owners: Sequence[str], antennas: Sequence[Antenna]) -> Installation:
    added = (antenna for owner, antenna in zip(owners, antennas, strict=True) if owner == installation.id)
    return project_edits.holding(installation, (*installation.antennas, *added))


def _values(cells: Cells, id_: str, locator: Locator, downtilt: Downtilt, pattern: str | None) -> dict[str, object]:
    factor, length_m = cells.number("correction_factor", SHARES), cells.number("length_m", METRES)
    x_m, y_m = locator.horizontal(cells)
    mechanical, electrical = tilts(cells, downtilt)
    band = cells.needed("band_mhz", _band_mhz(cells))
    return {
        "id": id_,
        **{key: cells.text(key) or None for key in ("number", "group", "mast", "panel", "operator", "antenna_type")},
        "band_mhz": sorted(band),
        "erp_w": radiated_w(cells, factor if factor and 0 < factor <= 1 else 1),
        "x_m": x_m,
        "y_m": y_m,
        "z_m": locator.heights(cells, length_m or 0)[0],
        "length_m": length_m,
        "azimuth_deg": cells.needed("azimuth_deg", _azimuths(cells)),
        "mechanical_tilt_deg": mechanical,
        "electrical_tilt_deg": electrical,
        "pattern": pattern,
        "adaptive": cells.plain("adaptive", read_flag),
        "indoor": cells.plain("indoor", read_flag),
        "power_limiter": cells.plain("power_limiter", _read_declaration),
        "sub_arrays": cells.plain("sub_arrays", read_whole_number),
        "correction_factor": factor,
        "erp_bounds_w": cells.span("erp_bounds_w", {"w": 1, "kw": 1000}, read_sorted_range),
        "hours_per_year": cells.plain("hours_per_year", lambda text: cells.figure(text, text, may_be_thousands=True)),
        **{key: cells.number(key, units) for key, units in _RADAR_UNITS.items()},
    }


def _band_mhz(cells: Cells) -> tuple[float, float] | None:
    # A name such as LTE800, or a list with a unit for each band, needs no unit from the header.
    if any(_NAMED_BAND.match(text) or len(split_units(text)[1]) > 1 for text, _header in cells.filled("band_mhz")):
        return cells.plain("band_mhz", read_band)
    return cells.span("band_mhz", MEGAHERTZ, read_band)


def _azimuths(cells: Cells) -> tuple[float, float] | None:
    ends = cells.span("azimuth_deg", DEGREES, read_azimuths)
    # The full circle has no unit, so a header in gon must not shorten it.
    return (0, 360) if any(map(is_all_round, (text for text, _header in cells.filled("azimuth_deg")))) else ends


def _read_declaration(text: str) -> bool | None:
    return None if text in in_every_language("not declared") else read_flag(text)


class _Patterns:
    def __init__(self, project: Project, choices: Choices) -> None:
        self._own, self._fallback = set(project.patterns_by_id), choices.pattern
        ids = [*(antenna.id for antenna in GENERIC_ANTENNAS), *project.patterns_by_id]
        self._exact = {**{id_: id_ for id_ in ids}, **choices.pattern_names}
        self._folded = {name.casefold(): id_ for name, id_ in self._exact.items()}
        self.to_embed: set[str] = set()

    def id_for(self, cells: Cells) -> str | None:
        """Returns the id of the line's pattern. The antenna's type names it only if there is no column for patterns."""
        name = cells.text("pattern" if "pattern" in cells.columns else "antenna_type")
        found = self._exact.get(name) or self._folded.get(_GENERIC_MARK.sub("", name).casefold()) or self._fallback
        if found is None:
            message = _("there is no pattern “{name}”, so no directional attenuation counts")
            unnamed = _("no pattern is named, so no directional attenuation counts")
            cells.notes.warn(message.format(name=name[:80]) if name else unnamed, cells.place)
        elif found == self._fallback and name.casefold() != found.casefold():
            message = _("the pattern “{name}” serves antennas that name no known one")
            cells.notes.assume(message.format(name=found), cells.place)
        if found and found not in self._own:
            self.to_embed.add(found)
        return found
