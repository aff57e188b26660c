"""The antennas of Zusatzblatt 2, in the groups of Zusatzblatt 1."""

from itertools import product
from operator import ne

from nisv_desktop.files.filed.importing.lookup import Lookup, ids_of
from nisv_desktop.files.filed.sheet import Key, Part
from nisv_desktop.model.coordinates import tidy
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.support.translation import _

Range = tuple[float, float]
_ANY_TILT = (-90.0, 90.0)


def antennas_in(form: Lookup) -> list[Antenna]:
    """Returns the antennas. One that lacks its power, band or height is left out, and that cell is needed."""
    columns = [column for block in form.parts(Part.ANTENNAS) for column in block.columns()]
    has_positions = any(Key.X in column.cells for column in columns)
    made = (
        _antenna(column, id_, group, has_positions)
        for column, id_, group in zip(columns, ids_of(columns), _groups(form, columns), strict=True)
    )
    return [antenna for antenna in made if antenna is not None]


def groups_in(form: Lookup) -> dict[str, Lookup]:
    """Returns each Zusatzblatt 1 by the id of its group."""
    blocks = list(form.parts(Part.GROUP))
    return dict(zip(ids_of(blocks), blocks, strict=True))


def _groups(form: Lookup, columns: list[Lookup]) -> list[str]:
    """Finds each antenna's group by the column of Zusatzblatt 1 that is most like its own."""
    groups = groups_in(form)
    listed = [(id_, column) for id_, group in groups.items() for column in group.columns()]
    keys = (Key.NUMBER, Key.NAME, Key.OPERATOR, Key.ERP, Key.AZIMUTH)
    own, others = ([[one.value(key) for key in keys] for one in side] for side in (columns, [c for _id, c in listed]))
    pairs = product(range(len(own)), range(len(others)))
    found, unmatched = dict[int, str](), dict(enumerate(listed))
    for antenna, entry in sorted(pairs, key=lambda pair: sum(map(ne, own[pair[0]], others[pair[1]]))):
        if antenna not in found and entry in unmatched:
            found[antenna] = unmatched.pop(entry)[0]
    for _id, column in unmatched.values():
        column.ask(Key.ERP, missing_antenna())
    # A printed label comes second, as it repeats where a sheet joins several installations.
    first = next(iter(groups), "1")
    return [found.get(index) or column.label(Key.GROUP) or first for index, column in enumerate(columns)]


def missing_antenna() -> str:
    """Returns the question about a column whose antenna Zusatzblatt 2 lacks."""
    return _("This antenna was not found on supplementary sheet 2. If it exists, add it to the project.")


def _antenna(column: Lookup, id_: str, group: str, has_positions: bool) -> Antenna | None:
    erp_w, band_mhz, z_m = column.number(Key.ERP), column.band_mhz(), column.number(Key.HEIGHT, Key.Z)
    x_m, y_m = (column.number(key) if has_positions else 0.0 for key in (Key.X, Key.Y))
    for key, value in {Key.ERP: erp_w, Key.BANDS: band_mhz, Key.HEIGHT: z_m, Key.X: x_m, Key.Y: y_m}.items():
        if value is None:
            column.need(key)
    if (azimuth := column.span(Key.AZIMUTH)) is None:
        column.ask(Key.AZIMUTH, _("No direction could be read, so every direction is assumed."))
    mechanical, electrical = _tilts(column)
    if erp_w is None or band_mhz is None or z_m is None or x_m is None or y_m is None:
        return None
    sub_arrays, factor, most_w = map(column.number, (Key.SUB_ARRAYS, Key.CORRECTION_FACTOR, Key.MAXIMUM_ERP))
    return Antenna(
        id=id_,
        number=column.label(Key.NAME),
        group=group,
        operator=column.label(Key.OPERATOR),
        antenna_type=column.label(Key.ANTENNA_TYPE),
        band_mhz=band_mhz,
        erp_w=erp_w,
        x_m=x_m,
        y_m=y_m,
        z_m=z_m,
        length_m=column.number(Key.LENGTH) or 0,
        azimuth_deg=(azimuth.low, azimuth.high) if azimuth else (0, 360),
        mechanical_tilt_deg=mechanical,
        electrical_tilt_deg=electrical,
        adaptive=column.value(Key.ADAPTIVE) is True,
        power_limiter=limiter if isinstance(limiter := column.value(Key.POWER_LIMITER), bool) else None,
        sub_arrays=None if sub_arrays is None else round(sub_arrays),
        correction_factor=factor or (erp_w / most_w if most_w and 0 < erp_w < most_w else 1),
    )


def _tilts(column: Lookup) -> tuple[Range, Range]:
    """Returns the mechanical and the electrical tilt. Together they cover the printed total at least."""
    spans = map(column.span, (Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT))
    mechanical, electrical, total = ((min(span), max(span)) if span else None for span in spans)
    if total is None:
        if mechanical and electrical:
            return mechanical, electrical
        column.ask(Key.TOTAL_TILT, _("No direction could be read, so every direction is assumed."))
        return (0, 0), _ANY_TILT
    if mechanical is None:
        return (_rest(total, electrical), electrical) if electrical else ((0, 0), total)
    rest = _rest(total, mechanical)
    if electrical is None:
        return mechanical, rest
    is_covered = tidy(mechanical[0] + electrical[0]) <= total[0] and total[1] <= tidy(mechanical[1] + electrical[1])
    if is_covered:
        return mechanical, electrical
    note = _("Antenna {id}: the total tilt goes beyond its two parts, so the electrical range is widened.")
    column.remarks.notes.append(note.format(id=column.id))
    return mechanical, (min(rest[0], electrical[0]), max(rest[1], electrical[1]))


def _rest(total: Range, part: Range) -> Range:
    low, high = sorted(min(max(tidy(whole - own), -90), 90) for whole, own in zip(total, part, strict=True))
    return low, high
