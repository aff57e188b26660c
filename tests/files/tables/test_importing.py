import random

import pytest

from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.importing import understand
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from tests import builders

SITE = Project.checked({"site": {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 540}})


def read(text, project=SITE, **choices):
    return understand(parse_table(text.encode(), "t.csv"), project, Choices(**choices))


def antenna_table(**cells):
    columns = {"Band": "800", "ERP [W]": "500", "Azimuth": "10", "z": "20", **cells}
    columns = {header: cell for header, cell in columns.items() if cell is not None}
    return ";".join(columns) + "\n" + ";".join(columns.values())


def notes(result):
    return "\n".join(result.notes.texts())


@pytest.mark.parametrize(
    "headers",
    [
        "Frequenzband [MHz];ERPn: Sendeleistung [W];Azimut;Höhe über Höhenkote 0;Mech. Neigung;Elektrische Neigung",
        "Bande de fréquence;Puissance ERP (W);Azimut;Hauteur;Inclinaison mécanique;Inclinaison électrique",
        "Banda di frequenza;Potenza ERP;Azimut;Altezza;Inclinazione meccanica;Inclinazione elettrica",
        "Frequncy;erp_w;AZIMUTH;Height (m);MechTilt;Tilt (elec.)",
    ],
)
@pytest.mark.parametrize("across", [False, True])
def test_four_languages_in_both_layouts(headers, across):
    rows = [headers.split(";"), ["0700-0900", "1'125", "+60", "9,70", "−1", "-12 ÷ -2"]]
    text = "Titel\n\n" + "\n".join(map(";".join, zip(*rows, strict=True) if across else rows))
    (antenna,) = read(text).records
    assert (antenna.band_mhz, antenna.erp_w, antenna.azimuth_deg, antenna.z_m) == ((700, 900), 1125, (60, 60), 9.7)
    assert (antenna.mechanical_tilt_deg, antenna.electrical_tilt_deg) == ((-1, -1), (-12, -2))


@pytest.mark.parametrize(
    ("cells", "erp_w"),
    [
        ({"ERP [kW]": "1,2"}, 1200),
        ({"ERP (dBm)": "60"}, 1000),
        ({"ERP (dBm)": "57"}, 501.19),
        ({"EIRP dBW": "32.15"}, 1000),
        ({"ERP": "62.15 dBm EIRP"}, 1000),
        ({"ERP [W]": "1 kW"}, 1000),
        ({"ERP [W]": "1000", "ERP [dBm]": "60"}, 1000),
        ({"ERPmax [W]": "2000", "KAA": "0.2"}, 400),
        ({"Power [W]": "20", "Gain [dBi]": "15.15", "Cable loss [dB]": "3"}, 200),
    ],
)
def test_powers(cells, erp_w):
    assert read(antenna_table(**{"ERP [W]": None, **cells})).records[0].erp_w == pytest.approx(erp_w)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"ERP [W]": "1.200"}, "could mean"),
        ({"ERP [W]": "1,200"}, "could mean"),
        ({"ERP [W]": ""}, "is empty"),
        ({"ERP [W]": "-5"}, "negative"),
        ({"ERP [W]": "5 MW"}, "unit"),
        ({"ERP [dBm]": "50"}, "differ"),
        ({"ERP [W]": None, "Tx power": "20"}, "gain"),
        ({"ERP [W]": None, "Output": "20"}, "not understood: “Output”"),
        ({"ERPmax": "5000", "KAA": "0.2"}, "less than ERPmax"),
        ({"Band": "3.6"}, "at least 100"),
        ({"Mech. tilt": "2", "Elec. tilt": "-4", "Total tilt": "-6"}, "not the mechanical plus"),
        ({"Elec. tilt": "02. Dez"}, "neither a number"),
        ({"x": "3"}, "North y"),
        ({"x": "7.4386", "y": "46.9511"}, "WGS84"),
        ({"z": None, "Antenna centre height": "20"}, "length"),
        ({"z": "562"}, "could be an altitude"),
        ({"z": None, "Höhe über Boden": "20", "Terrain": "540"}, "could be an altitude"),
        ({"Distance (direct)": "20", "Direction from the origin": "5"}, "horizontal distance"),
        ({"z": "20;5"}, "more cells"),
    ],
)
def test_what_could_be_misread_is_refused(cells, cause):
    result = read(antenna_table(**cells))
    assert result.project is None
    assert str(result.error).startswith("t.csv")
    assert cause in str(result.error)


def test_bands_at_one_spot_and_direction_share_a_panel_unless_the_table_says_otherwise():
    rows = ["Band;ERP [W];Azimuth;z", "800;1;0;20", "800;1;90;20", "1800;1;0;20", "1800;1;90;20", "3600;1;0;22"]
    assert [antenna.panel for antenna in read("\n".join(rows)).records] == ["1", "2", "1", "2", ""]
    assert {antenna.panel for antenna in read(";\n".join([rows[0] + ";Panel", *rows[1:]])).records} == {""}


def test_gigahertz_and_a_range_in_two_columns():
    text = antenna_table(**{"Band": "3.6 GHz", "Elec. tilt max": "-2", "Elec. tilt min": "-8", "Total tilt": "-9..-3"})
    (antenna,) = read(text).records
    assert antenna.band_mhz == (3600, 3600)
    assert (antenna.electrical_tilt_deg, antenna.mechanical_tilt_deg) == ((-8, -2), (-1, -1))


def test_positive_downtilt_is_reversed_and_told_unless_the_user_decides():
    text = antenna_table(**{"Elec. tilt": "2-10"})
    result = read(text)
    assert (result.sign.basis, result.records[0].electrical_tilt_deg) == ("doubtful", (-10, -2))
    assert "Warning: a positive tilt" in notes(result)
    assert read(text, downtilt="negative").records[0].electrical_tilt_deg == (2, 10)


def test_an_unknown_column_is_reported_and_can_be_corrected():
    text = antenna_table(Kipp="-4")
    assert "“Kipp” is not understood" in notes(read(text))
    corrected = read(text, corrections={"antennas": {"kipp": "mechanical_tilt_deg"}})
    assert corrected.records[0].mechanical_tilt_deg == (-4, -4)


@pytest.mark.parametrize(
    "text",
    [
        "Nr;x;y;z\nOKA 7;30;40;12",
        "OKA;E;N;Höhe ü. M.\n7;2'600'030;1'200'040;552",
        "Nr;Art;X;Y;Höhe über Boden;Terrain\n7;OKA;200040;600030;10;2",
        "N°,Type,Distance [m],Azimut,Hauteur\n7,LSM,50,36.86989765,12",
        "OKA;x;y;Height above ground;Ground above sea level\n7;30;40;10;542",
        "Nr\tTyp\tKoordinaten\tz\n7\toka\t2600030 / 1200040\t12",
    ],
)
def test_ways_to_give_a_place(text):
    (place,) = read(text).records
    assert (place.id, place.kind, place.position_m) == ("7", "oka", (30, 40, 12))


def test_wgs84_of_the_old_observatory_in_bern():
    (place,) = read("Nr;Lat;Lon;z\n1;46.951083;7.438632;5").records
    assert place.position_m == pytest.approx((0, 0, 5), abs=1)


def test_national_coordinates_need_an_origin_which_only_first_antennas_set():
    assert "origin" in str(read("Nr;x;y;z\n1;2600030;1200040;5", Project()).error)
    text = antenna_table(x="2600030", y="1200040")
    assert read(text, Project()).project.site.east_m == 2_600_030
    assert "origin" in str(read(text, builders.project()).error)


def test_adding_renumbers_and_replacing_spares_other_installations():
    project = builders.project(
        installations=[builders.mobile(builders.antenna("1")), builders.mobile(builders.antenna("2"), id="B")]
    )
    text = antenna_table(Id="1")
    assert [antenna.id for antenna in read(text, project).project.antennas] == ["1", "3", "2"]
    replaced = read(text, project, replace=True).project
    assert [(antenna.id, antenna.erp_w) for antenna in replaced.antennas] == [("1", 500), ("2", 100)]


@pytest.mark.parametrize("across", [False, True])
def test_a_sum_is_no_record(across):
    rows = [["Nr", "x", "y", "z"], ["2.0", "1", "2", "3"], ["3.0", "1", "2", "3"], ["Total", "2", "4", "6"]]
    result = read("\n".join(map(";".join, zip(*rows, strict=True) if across else rows)))
    assert [place.id for place in result.records] == ["2", "3"]
    assert "Total" in notes(result)


def test_limits():
    assert "at most 500" in str(read(antenna_table() + "\n800;1;0;5" * 500).error)
    assert "at most 20000" in str(read("x;y;z" + "\n1;2;3" * 20_001).error)
    with pytest.raises(InputError, match="too large"):
        read("x;y;z" + "\n" * 200_000)


def test_mutated_tables_give_a_project_or_an_input_error():
    rng = random.Random(3)
    seeds = [
        antenna_table(**{"Elec. tilt": "-8..-2", "Tilt": "-8..-2", "Id": "1", "x": "1", "y": "2", "KAA": "1"}),
        "Nr;Art;Distanz;Azimut;z;Material;Attenuations by antenna\n1;OMEN;5;10;3;Holz;{}",
        "Laufnummer;1;2\nBand;800;900\nERP;1;2\nAzimut;0;5\nLage x / y / z;1/2/3;4/5/6\nLaufnummer;3\nBand;800",
    ]
    pieces = [*";\n\t\",'-÷/.²0", "", "1e308", "9" * 30, "dBm", "km", "ERP", "x", "\x00", "2600000", "[", "{"]
    outcomes = set()
    for _run in range(600):
        text = rng.choice(seeds)
        for _change in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(pieces) + text[at + rng.randint(0, 2) :]
        try:
            result = read(text, layout=rng.choice([None, None, "rows", "columns"]))
        except InputError:
            continue
        assert (result.project is None) != (result.error is None)
        outcomes.add(result.error is None)
    assert outcomes == {True, False}
