"""The program's own data sheets are read back from their pages alone, without the embedded project."""

from functools import cache

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.filed.reading import read_filed
from nisv_desktop.files.filed.sheet import Bands, Key, Part, Rules, Span, State
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, fm, oka, omen, project, radio_project

ANTENNAS = [
    antenna(
        str(n),
        number=f"{n}SC0709",
        operator="Alpenfunk",
        antenna_type="Panel 80010868 V02 long",
        group=str(1 + n // 6),
        band_mhz=[1800, 2600] if n % 2 else [700, 900],
        erp_w=100.25 + 10 * n,
        x_m=-1.25 * n,
        y_m=12.5,
        z_m=20 + n,
        length_m=2,
        azimuth_deg=[40 * n, 40 * n + 10 * (n == 2)],
        mechanical_tilt_deg=[-2, 0],
        electrical_tilt_deg=[-12, -2],
    )
    for n in range(1, 7)
]
ANTENNAS.append(
    ANTENNAS[-1]
    | {"id": "7", "band_mhz": [3600, 3600], "adaptive": True, "sub_arrays": 16, "correction_factor": 0.2}
    | {"power_limiter": True}
)
STATED = {str(n): [n + 0.5, 1.5] for n in range(1, 8)}
DESCRIPTION = "Musterstrasse 16, the attic flat towards the west, behind the large window of the living room"
SITE = {"name": "Mühle", "east_m": 2600123.5, "north_m": 1200456, "altitude_m": 540.3, "municipality": "Wil"}
SITE |= {"address": "Dorfstrasse 3", "parcel": "1234", "datum_description": "ground below the mast"}
FORM = {
    "operators": [{"name": "Alpenfunk", "station_code": "MUWI"}, {"name": "Seenetz SA", "station_code": "ZH-4"}],
    "company": {"name": "Alpenfunk AG", "address": "Postfach 1, 3000 Bern", "person": "A. Muster"},
    "access_contact": {"name": "Hauswart GmbH", "phone": "031 000 00 00"},
    "revision": "1.4",
    "remarks": "The mast stays.",
}


@cache
def assessed(landscape):
    place = omen("12", -80.25, 60.5, 9.75, description=DESCRIPTION, use="Wohnen", stated_attenuation_db=STATED)
    sheet = FORM | {"landscape": landscape}
    return assess(project(ANTENNAS, [oka(), place, omen("13")], site=SITE, sheet=sheet, forecast="2024"))


def values(cells, *keys):
    return [cells[key].value for key in keys]


@pytest.mark.parametrize(("language", "landscape"), [("de", False), ("fr", True), ("it", False), ("en", True)])
def test_an_own_sheet_gives_back_what_was_entered(language, landscape):
    sheet = read_filed(render_pdf(build_sheets(assessed(landscape), language=language)))

    assert (sheet.language, sheet.scanned_pages, sheet.rules) == (language, frozenset(), Rules(30, 2024))
    assert [(at, cell.raw) for at, cell in sheet.cells() if cell.state is not State.READ] == []
    assert [piece for piece in sheet.unread if piece.matters] == []
    assert {key: sheet.form[key].value for key in FORM_VALUES} == FORM_VALUES
    for entered, column in zip(ANTENNAS, sheet.antennas, strict=True):
        assert {key: column[key].value for key in ENTERED} == {key: entered[name] for key, name in ENTERED.items()}
        assert values(column, Key.AZIMUTH, Key.TOTAL_TILT) == [Span(*entered["azimuth_deg"]), Span(-14, -2)]
        assert column[Key.BANDS].value.megahertz == tuple(sorted(set(entered["band_mhz"])))
    adaptive = values(sheet.antennas[-1], Key.ADAPTIVE, Key.SUB_ARRAYS, Key.CORRECTION_FACTOR, Key.POWER_LIMITER)
    assert adaptive == [True, 16, 0.2, True]
    assert sheet.antennas[-1][Key.BANDS].value == Bands((3600,))
    assert [len(group.columns) for group in sheet.parts(Part.GROUP)][:2] == [5, 2]
    place, other = sheet.parts(Part.OMEN)
    result = sheet.parts(Part.OMEN_RESULT)[0]
    for cells in (place.cells, result.cells):
        assert values(cells, Key.NUMBER, Key.X, Key.Y, Key.Z) == ["12", -80.25, 60.5, 9.75]
        assert values(cells, Key.DESCRIPTION, Key.USE) == [DESCRIPTION, "Wohnen"]
    assert place.cells[Key.FIELD].value == result.cells[Key.FIELD].value > 0
    cuts = [values(column, Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION) for column in place.columns]
    assert cuts == list(STATED.values())
    assert (other.cells[Key.NUMBER].value, len(other.columns)) == ("13", 7)


ENTERED = {Key.NUMBER: "id", Key.NAME: "number", Key.OPERATOR: "operator", Key.ANTENNA_TYPE: "antenna_type"}
ENTERED |= {Key.GROUP: "group", Key.ERP: "erp_w", Key.X: "x_m", Key.Y: "y_m", Key.HEIGHT: "z_m", Key.LENGTH: "length_m"}
FORM_VALUES = {
    Key.SITE_NAME: "Mühle",
    Key.MUNICIPALITY: "Wil",
    Key.ADDRESS: "Dorfstrasse 3",
    Key.PARCEL: "1234",
    Key.EAST: 2600123.5,
    Key.NORTH: 1200456,
    Key.LEVEL_ZERO: 540.3,
    Key.ORIGIN_NOTE: "ground below the mast",
    Key.OPERATOR: "Alpenfunk, Seenetz SA",
    Key.STATION_CODE: "MUWI, ZH-4",
    Key.COMPANY: "Alpenfunk AG",
    Key.COMPANY_ADDRESS: "Postfach 1, 3000 Bern",
    Key.CONTACT: "A. Muster",
    Key.ACCESS_COMPANY: "Hauswart GmbH",
    Key.ACCESS_PHONE: "031 000 00 00",
    Key.REVISION: "1.4",
    Key.REMARKS: "The mast stays.",
    Key.LIMIT: 5,
}


def test_a_sheet_for_broadcasting_is_named_as_such_although_its_tables_look_alike():
    pdf = render_pdf(build_sheets(assess(radio_project("broadcast", fm())), language="de"))
    with pytest.raises(InputError, match=r"Sendeanlagen für Rundfunk.*only sheets for mobile telephony"):
        read_filed(pdf)
