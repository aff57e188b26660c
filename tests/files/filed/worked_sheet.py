"""Works out a whole sheet as an author would, with nothing but the form's formulas, and prints it as records."""

from math import atan2, degrees, hypot, sqrt
from random import Random

from nisv_desktop.files.filed.sheet import Bands, Block, Cell, FiledSheet, Key, Part, Span

BANDS = (((700, 900), 738, 37.35), ((1800, 2600), 1805, 58.42), ((3600,), 3400, 61))
PAGES = frozenset({0})


def number(value, decimals=0):
    raw = f"{value:.{decimals}f}"
    return Cell(raw, float(raw), decimals=decimals)


def span(low, high):
    return Cell(f"{low:+}" if low == high else f"{low:+} ÷ {high:+}", Span(low, high))


def text(value):
    return Cell(str(value), str(value))


def position(x, y, z):
    return {Key.X: number(x, 2), Key.Y: number(y, 2), Key.Z: number(z, 2)}


def worked_sheet(seed=0, cap_db=15, scanned=True, sectors=2, omens=2, misworked=None):
    """`misworked` maps a key to a factor by which the author gets it wrong at the last place, and then works on."""
    random = Random(seed)
    north = random.randrange(5, 100)
    antennas = []
    for sector in range(sectors):
        at = (random.uniform(-4, 4), random.uniform(-4, 4), random.uniform(12, 30))
        for bands, frequency, exposure_limit in (BANDS[0], random.choice(BANDS[1:])):
            mechanical, low, azimuth = random.randrange(-4, 5), random.randrange(-12, -1), north + 120 * sector
            n = len(antennas) + 1
            cells = position(*at) | {
                Key.NUMBER: text(n),
                Key.NAME: text(f"{sector + 1}SC{bands[0]}"),
                Key.BANDS: Cell("-".join(map(str, bands)), Bands(bands, len(bands) > 1)),
                Key.HEIGHT: number(at[2], 2),
                Key.ERP: number(10 * random.randrange(10, 250), 2),
                Key.AZIMUTH: span(azimuth, azimuth),
                Key.MECHANICAL_TILT: span(mechanical, mechanical),
                Key.ELECTRICAL_TILT: span(low, -2),
                Key.TOTAL_TILT: span(mechanical + low, mechanical - 2),
            }
            antennas.append((cells, at, frequency, exposure_limit))
    columns = tuple(cells for cells, *_ in antennas)
    erp90, direction = max(
        (one[Key.ERP].value + other[Key.ERP].value, one[Key.AZIMUTH].value.low)
        for one, other in zip(columns[::2], columns[1::2], strict=True)
    )
    form = {
        Key.EAST: number(2_600_000, 2),
        Key.NORTH: number(1_200_000, 2),
        Key.ALTITUDE: number(540, 2),
        Key.LEVEL_ZERO: number(540, 2),
        Key.SECTOR_FROM: number(direction),
        Key.SECTOR_TO: number(direction),
        Key.SECTOR_ERP: number(erp90, 2),
        Key.LIMIT: number(5),
        Key.OBJECTION_DISTANCE: number(14 * sqrt(erp90), 2),
        Key.STATED_OBJECTION_DISTANCE: number(14 * sqrt(erp90)),
    }
    group = {
        Key.DIRECTION: span(direction, direction),
        Key.ERP_90: number(erp90, 2),
        Key.FREQUENCY_FACTOR: number(2.1, 2),
        Key.PERIMETER: number(2.1 * sqrt(erp90), 2),
    }
    grouped = tuple({key: cells[key] for key in (Key.NAME, Key.ERP, Key.AZIMUTH)} for cells in columns)
    places = [
        _place(random, n, antennas, cap_db, (misworked or {}) if n == omens + 1 else {}) for n in range(1, omens + 2)
    ]
    blocks = (
        Block(Part.FORM, form),
        *(result for result, _working in places),
        Block(Part.GROUP, group, grouped),
        Block(Part.ANTENNAS, {}, columns),
        *(working for _result, working in places),
    )
    return FiledSheet(blocks, page_count=1, scanned_pages=PAGES if scanned else frozenset())


def _place(random, n, antennas, cap_db, misworked):
    is_oka = n == 1
    reach = 8 if is_oka else 90
    x, y, z = random.uniform(-reach, reach), random.uniform(-reach, reach), random.uniform(1.5, 11)
    columns, fields, shares = [], [], []
    for index, (cells, at, frequency, exposure_limit) in enumerate(antennas):
        wrong = misworked if index == 0 else {}
        across, rise = hypot(x - at[0], y - at[1]), z - at[2]
        distance = hypot(across, rise) * wrong.get(Key.DIRECT_DISTANCE, 1)
        azimuth, elevation = degrees(atan2(x - at[0], y - at[1])) % 360, degrees(atan2(rise, across))
        beam, tilts = cells[Key.AZIMUTH].value.low, cells[Key.TOTAL_TILT].value
        tilt = min(max(elevation, tilts.low), tilts.high)
        horizontal = random.uniform(0, 28 if index else 6)
        vertical = random.uniform(18, 26) if is_oka else random.uniform(1, 6)
        total = min(horizontal + vertical, cap_db) * wrong.get(Key.TOTAL_ATTENUATION, 1)
        wall = 0 if is_oka else random.choice((0, 0, 5, 15))
        field = 7 / distance * sqrt(cells[Key.ERP].value / 10 ** ((total + wall) / 10)) * wrong.get(Key.CONTRIBUTION, 1)
        fields.append(field)
        shares.append(field / exposure_limit)
        column = {key: cells[key] for key in (Key.NUMBER, Key.X, Key.Y, Key.Z, Key.NAME, Key.BANDS, Key.ERP)} | {
            Key.HORIZONTAL_DISTANCE: number(across, 1),
            Key.HEIGHT_DIFFERENCE: number(abs(rise), 2),
            Key.DIRECT_DISTANCE: number(distance, 1),
            Key.PLACE_AZIMUTH: number(azimuth),
            Key.PLACE_ELEVATION: number(elevation),
            Key.CRITICAL_AZIMUTH: number(beam),
            Key.CRITICAL_TILT: number(tilt),
            Key.HORIZONTAL_ANGLE: number((azimuth - beam + 180) % 360 - 180),
            Key.VERTICAL_ANGLE: number(elevation - tilt),
            Key.HORIZONTAL_ATTENUATION: number(horizontal, 1),
            Key.VERTICAL_ATTENUATION: number(vertical, 1),
            Key.TOTAL_ATTENUATION: number(total, 1),
            Key.ATTENUATION_FACTOR: number(10 ** (total / 10), 1),
            Key.CONTRIBUTION: number(field, 2),
        }
        if is_oka:
            column[Key.BANDS] = Cell(str(frequency), Bands((frequency,)))
            column[Key.EXPOSURE_LIMIT] = number(exposure_limit, 2)
        else:
            column |= {Key.BUILDING_ATTENUATION: number(wall, 1), Key.BUILDING_FACTOR: number(10 ** (wall / 10), 1)}
        columns.append(column)
    field = hypot(*fields) * misworked.get(Key.FIELD, 1)
    shared = {Key.NUMBER: text(n), Key.DESCRIPTION: text(f"Weg {n}"), Key.FIELD: number(field, 2)}
    if is_oka:
        shared[Key.EXHAUSTION] = number(100 * hypot(*shares), 1)
    verdict = {} if is_oka else {Key.LIMIT: number(5), Key.COMPLIES: Cell("ja" if field <= 5 else "nein", field <= 5)}
    own = shared | position(x, y, z) | {Key.HEIGHT: number(z, 2)}
    result = Block(Part.OKA_RESULT if is_oka else Part.OMEN_RESULT, shared | verdict)
    return result, Block(Part.OKA if is_oka else Part.OMEN, own, tuple(columns))
