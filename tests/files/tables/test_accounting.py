"""Whatever stands round a table's figures is understood, asked about or refused."""

import io
import random
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.exposure import read_exposure_table
from nisv_desktop.files.tables.importing import understand
from nisv_desktop.files.tables.load_profile import read_load_profiles
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError

SITE = Project.checked({"site": {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 540}})
ANTENNA = {"Band": "800", "ERP [W]": "500", "Azimut": "10", "z": "20", "Elektr. Neigung": "-2"}
ROWS = [["Nr.", "Band", "ERP", "Azimut", "z", "Elektr. Neigung"], [1, 800, 1.2, 30, 24, -2], [2, 900, 3, 90, 24, -4]]


def source(content):
    return parse_table(content.encode() if isinstance(content, str) else content, "t")


def read(content, project=SITE, **answers):
    answers = {topic.replace("_", "-"): key for topic, key in answers.items()}
    return understand(source(content), project, Choices(answers=answers))


def antenna(instead_of, cells, title="", across=False):
    columns = {header: cell for header, cell in ANTENNA.items() if header != instead_of} | cells
    rows = columns.items() if across else (columns, columns.values())
    return "\n".join([title, *map("\t".join, rows)])


def spot(result):
    return result.records[0].x_m, result.records[0].y_m, result.records[0].z_m


def xlsx(change, rows=ROWS):
    workbook, stream = Workbook(), io.BytesIO()
    for row in rows:
        workbook.active.append(row)
    change(workbook.active)
    workbook.save(stream)
    return stream.getvalue()


def styled(address, rows=ROWS, **style):
    return xlsx(lambda sheet: [setattr(sheet[address], *item) for item in style.items()], rows)


@pytest.mark.parametrize("across", [False, True])
@pytest.mark.parametrize(
    ("instead_of", "cells", "key", "value"),
    [
        ("ERP [W]", {"ERP [dB(W)]": "30"}, "erp_w", 1000),
        ("ERP [W]", {"ERP (dB re 1 mW)": "60"}, "erp_w", 1000),
        ("ERP [W]", {"ERP": "30 dB(W)"}, "erp_w", 1000),
        ("ERP [W]", {"kW ERP": "5"}, "erp_w", 5000),
        ("ERP [W]", {"Sendeleistung in Kilowatt": "5"}, "erp_w", 5000),
        ("ERP [W]", {"PAR [W]": "5"}, "erp_w", 5),
        ("ERP [W]", {"Puissance apparente rayonnée (PAR) [kW]": "5"}, "erp_w", 5000),
        ("Azimut", {"Azimut [gon]": "100"}, "azimuth_deg", (90, 90)),
        ("Azimut", {"Azimut (Neugrad)": "100"}, "azimuth_deg", (90, 90)),
        ("Azimut", {"Azimut [gon]": "omni"}, "azimuth_deg", (0, 360)),
        ("Azimut", {"Azimut [in Grad von N]": "120 ±10"}, "azimuth_deg", (110, 130)),
        ("Band", {"Band [GHz]": "3.6"}, "band_mhz", (3600, 3600)),
        ("Band", {"Band": "LTE800"}, "band_mhz", (800, 800)),
        ("Band", {"Band": "800 MHz / 2.1 GHz"}, "band_mhz", (800, 2100)),
        ("z", {"Höhe [cm]": "150"}, "z_m", 1.5),
        ("z", {"Höhe Oberkante": "20", "Länge": "2"}, "z_m", 18),
        ("z", {"Höhe OK Antenne": "20", "Länge": "2"}, "z_m", 18),
        ("Band", {"Band [GHz]": "NR 3.6"}, "band_mhz", (3600, 3600)),
        ("Band", {"Band": "LTE800 LTE1800"}, "band_mhz", (800, 1800)),
        ("z", {"Top edge [m]": "20", "Length [mm]": "2000"}, "z_m", 18),
        ("z", {"Höhe Antennenmitte über Boden": "20", "Länge": "2"}, "z_m", 19),
        ("z", {"Höhe (ab Boden)": "20", "Terrain [m ü. M.]": "543"}, "z_m", 23),
        ("z", {"Hauteur [m s.m.]": "560"}, "z_m", 20),
        ("z", {"Höhe über Höhenkote 0 (545.5 m ü. M.)": "20"}, "z_m", 25.5),
        ("z", {"Position x/y/z [cm]": "100/200/2000"}, "position_m", (1, 2, 20)),
        ("z", {"Nr. (x/y/z)": "1 (5.20/-12.40/19.70)"}, "position_m", (5.2, -12.4, 19.7)),
        ("", {"Y (Ost)": "25", "X (Nord)": "68"}, "position_m", (25, 68, 20)),
        ("", {"X (Hochwert)": "68", "Y (Rechtswert)": "25"}, "position_m", (25, 68, 20)),
        ("", {"Position N/E": "68 / 25"}, "position_m", (25, 68, 20)),
        ("", {"KAA [%]": "20", "Adaptiv": "ja", "Sub-Arrays": "16"}, "correction_factor", 0.2),
    ],
)
def test_a_word_that_is_understood_counts(instead_of, cells, key, value, across):
    result = read(antenna(instead_of, cells, across=across))
    assert result.error is None
    assert (spot(result) if key == "position_m" else getattr(result.records[0], key)) == pytest.approx(value)


@pytest.mark.parametrize(
    ("instead_of", "cells", "named"),
    [
        ("ERP [W]", {"ERP pro Träger [W]": "5"}, "“pro”, “Träger”"),
        ("ERP [W]", {"ERP [100 W]": "5"}, "“100”"),
        ("ERP [W]", {"ERP min": "5"}, "“min”"),
        ("ERP [W]", {"ERP [W/MHz]": "5"}, "mhz"),
        ("ERP [W]", {"ERP [%]": "5"}, "%"),
        ("ERP [W]", {"ERP [W] [kW]": "5"}, "more than one unit"),
        ("Azimut", {"Azimut (von Süd)": "5"}, "“Süd”"),
        ("Azimut", {"Azimuth, counterclockwise": "5"}, "“counterclockwise”"),
        ("Elektr. Neigung", {"Elektr. Neigung [1/10 °]": "-20"}, "“1”, “10”"),
        ("Elektr. Neigung", {"Elektr. Neigung max": "-2"}, "“max”"),
        ("Elektr. Neigung", {"Elektr. Neigung": "02.10"}, "date"),
        ("Elektr. Neigung", {"Kipp": "-4"}, "“Kipp”"),
        ("z", {"Höhe (über Dach)": "3"}, "“Dach”"),
        ("z", {"Masthöhe über Boden": "30"}, "“Masthöhe”"),
        ("z", {"Höhe Oberkante": "20"}, "needs its length"),
        ("", {"Höhe ü. M.": "570"}, "two different heights"),
        ("z", {"Höhe ü. M.": "20"}, "above the sea"),
        ("", {"Einheit": "kW"}, "“Einheit”"),
        ("", {"x (West)": "3", "y": "4"}, "“West”"),
        ("", {"Y": "3", "X": "4"}, "surveyors"),
    ],
)
def test_a_word_that_could_change_a_value_stops_the_import(instead_of, cells, named):
    result = read(antenna(instead_of, cells))
    assert result.project is None
    assert named in str(result.error)


def test_no_made_up_word_passes_in_the_header_of_a_figure():
    rng = random.Random(1)
    for header in [*ANTENNA] * 10:
        word = "".join(rng.choices("bcdfgjkqvwxz", k=6))
        worded = rng.choice(["{} ({})", "{} [{}]", "{} {}", "{1} {0}"]).format(header, word)
        result = read(antenna(header, {worded: ANTENNA[header]}))
        assert result.project is None
        assert word in str(result.error)


def test_columns_that_cannot_change_a_value_are_only_named():
    result = read(antenna("", {"PCI": "301", "Status": "aktiv", "Antennentyp (Hersteller)": "K1"}))
    assert result.error is None
    assert all(word in "".join(result.notes.texts()) for word in ("PCI", "Status", "“Hersteller”"))


def test_answers():
    text = antenna("", {"Mech. Neigung (Soll)": "-3"})
    assert read(text, column_mech_neigung_soll="take").records[0].mechanical_tilt_deg == (-3, -3)
    assert read(text, column_mech_neigung_soll="leave").records[0].mechanical_tilt_deg == (0, 0)
    assert read(text, column_mech_neigung_soll="perhaps").question
    for cells in ({"Y": "3", "X": "4"}, {"Position Y/X": "3 / 4"}):
        assert spot(read(antenna("", cells), y_axis="east")) == (3, 4, 20)
        assert spot(read(antenna("", cells), y_axis="north")) == (4, 3, 20)


@pytest.mark.parametrize("across", [False, True])
def test_a_unit_or_an_origin_in_the_title_is_asked_about(across):
    text = antenna("ERP [W]", {"ERP": "2"}, "Alle Leistungen in kW", across)
    assert read(text).question.topic == "title-kw"
    assert [read(text, title_kw=key).records[0].erp_w for key in ("yes", "no")] == [2000, 2]
    assert read(antenna("", {}, "Früher in kW", across)).records[0].erp_w == 500
    text = antenna("", {"x": "1", "y": "2"}, "Koordinaten: 2'600'010 / 1'200'020", across)
    assert read(text).question.topic == "origin"
    assert spot(read(text, origin="table")) == (11, 22, 20)


@pytest.mark.parametrize("across", [False, True])
@pytest.mark.parametrize(
    "title",
    [
        "Höhenkote 0: 566.00 m, gewachsener Grund",
        "Höhenkote 0\t566",
        "Höhenkote 0 [m ü. M.]\t566,0",
        "Niveau de référence (cote 0) : 566 m",
        "Quota di riferimento 566 m s.l.m.",
        "±0.00 = 566.00 m ü. M.",
    ],
)
def test_heights_move_from_the_tables_level_to_the_sites(title, across):
    result = read(antenna("", {}, title, across))
    assert result.records[0].z_m == 20 + 566 - 540
    assert "+26 m" in "".join(result.notes.texts())


def test_the_level_of_places_and_of_a_site_without_one():
    text = "Höhenkote 0: 530 m\nNr;x;y;z\n1;2;3;14"
    (place,) = read(text).records
    assert (place.z_m, place.ground_z_m) == (4, -10)
    first = read(text, Project()).project
    assert (first.site.altitude_m, first.locations[0].z_m) == (530, 14)
    assert "altitude" in str(read(text, first.replace(site=Project().site)).error)
    assert "more than one Höhenkote" in str(read(text + "\nHöhenkote 0: 535 m\n2;2;3;14").error)


def test_a_figure_that_only_follows_the_levels_name_is_asked_about():
    text = antenna("", {}, "Höhen über Höhenkote 0, Perimeter 250 m")
    assert read(text).question.topic == "level-250"
    assert read(text, level_250="no").records[0].z_m == 20


def test_units_beside_the_headers():
    above = ";MHz;kW;gon;cm\nNr;Band;ERP;Azimut;z\n1;800;2;100;900"
    left = "\n".join(map(";".join, zip(*(line.split(";") for line in above.split("\n")), strict=True)))
    for text in (above, left, "Nr;Band;ERP;Azimut;z\n;MHz;[kW];gon;in cm\n1;800;2;100;900"):
        (found,) = read(text).records
        assert (found.erp_w, found.azimuth_deg, found.z_m) == (2000, (90, 90), 9)
    assert "“kVA”" in str(read(above.replace("kW", "kVA")).error)


def test_shells():
    rows = ["Beton;1", "Ziegel + Holz;3.16", "Beton mit Fenstern;32", "keine;100"]
    result = read("x;y;z;Bauweise;Gebäudedämpfung als Faktor\n" + "\n".join(f"1;2;3;{row}" for row in rows))
    assert [(place.building_materials, place.building_attenuation_db) for place in result.records] == [
        (("reinforced_concrete",), 0),
        (("roof_tiles", "wood"), 5),
        (("wall_with_windows",), 15),
        ((), 20),
    ]
    assert "concrete is reinforced" in "".join(result.notes.texts())
    assert "at least 1" in str(read("x;y;z;Building attenuation (factor)\n1;2;3;0.03").error)
    assert "not one of" in str(read("x;y;z;Material\n1;2;3;Beton/Glas").error)


@pytest.mark.parametrize(
    ("code", "erp_w"),
    [
        ('0.0 "kW"', 1200),
        (r"0.0\ \k\W;-0.0", 1200),
        ('#,##0.0000,"kW"', 1.2),
        ("[Red]#,##0.00_ ", 1.2),
        ('General" W"', 1.2),
    ],
)
def test_a_cells_format_gives_its_unit(code, erp_w):
    assert read(styled("C2", number_format=code)).records[0].erp_w == pytest.approx(erp_w)


@pytest.mark.parametrize("code", ['0 "kVA"', "0%", "0,", '0"-"0'])
def test_a_format_that_is_not_understood_is_refused(code):
    assert "row 2, “ERP”" in str(read(styled("C2", number_format=code)).error)


def test_a_format_must_agree_with_the_header():
    rows = [["Band", "ERP [kW]", "Azimut", "z"], [800, 2, 0, 9]]
    assert "more than one unit" in str(read(styled("B2", rows, number_format='0 "W"')).error)


def with_stored_result(content, value):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>%g</v>" % value, old.read(name)))
    return stream.getvalue()


def test_a_division_is_refused_only_where_a_range_may_stand():
    assert "looks like a range" in str(read(with_stored_result(styled("F2", value="=-2/10"), -0.2)).error)
    assert read(with_stored_result(styled("C2", value="=5000/2"), 2500)).records[0].erp_w == 2500


@pytest.mark.parametrize(
    "content",
    [
        xlsx(lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True)),
        styled("A3", font=Font(strike=True)),
        xlsx(lambda sheet: setattr(sheet.column_dimensions["C"], "hidden", True), list(zip(*ROWS, strict=True))),
    ],
    ids=["hidden", "struck", "in columns"],
)
def test_a_hidden_record_is_asked_about(content):
    assert re.search("row 3|column C", read(content).question.cause)
    assert [len(read(content, hidden_records=key).records) for key in ("take", "leave")] == [2, 1]


def test_a_hidden_column_is_asked_about_and_a_partly_struck_cell_refused():
    content = xlsx(lambda sheet: setattr(sheet.column_dimensions["F"], "hidden", True))
    tilts = [read(content, hidden_values=key).records[0].electrical_tilt_deg for key in ("take", "leave")]
    assert tilts == [(-2, -2), (0, 0)]
    mended = CellRichText(TextBlock(InlineFont(strike=True), "5"), " 800")
    assert "part of the cell" in str(read(styled("C2", value=mended)).error)


@pytest.mark.parametrize("name", ["remarks.xls", "remarks.ods"])
def test_the_other_formats_tell_the_same(name):
    """Both were saved by LibreOffice from a workbook with one case on each sheet."""
    saved = source((Path(__file__).parent / name).read_bytes())
    results = {sheet.name: understand(saved, SITE, Choices(sheet=sheet.name)) for sheet in saved.sheets}
    assert results["format"].records[0].erp_w == 1200
    assert "“-2/-10”" in str(results["formula"].error)
    assert [results[sheet].question.topic for sheet in ("row", "struck")] == ["hidden-records"] * 2
    assert results["column"].question.topic == "hidden-values"


def test_readings_with_units_round_them():
    (reading,) = read_exposure_table(source("f;quantity;value\nMHz;;V/m\n900;E;2"))
    assert (reading.frequency_hz, reading.value) == (9e8, 2)
    first, second = read_exposure_table(source("f;quantity;value\n16 2/3;B;2 µT\n50;E;3 V/m"))
    assert (first.frequency_hz, first.value, second.value) == (pytest.approx(50 / 3), 2, 3)


@pytest.mark.parametrize(
    "content",
    [
        "Hz;;mT\nf;quantity;value\n50;B;2",
        "Alle Werte in mT\nf;quantity;value\n50;B;2",
        "Frequenzen in MHz\nf;quantity;value\n50;E;2",
        "f;quantity;value [V/m]\n50;B;2",
        "f;quantity;value;Faktor\n50;B;2;10",
        styled("C2", [["f", "quantity", "value"], [50, "B", 2]], number_format='0 "mT"'),
        styled("C2", [["f", "quantity", "value"], [50, "B", 2]], font=Font(strike=True)),
    ],
    ids=range(7),
)
def test_readings_in_doubt_are_refused(content):
    with pytest.raises(InputError, match=r"unit|not understood|struck"):
        read_exposure_table(source(content))


def day(head, cell="2"):
    return source(head + "".join(f"\n{hour:02}:00;{cell}" for hour in range(24)))


@pytest.mark.parametrize(
    ("head", "cell"),
    [(";kA\nZeit;Strom", "2"), ("Zeit;Strom\n;kA", "2"), ("Zeit;kA Strom Gleis 1", "2"), ("Zeit;Strom", "2 kA")],
)
def test_kiloamperes_wherever_they_stand(head, cell):
    assert read_load_profiles(day(head, cell))[0].mean_a == 2000


@pytest.mark.parametrize("head", ["Ströme in kA\nZeit;Strom", "Zeit;Strom [A] x10", "Zeit;Strom pro Leiter [A]"])
def test_currents_in_doubt_are_refused(head):
    with pytest.raises(InputError, match="kA"):
        read_load_profiles(day(head))
