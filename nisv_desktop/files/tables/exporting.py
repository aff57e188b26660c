"""The antenna and location tables as CSV, with results, in a form that imports again."""

import json
from collections.abc import Iterator

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.files.tables.delimited import csv_bytes, number_text
from nisv_desktop.files.tables.headers import MEANINGS, TableKind
from nisv_desktop.model.location import PER_ANTENNA_KEYS, Location

Value = str | float | None

_ANTENNA_KEYS = (
    "id", "number", "operator", "antenna_type", "group", "mast", "panel", "band_mhz", "erp_w", "azimuth_deg",
    "mechanical_tilt_deg", "electrical_tilt_deg", "x_m", "y_m", "z_m", "length_m", "pattern", "adaptive", "sub_arrays",
    "correction_factor", "power_limiter", "erp_bounds_w", "hours_per_year", "indoor",
)  # fmt: skip
_RADAR_KEYS = ("pulse_width_us", "pulse_rate_hz", "scan_sector_deg", "scan_period_s", "aperture_m")
_LOCATION_KEYS = (
    "id", "kind", "description", "use", "x_m", "y_m", "z_m", "ground_z_m", "building_materials",
    "building_attenuation_db", "building_attenuation_reason", "barrier", "remark",
)  # fmt: skip


def antennas_csv(assessment: Assessment) -> bytes:
    """Returns the antennas as CSV, each with its share in the field at the worst OMEN of its installation."""
    shares: dict[str, list[Value]] = {}
    for result in assessment.installations:
        for place in result.worst_omen[:1]:
            pairs = zip(result.figures.source_ids, place.source_fields.tolist(), strict=True)
            shares |= {id_: [place.location.id, field] for id_, field in pairs}
    kinds = {installation.kind for installation in assessment.project.installations if installation.antennas}
    owner_keys = ("installation", "installation_kind")[: 2 if kinds - {"mobile"} else 1]
    keys = _ANTENNA_KEYS + (_RADAR_KEYS if "radar" in kinds else ())
    header = [*_headers("antennas", *owner_keys, *keys), "Result: worst OMEN", "Result: field there [V/m]"]
    rows = (
        [
            *(installation.id, installation.kind)[: len(owner_keys)],
            *(_value(getattr(antenna, key, None)) for key in keys),
            *shares.get(antenna.id, (None, None)),
        ]
        for installation in assessment.project.installations
        for antenna in installation.antennas
    )
    return csv_bytes([header, *rows])


def locations_csv(assessment: Assessment) -> bytes:
    """Returns the places as CSV, each with field and limit per installation, and its share of the exposure limit.

    The places that the search found follow the listed ones, and are marked in the last column.
    """
    header = list(_headers("locations", *_LOCATION_KEYS, "per_antenna"))
    for result in assessment.installations:
        names = (f"field [{result.unit}]", f"limit [{result.unit}]", "limits met")
        header += [f"Result {result.installation.id}: {name}" for name in names]
    header.append("Result: share of the exposure limit, all installations [%]")
    header.append("Result: found by the search")
    listed = {location.id for location in assessment.project.locations}
    # The user's own values, as a place in a building is assessed with that building's shell.
    places = (*assessment.project.locations, *(place for place in assessment.locations if place.id not in listed))
    rows = ([*_location_row(assessment, place), _value(place.id not in listed)] for place in places)
    return csv_bytes([header, *rows])


def _location_row(assessment: Assessment, location: Location) -> Iterator[Value]:
    for key in _LOCATION_KEYS:
        if key == "building_materials":
            yield " + ".join(material.replace("_", " ") for material in location.building_materials)
        else:
            yield location.kind.upper() if key == "kind" else _value(getattr(location, key))
    entries = location.model_dump(mode="json", include={key for key in PER_ANTENNA_KEYS if getattr(location, key)})
    yield json.dumps(entries, ensure_ascii=False) if entries else ""
    for result in assessment.installations:
        place = result.places_by_id.get(location.id)
        yield from (place.field, place.limit, _value(place.compliant)) if place else (None, None, None)
    ratio = assessment.exposure_ratios.get(location.id)
    yield None if ratio is None else 100 * ratio


def _headers(kind: TableKind, *keys: str) -> Iterator[str]:
    for key in keys:
        label = MEANINGS[kind][key].label
        suffix = " (negative down)" if "tilt" in key else " [m]" if key.endswith("_m") and "[" not in label else ""
        yield label + suffix


def _value(value: Value | tuple[float, float]) -> Value:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return value[0] if value[0] == value[1] else " ÷ ".join(map(number_text, value))
    return value
