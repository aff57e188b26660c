"""What Zusatzblatt 3a and 4a and sections 4 and 5 state twice."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import asin, atan2, cos, degrees, hypot, radians, sqrt

from nisv_desktop.fields.antennas.far_field import FIELD_CONSTANT
from nisv_desktop.files.filed.proof.evidence import REPEATED, Check, repetition, same
from nisv_desktop.files.filed.proof.figures import Figure, Interval, figure_of
from nisv_desktop.files.filed.proof.layout import FORM, Column, Layout
from nisv_desktop.files.filed.proof.rules import is_capped_sum
from nisv_desktop.files.filed.sheet import Key, Part
from nisv_desktop.ordinance.exposure_limits import MHZ, field_limit
from nisv_desktop.ordinance.kinds.mobile import downlink_mhz
from nisv_desktop.support.translation import N_

_GEOMETRY = N_("distances and angles follow from the coordinates")
_CRITICAL = N_("a critical direction lies within the antenna's range")
_ANGLE = N_("angle = direction of the place − critical direction")
_ATTENUATION = N_("total attenuation = horizontal + vertical, up to the cap")
_FACTOR = N_("a factor follows from its attenuation in dB")
_CONTRIBUTION = N_("a contribution follows from ERP, distance and attenuation")
_TOTAL = N_("the total follows from the contributions")
_EXPOSURE_LIMIT = N_("the exposure limit follows from the frequency")
_COMPLIES = N_("a limit is kept if the field does not exceed it")

_TURNED_TILT_ERROR_DEG = 0.3
"""How far tilt × cos(angle) may be from the exact turning of a tilted antenna's pattern."""


def place_checks(layout: Layout, cap_db: float | None) -> Iterator[Check]:
    """Yields the checks of every place's working and result. Without a cap, that of any year is allowed."""
    for place in layout.places:
        yield repetition(place(Key.HEIGHT), place(Key.Z))
        columns = layout.columns(place)
        for column in columns:
            antenna = layout.antenna_of.get(column, column)
            yield from _geometry_checks(layout, place, column, antenna)
            yield from _direction_checks(layout, column, antenna)
            yield from _field_checks(layout, column, antenna, cap_db)
        if columns:
            yield Check(_TOTAL, (place(Key.FIELD), *(column(Key.CONTRIBUTION) for column in columns)), _is_total)
            shares = [at for column in columns for at in column.at(Key.CONTRIBUTION, Key.EXPOSURE_LIMIT)]
            results = [result for result, own in layout.place_of.items() if own == place]
            stated = layout.first(*(part(Key.EXHAUSTION) for part in (place, *results)))
            yield Check(_TOTAL, (stated, *shares), _is_exhaustion)
    for result, place in layout.place_of.items():
        for key in (Key.FIELD, Key.EXHAUSTION, Key.X, Key.Y, Key.Z, Key.HEIGHT, Key.HEIGHT_ABOVE_GROUND):
            yield Check(REPEATED, (result(key), place(key)), same)
    for result in layout.blocks(Part.OMEN_RESULT):
        limit = layout.first(result(Key.LIMIT), FORM(Key.LIMIT))
        yield Check(_COMPLIES, (*result.at(Key.COMPLIES, Key.FIELD), limit), _is_verdict)


def _geometry_checks(layout: Layout, place: Column, column: Column, antenna: Column) -> Iterator[Check]:
    plan = (*place.at(Key.X, Key.Y), *(layout.first(antenna(key), column(key)) for key in (Key.X, Key.Y)))
    heights = tuple(layout.first(*part.at(Key.Z, Key.HEIGHT)) for part in (place, antenna))
    if figure_of(layout.cells(antenna).get(Key.LENGTH)):
        heights += (antenna(Key.LENGTH),)
    across, rise, direct = column.at(Key.HORIZONTAL_DISTANCE, Key.HEIGHT_DIFFERENCE, Key.DIRECT_DISTANCE)
    yield Check(_GEOMETRY, (across, *plan), _is_horizontal_distance)
    yield Check(_GEOMETRY, (column(Key.PLACE_AZIMUTH), *plan), _is_azimuth)
    yield Check(_GEOMETRY, (rise, *heights), _is_height_difference, heights[0])
    yield Check(_GEOMETRY, (direct, across, rise), _is_direct_distance)
    yield Check(_GEOMETRY, (column(Key.PLACE_ELEVATION), across, *heights), _is_elevation)


def _direction_checks(layout: Layout, column: Column, antenna: Column) -> Iterator[Check]:
    azimuth, tilt = column.at(Key.CRITICAL_AZIMUTH, Key.CRITICAL_TILT)
    yield Check(_CRITICAL, (azimuth, antenna(Key.AZIMUTH)), _is_within_azimuths, antenna(Key.AZIMUTH))
    tilts = antenna.at(Key.TOTAL_TILT, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT)
    across = figure_of(layout.cells(column).get(Key.HORIZONTAL_DISTANCE))
    # Straight below an antenna, the printed azimuth does not say on which side of it the place is taken to be.
    side = () if across and across.value == 0 else (column(Key.HORIZONTAL_ANGLE),)
    yield Check(_CRITICAL, (tilt, *tilts, *side), _is_within_tilts, is_loose=True)
    yield Check(_ANGLE, (*column.at(Key.HORIZONTAL_ANGLE, Key.PLACE_AZIMUTH), azimuth), _is_angle)
    yield Check(_ANGLE, (*column.at(Key.VERTICAL_ANGLE, Key.PLACE_ELEVATION), tilt), _is_angle)


def _field_checks(layout: Layout, column: Column, antenna: Column, cap_db: float | None) -> Iterator[Check]:
    total = column(Key.TOTAL_ATTENUATION)
    cuts = column.at(Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION)
    yield Check(_ATTENUATION, (total, *cuts), partial(is_capped_sum, cap_db))
    yield Check(_FACTOR, (column(Key.ATTENUATION_FACTOR), total), _is_factor)
    yield Check(_FACTOR, column.at(Key.BUILDING_FACTOR, Key.BUILDING_ATTENUATION), _is_factor)
    losses = (total, column(Key.BUILDING_ATTENUATION)) if Key.BUILDING_ATTENUATION in layout.cells(column) else (total,)
    erp = layout.first(column(Key.ERP), antenna(Key.ERP))
    yield Check(_CONTRIBUTION, (column(Key.CONTRIBUTION), erp, column(Key.DIRECT_DISTANCE), *losses), _is_contribution)
    bands = layout.first(column(Key.BANDS), antenna(Key.BANDS))
    yield Check(_EXPOSURE_LIMIT, (column(Key.EXPOSURE_LIMIT), bands), _is_exposure_limit)


def _root_of_squares(parts: Sequence[Interval]) -> Interval:
    sizes = [part.size() for part in parts]
    return Interval(hypot(*(size.low for size in sizes)), hypot(*(size.high for size in sizes)))


def _is_horizontal_distance(distance: Figure, x: Figure, y: Figure, from_x: Figure, from_y: Figure) -> bool:
    offsets = (x.interval.minus(from_x.interval), y.interval.minus(from_y.interval))
    return distance.interval.meets(_root_of_squares(offsets))


def _is_azimuth(azimuth: Figure, x: Figure, y: Figure, from_x: Figure, from_y: Figure) -> bool:
    east, north = x.value - from_x.value, y.value - from_y.value
    blur = hypot(x.rounding + from_x.rounding, y.rounding + from_y.rounding)
    if hypot(east, north) <= blur:  # Straight below an antenna, any azimuth is right.
        return True
    middle, spread = degrees(atan2(east, north)), degrees(asin(blur / hypot(east, north)))
    return azimuth.interval.meets_on_circle(Interval(middle - spread, middle + spread))


def _rise(z: Figure, from_z: Figure, length: Figure | None = None) -> Interval:
    """Returns the place's height above the nearest point of the panel, which is negative below it."""
    low, high = z.interval.minus(from_z.interval)
    shortest, longest = length.interval.size() if length and length.value else (0, 0)
    return Interval(min(low, max(0, low - longest)), min(high, max(0, high - shortest)))


def _is_height_difference(difference: Figure, *heights: Figure) -> bool:
    # Authors differ on its sign, which the elevation gives.
    return difference.interval.size().meets(_rise(*heights).size())


def _is_direct_distance(distance: Figure, across: Figure, rise: Figure) -> bool:
    return distance.interval.meets(_root_of_squares((across.interval, rise.interval)))


def _is_elevation(elevation: Figure, across: Figure, *heights: Figure) -> bool:
    corners = [degrees(atan2(rise, distance)) for rise in _rise(*heights) for distance in across.interval.size()]
    return elevation.interval.meets(Interval(min(corners), max(corners)))


def _is_within_azimuths(critical: Figure, azimuths: Figure) -> bool:
    return critical.is_direction and azimuths.is_direction and critical.interval.meets_on_circle(azimuths.arc)


def _is_within_tilts(
    critical: Figure, total: Figure, mechanical: Figure, electrical: Figure, angle: Figure | None = None
) -> bool:
    """Returns whether the direction lies in the total tilt, or in what is left of it to the side of the antenna."""
    if critical.interval.meets(Interval(min(total.numbers), max(total.numbers))):
        return True
    turned = [
        tilt * cos(radians(off)) for tilt in mechanical.numbers for off in (angle.interval if angle else (0, 180))
    ]
    low, high = min(turned) + min(electrical.numbers), max(turned) + max(electrical.numbers)
    return critical.interval.meets(Interval(low - _TURNED_TILT_ERROR_DEG, high + _TURNED_TILT_ERROR_DEG))


def _is_angle(angle: Figure, direction: Figure, critical: Figure) -> bool:
    # Some authors print the angle without a sign, or count it the other way.
    difference = direction.interval.minus(critical.interval)
    ways = (angle.interval, Interval(0, 0).minus(angle.interval))
    return angle.is_direction and direction.is_direction and any(map(difference.meets_on_circle, ways))


def _is_factor(factor: Figure, loss_db: Figure) -> bool:
    return factor.interval.meets(Interval(*(10 ** (db / 10) for db in loss_db.interval)))


def _is_contribution(field: Figure, erp: Figure, distance: Figure, *losses_db: Figure) -> bool:
    def field_at(watts: float, metres: float, loss_db: float) -> float:
        return float(FIELD_CONSTANT / metres * sqrt(max(watts, 0) / 10 ** (loss_db / 10)))

    least = field_at(erp.interval.low, distance.interval.high, sum(loss.interval.high for loss in losses_db))
    nearest = max(distance.interval.low, 1e-9)
    most = field_at(erp.interval.high, nearest, sum(loss.interval.low for loss in losses_db))
    return field.interval.meets(Interval(least, most))


def _is_total(total: Figure, *contributions: Figure) -> bool:
    return total.interval.meets(_root_of_squares([field.interval for field in contributions]))


def _is_exhaustion(percent: Figure, *fields_and_limits: Figure) -> bool:
    shares = [
        Interval(100 * field.interval.low / limit.interval.high, 100 * field.interval.high / limit.interval.low)
        for field, limit in zip(fields_and_limits[::2], fields_and_limits[1::2], strict=True)
    ]
    low, high = _root_of_squares(shares)
    # Some authors round the share up.
    return percent.interval.meets(Interval(low, high + percent.rounding))


def _is_exposure_limit(limit: Figure, bands: Figure) -> bool:
    """Returns whether it is the limit for the lowest band, by that band's name or by one of its frequencies."""
    lowest = min(bands.numbers)
    limits = [field_limit("E", megahertz * MHZ) for megahertz in (lowest, *downlink_mhz((lowest, lowest)))]
    return limit.interval.meets(Interval(min(limits), max(limits)))


def _is_verdict(complies: Figure, field: Figure, limit: Figure) -> bool:
    return field.interval.low <= limit.value if complies.value else field.interval.high > limit.value
