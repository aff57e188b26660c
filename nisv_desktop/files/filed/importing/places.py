"""The places of Zusatzblatt 3a and 4a, with the attenuations and building shells that are stated for them."""

import math
from dataclasses import dataclass

from nisv_desktop.files.filed.importing.antennas import missing_antenna
from nisv_desktop.files.filed.importing.lookup import Lookup, ids_of
from nisv_desktop.files.filed.sheet import Key, Part
from nisv_desktop.files.tables.materials import read_materials
from nisv_desktop.model.coordinates import tidy
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location, Material, Shielding
from nisv_desktop.ordinance.forecast_rules import ForecastRules
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_SAME_DISTANCE_M = 0.15
_LONGEST_PANEL_M = 5
_RESULT_PARTS = {Part.OKA: Part.OKA_RESULT, Part.OMEN: Part.OMEN_RESULT}


@dataclass(frozen=True)
class PlaceSheet:
    """The supplementary sheet of one place."""

    id: str
    head: Lookup
    columns: dict[str, Lookup]
    """By the id of the antenna."""
    result: Lookup | None
    """What section 4 or 5 says about the place."""


def place_sheets(form: Lookup, antenna_ids: list[str]) -> list[PlaceSheet]:
    """Returns each place's sheet, and asks about a place in section 4 or 5 that has none."""
    heads, results = list(form.parts(*_RESULT_PARTS)), list(form.parts(*_RESULT_PARTS.values()))
    sheets = []
    for head, id_ in zip(heads, ids_of(heads), strict=True):
        own = (one for one in results if one.part is _RESULT_PARTS[head.part] and one.id in (head.id or id_, ""))
        if result := next(own, None):
            results.remove(result)
        sheets.append(PlaceSheet(id_, head, _by_antenna(head.columns(), antenna_ids), result))
    for result in results:
        result.ask(Key.FIELD, _("No supplementary sheet was found for this place. Add the place to the project."))
    return sheets


def _by_antenna(columns: list[Lookup], antenna_ids: list[str]) -> dict[str, Lookup]:
    """Matches columns to antennas by number. Where the numbers fail but the count is right, the order decides."""
    numbers = [column.id for column in columns]
    if len(columns) == len(antenna_ids) and sorted(numbers) != sorted(antenna_ids):
        numbers = antenna_ids
    matched: dict[str, Lookup] = {}
    for number, column in zip(numbers, columns, strict=True):
        if number in antenna_ids and number not in matched:
            matched[number] = column
        else:
            column.ask(Key.NUMBER, missing_antenna())
    return matched


def location_of(place: PlaceSheet, antennas: list[Antenna], rules: ForecastRules) -> Location | None:
    """Returns the place, or None if its position cannot be told. Those cells are then needed."""
    head = place.head
    z_m, position = head.number(Key.Z, Key.HEIGHT), _position_m(place, antennas)
    if z_m is None:
        head.need(Key.HEIGHT)
    if z_m is None or position is None:
        return None
    above_ground_m = head.number(Key.HEIGHT_ABOVE_GROUND)
    stated = {id_: pair for id_, column in place.columns.items() if (pair := _attenuations_db(column))}
    shells = {antenna.id: _shell(place.columns.get(antenna.id), rules) for antenna in antennas}
    general = next(iter(shells.values())) if len(set(shells.values())) == 1 else None
    shell = general or Shielding()
    return Location(
        id=place.id,
        kind="oka" if head.part is Part.OKA else "omen",
        description=head.text(Key.DESCRIPTION) or (place.result.text(Key.DESCRIPTION) if place.result else ""),
        use=head.label(Key.USE) or (place.result.label(Key.USE) if place.result else ""),
        x_m=position[0],
        y_m=position[1],
        z_m=z_m,
        ground_z_m=0 if above_ground_m is None else tidy(z_m - above_ground_m),
        building_materials=shell.materials,
        building_attenuation_db=shell.attenuation_db,
        shielding_by_antenna={} if general else shells,
        stated_attenuation_db=stated,
        barrier=any(part.value(Key.BARRIER) is True for part in (head, place.result) if part),
        remark=head.text(Key.REMARKS),
    )


def _position_m(place: PlaceSheet, antennas: list[Antenna]) -> tuple[float, float] | None:
    """Returns x and y. The official form prints neither, so they then follow from the nearest antenna."""
    head = place.head
    x_m, y_m = head.number(Key.X), head.number(Key.Y)
    if x_m is not None and y_m is not None:
        return x_m, y_m
    sightings = [
        (distance_m, math.radians(column.number(Key.PLACE_AZIMUTH) or 0), antenna, column)
        for antenna in antennas
        if (column := place.columns.get(antenna.id))
        and (distance_m := column.number(Key.HORIZONTAL_DISTANCE)) is not None
        and (distance_m == 0 or column.number(Key.PLACE_AZIMUTH) is not None)
    ]
    if not sightings:
        for key in (key for key, value in ((Key.X, x_m), (Key.Y, y_m)) if value is None):
            head.need(key)
        return None
    distance_m, azimuth, nearest, _column = min(sightings, key=lambda sighting: sighting[0])
    x_m, y_m = nearest.x_m + distance_m * math.sin(azimuth), nearest.y_m + distance_m * math.cos(azimuth)
    head.remarks.notes.append(_("Where the sheet prints no x and y, they follow from distance and azimuth."))
    for printed_m, _azimuth, antenna, column in sightings:
        if abs(math.hypot(x_m - antenna.x_m, y_m - antenna.y_m) - printed_m) > _SAME_DISTANCE_M:
            reason = _("The distances do not fit one position. The nearest antenna's is used: check where each stands.")
            column.ask(Key.HORIZONTAL_DISTANCE, reason)
            break
    return round(x_m, 3), round(y_m, 3)


def _attenuations_db(column: Lookup) -> tuple[float, float] | None:
    horizontal, vertical = column.number(Key.HORIZONTAL_ATTENUATION), column.number(Key.VERTICAL_ATTENUATION)
    if horizontal is not None and vertical is not None:
        return horizontal, vertical
    if (total := column.number(Key.TOTAL_ATTENUATION)) is None:
        column.ask(Key.TOTAL_ATTENUATION, _("No attenuation could be read, so none is assumed."))
        return None
    if vertical is not None:
        return tidy(max(total - vertical, 0)), min(vertical, total)
    return (total, 0) if horizontal is None else (min(horizontal, total), tidy(max(total - horizontal, 0)))


def _shell(column: Lookup | None, rules: ForecastRules) -> Shielding:
    """Returns the shell with the printed attenuation, whatever the material would allow."""
    if column is None:
        return Shielding()
    printed_db, materials = column.number(Key.BUILDING_ATTENUATION) or 0, _materials(column)
    is_usual = math.isclose(printed_db, rules.materials_db(materials), abs_tol=1e-9)
    return Shielding(materials=materials, attenuation_db=None if is_usual else printed_db)


def _materials(column: Lookup) -> tuple[Material, ...]:
    text = column.text(Key.MATERIAL).strip(" -–—")
    try:
        return tuple(read_materials(text))[:10] if text else ()
    except InputError:
        note = _("The material “{text}” is not known. Its printed attenuation is taken without it.")
        column.remarks.notes.append(note.format(text=text[:60]))
        return ()


def with_length(antenna: Antenna, places: list[PlaceSheet], locations: list[Location]) -> Antenna:
    """Gives an antenna the length that the sheet's height differences imply, where they run from its nearest point."""
    lengths_m = [
        location.z_m - abs(difference_m) - antenna.z_m
        for place, location in zip(places, locations, strict=True)
        if (column := place.columns.get(antenna.id))
        and (difference_m := column.number(Key.HEIGHT_DIFFERENCE)) is not None
    ]
    length_m = round(max(lengths_m, default=0), 2)
    return (
        antenna.replace(length_m=length_m)
        if antenna.length_m + _SAME_DISTANCE_M < length_m <= _LONGEST_PANEL_M
        else antenna
    )
