"""What Zusatzblatt 1 and 2 and the main form state twice."""

from collections.abc import Iterator, Sequence
from math import sqrt

from nisv_desktop.files.filed.proof.evidence import Check, repetition, same
from nisv_desktop.files.filed.proof.figures import NOISE, Figure, Interval
from nisv_desktop.files.filed.proof.layout import FORM, Column, Layout
from nisv_desktop.files.filed.sheet import Key, Part
from nisv_desktop.ordinance.kinds.mobile import (
    SECTOR_DEG,
    class_of_edges,
    downlink_mhz,
    objection_distance_m,
)
from nisv_desktop.support.translation import N_

_TILT = N_("total tilt = mechanical + electrical tilt")
_CORRECTED = N_("ERP = maximum ERP × correction factor")
_SECTOR = N_("the cumulative ERP is the sum over the worst sector")
_BANDS = N_("the limit and the frequency factor follow from the bands")
_PERIMETER = N_("perimeter = F × √ERP90")
_OBJECTION = N_("objection distance = 70 / limit × √ERP")


def antenna_checks(layout: Layout) -> Iterator[Check]:
    """Yields the checks of the antennas' data, and of all that follows from them alone."""
    for antenna in layout.antennas:
        yield repetition(antenna(Key.HEIGHT), antenna(Key.Z))
        tilts = antenna.at(Key.TOTAL_TILT, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT)
        yield Check(_TILT, tilts, _tilts_add_up)
        yield Check(_CORRECTED, antenna.at(Key.ERP, Key.MAXIMUM_ERP, Key.CORRECTION_FACTOR), _is_corrected)
    for column, antenna in layout.antenna_of.items():
        yield from (repetition(column(key), antenna(key)) for key in (Key.X, Key.Y, Key.Z, Key.HEIGHT, Key.ERP))
        yield repetition(column(Key.AZIMUTH), antenna(Key.AZIMUTH), _same_directions)
        yield repetition(column(Key.BANDS), antenna(Key.BANDS), _same_bands)
    for group in layout.blocks(Part.GROUP):
        yield from _group_checks(layout, group)
    yield from _form_checks(layout)


def _group_checks(layout: Layout, group: Column) -> Iterator[Check]:
    yield Check(_PERIMETER, group.at(Key.PERIMETER, Key.FREQUENCY_FACTOR, Key.ERP_90), _is_perimeter)
    if columns := layout.columns(group):
        beams = [at for column in columns for at in column.at(Key.ERP, Key.AZIMUTH)]
        yield Check(_SECTOR, (group(Key.ERP_90), *beams), _is_worst_sector)
        yield Check(_SECTOR, (group(Key.DIRECTION), *beams), _points_into_worst_sector)
        bands = [at for column in columns for at in layout.antenna_of.get(column, column).at(Key.ERP, Key.BANDS)]
        yield Check(_BANDS, (group(Key.FREQUENCY_FACTOR), *bands), _is_frequency_factor)


def _form_checks(layout: Layout) -> Iterator[Check]:
    for distance in FORM.at(Key.OBJECTION_DISTANCE, Key.STATED_OBJECTION_DISTANCE):
        yield Check(_OBJECTION, (distance, *FORM.at(Key.LIMIT, Key.SECTOR_ERP)), _is_objection_distance)
    # Höhenkote 0 need not be the site's altitude, so only a scan gives cause to compare the two.
    level = layout.sheet.form.get(Key.LEVEL_ZERO)
    if level and level.page in layout.sheet.scanned_pages:
        yield repetition(FORM(Key.ALTITUDE), FORM(Key.LEVEL_ZERO))
    if layout.antennas:
        beams = [at for antenna in layout.antennas for at in antenna.at(Key.ERP, Key.AZIMUTH)]
        yield Check(_SECTOR, (FORM(Key.SECTOR_ERP), *beams), _is_worst_sector)
        yield Check(_SECTOR, (*FORM.at(Key.SECTOR_FROM, Key.SECTOR_TO), *beams), _bounds_worst_sector)
        bands = [at for antenna in layout.antennas for at in antenna.at(Key.ERP, Key.BANDS)]
        for part in (FORM, *layout.blocks(Part.OMEN, Part.OMEN_RESULT)):
            yield Check(_BANDS, (part(Key.LIMIT), *bands), _is_limit)


def _tilts_add_up(total: Figure, mechanical: Figure, electrical: Figure) -> bool:
    # Tilts are entered, not calculated, so their roundings do not add up.
    ends = tuple(end(mechanical.numbers) + end(electrical.numbers) for end in (min, max))
    return same(total, Figure(ends, max(mechanical.decimals, electrical.decimals)))


def _is_corrected(erp: Figure, maximum: Figure, factor: Figure) -> bool:
    rounding = min(factor.rounding, 0.005)
    low, high = maximum.interval
    return erp.interval.meets(Interval(low * (factor.value - rounding), high * (factor.value + rounding)))


def _same_directions(one: Figure, other: Figure) -> bool:
    allowed = max(one.rounding, other.rounding) + NOISE
    alike = all(abs((a - b + 180) % 360 - 180) <= allowed for a, b in zip(one.arc, other.arc, strict=True))
    return alike and one.is_direction and other.is_direction


def _same_bands(copy: Figure, original: Figure) -> bool:
    """Returns whether the bands are equal, or the copy is the one frequency of the lowest band that sheet 3a gives."""
    if len(copy.numbers) > 1:
        return same(copy, original)
    lowest = min(original.numbers)
    first, last = downlink_mhz((lowest, lowest))
    return copy.interval.meets(Interval(min(first, lowest), max(last, lowest)))


def _power_towards(directions: Interval, beams: Sequence[Figure]) -> float:
    """Returns the ERP of the antennas that can point into these directions. `beams` alternates ERP and azimuth."""
    pairs = zip(beams[::2], beams[1::2], strict=True)
    return sum(erp.value for erp, azimuth in pairs if azimuth.arc.meets_on_circle(directions))


def _worst_power(beams: Sequence[Figure]) -> float:
    starts = {azimuth.arc.high for azimuth in beams[1::2]}
    return max(_power_towards(Interval(start, start + SECTOR_DEG), beams) for start in starts)


def _is_worst_sector(total: Figure, *beams: Figure) -> bool:
    return abs(total.value - _worst_power(beams)) <= total.rounding + sum(erp.rounding for erp in beams[::2])


def _points_into_worst_sector(direction: Figure, *beams: Figure) -> bool:
    low, high = direction.arc
    spare = max(0, SECTOR_DEG - (high - low)) + direction.rounding
    return _power_towards(Interval(low - spare, high + spare), beams) >= _worst_power(beams) - NOISE


def _bounds_worst_sector(first: Figure, last: Figure, *beams: Figure) -> bool:
    sector = Figure((first.value, last.value)).arc.plus(Interval(-first.rounding, last.rounding))
    return _power_towards(sector, beams) >= _worst_power(beams) - NOISE


def _edges_mhz(powers_and_bands: Sequence[Figure]) -> list[float]:
    pairs = zip(powers_and_bands[::2], powers_and_bands[1::2], strict=True)
    return [edge for erp, bands in pairs if erp.value > 0 for edge in bands.numbers]


def _is_limit(limit: Figure, *powers_and_bands: Figure) -> bool:
    bands = class_of_edges(_edges_mhz(powers_and_bands))
    return bands is None or limit.value == bands.limit_v_per_m


def _is_frequency_factor(factor: Figure, *powers_and_bands: Figure) -> bool:
    bands = class_of_edges(_edges_mhz(powers_and_bands))
    return bands is None or same(factor, Figure((bands.frequency_factor,), 2))


def _is_perimeter(radius: Figure, factor: Figure, erp: Figure) -> bool:
    return radius.interval.meets(Interval(*(factor.value * sqrt(watts) for watts in erp.interval.size())))


def _is_objection_distance(distance: Figure, limit: Figure, erp: Figure) -> bool:
    low, high = (objection_distance_m(limit.value, watts) for watts in erp.interval.size())
    # Some authors round this distance up.
    return distance.interval.meets(Interval(low, high + distance.rounding))
