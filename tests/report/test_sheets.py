import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.project_file import load_project
from nisv_desktop.report.core.blocks import Cell, ColumnTable, Heading, Notice, Picture, Table, Tone
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.report.working import place_working
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import language
from tests.builders import antenna, mobile, oka, omen, project
from tests.report.sheet_projects import completed, crowded, few_omen_acknowledged, filled_form
from tests.report.sheet_readers import blocks, columns, facts, sheet_of, texts

THREE_OMEN = [oka(), omen("2"), omen("3", x_m=50), omen("4", x_m=80)]


def test_the_form_has_its_parts_and_seven_sections_in_german_by_default():
    (sheet,) = build_sheets(assess(project()))
    assert sheet.title == "Standortdatenblatt für Mobilfunk- und WLL-Basisstationen"
    assert [part.name for part in sheet.parts][:9] == [
        *("Titelblatt", "Hauptformular", "Zusatzblatt 1", "Zusatzblatt 2"),
        *("3a OKA 1", "3a OKA 3", "4a OMEN 2", "Zusatzblatt 5", "Situationsplan"),
    ]
    assert [" ".join(each.text.split()) for each in blocks(sheet, "Hauptformular", Heading)] == [
        "1 Standort der Anlage",
        "2 Anlageverantwortliche Firma",
        "3 Kontaktperson für den Zutritt",
        "4 Strahlung am höchstbelasteten Ort für den kurzfristigen Aufenthalt (OKA)",
        "5 Strahlung an den höchstbelasteten Orten mit empfindlicher Nutzung (OMEN)",
        "6 Einspracheberechtigung",
        "7 Erklärung",
        *("Bemerkungen", "Offene Punkte", "Annahmen und Umstände", "Angewandte Anforderung", "Beilagen"),
    ]


def test_the_filed_figures_are_printed(shared):
    """As on the sheet that the operator filed in 2022."""
    sheet = sheet_of(load_project(shared / "cases" / "filed-2022.nisv"))
    assert facts(sheet, "Sheet 1")["Radius of the perimeter r = F · √ERP90"] == "124.42 m"
    assert facts(sheet, "Main form")["Maximum objection distance"] == "829.43 m"
    assert columns(sheet, "Main form")["Share of the exposure limit value"] == ["27.2 %"]


@pytest.mark.parametrize(
    ("site", "options", "cause"),
    [
        (project(), {"installation_id": "B"}, 'no installation "B"; choose from A'),
        (project(installations=[]), {}, "has no installation"),
        (project(), {"language": "rm"}, 'language "rm"'),
    ],
)
def test_what_cannot_be_written_is_refused(site, options, cause):
    with pytest.raises(InputError, match=cause):
        build_sheets(assess(site), **options)


def test_joined_installations_share_a_sheet_and_a_distant_one_has_its_own():
    layout = [mobile(antenna("x")), mobile(antenna("y", x_m=10), id="B"), mobile(antenna("z", x_m=500), id="C")]
    assessment = assess(project(installations=layout))
    together, apart = build_sheets(assessment, language="en")
    assert (together.name, apart.name) == ("A + B", "C")
    assert [each.name for each in build_sheets(assessment, "B")] == ["A + B"]
    assert [each.text for each in blocks(together, "Sheet 1", Heading)] == ["Antenna group A/1", "Antenna group B/1"]
    assert columns(together, "Sheet 2")["Installation"] == ["A", "B"]
    assert columns(together, "Sheet 1", 1)["Running number n"] == ["2"]
    assert columns(together, "Sheet 1", 1)["Antenna id"] == ["y"]
    assert "Share of the exposure limit value, all installations of the project" in columns(apart, "Main form")


def test_groups_on_one_mast_also_show_their_common_perimeter():
    sheet = sheet_of(project([antenna("1", erp_w=36), antenna("2", erp_w=64, group="2")]))
    assert facts(sheet, "Sheet 1")["Radius of the perimeter r = F · √ERP90"] == "26.30 m"  # 2.63 · √100


def test_a_complete_compliant_sheet_has_no_stamp():
    sheet = sheet_of(completed(project(locations=THREE_OMEN, **filled_form())))
    assert sheet.stamp == ""
    assert [each.title for each in blocks(sheet, "Cover", Notice)] == ["The limit values are complied with"]
    assert sheet.footer == "Station code Text · Revision Text · 01.03.2026"


@pytest.mark.parametrize(
    ("site", "stamp", "notice"),
    [
        (project(), "Draft", "Draft: not ready to sign"),
        (project(locations=[oka()], **filled_form()), "Draft · Open errors", "Open errors|Draft: not ready to sign"),
        (project([antenna(erp_w=9000)], **filled_form()), "A limit value is exceeded", "A limit value is exceeded"),
    ],
)
def test_cover_and_stamp_say_what_is_wrong(site, stamp, notice):
    sheet = sheet_of(completed(site))
    assert sheet.stamp == stamp
    assert [each.title for each in blocks(sheet, "Cover", Notice) if each.tone is Tone.ALARM] == notice.split("|")


def test_rounding_never_hides_an_exceedance():
    sheet = sheet_of(project([antenna(erp_w=(4.0004 * 100 / 7) ** 2)]))
    summary = columns(sheet, "Main form", 1)
    assert (summary["Field strength"], summary["Limit values complied with"]) == (["4.0004 V/m"], ["no"])
    assert facts(sheet, "4a OMEN 2")["Electric field strength E = √Σ En²"] == "4.0004 V/m"


def test_an_omen_over_the_exposure_limit_alone_does_not_comply():
    sheet = sheet_of(project([antenna(), antenna("2", erp_w=400_000, hours_per_year=100, x_m=0.001)]))
    summary = columns(sheet, "Main form", 1)
    assert (summary["Field strength"], summary["Limit values complied with"]) == (["0.70 V/m"], ["no"])
    assert summary["Share of the exposure limit value"] == ["118.5 %"]  # 0.07 · √400100 / 37.35
    assert columns(sheet, "Sheet 2")["Exempt under"] == ["–", "Annex 1 no. 61 para. 1 let. d NISV"]
    assert "Exempt antennas (n = 2)" in texts(sheet, "4a OMEN 2")


def test_warnings_are_printed_with_their_reason_and_advice_is_not():
    sheet = sheet_of(project(acknowledgements=[few_omen_acknowledged("A lone farm")]))
    assert "Advice" in {each.severity.label for each in sheet.result.findings}
    printed = [row[0].text for table in blocks(sheet, "Main form", Table) for row in table.rows]
    assert not any(each.statement in printed for each in sheet.result.findings if each.severity == "advice")
    assert any(text.endswith("The owner's explanation: A lone farm") for text in printed)


def test_a_declared_absence_is_printed_with_its_reason():
    sheet = sheet_of(project(locations=[], sheet={"no_omen_reason": "Only forest"}))
    assert "there is no such place. Reason: Only forest" in texts(sheet, "Main form")
    assert "no reason is given" in texts(sheet_of(project(locations=[])), "Main form")


def test_antenna_data_are_printed_as_entered():
    adaptive = antenna(adaptive=True, sub_arrays=16, correction_factor=0.2, power_limiter=True, length_m=0.875)
    tilted = antenna("2", mechanical_tilt_deg=[-0.1, 0], electrical_tilt_deg=[-12.2, -2], azimuth_deg=[350, 10.5])
    rows = columns(sheet_of(project([adaptive, tilted])), "Sheet 2")
    assert rows["Adaptive operation"] == ["yes", "no"]
    assert rows["Number of sub-arrays"] == ["16", "–"]
    assert rows["Correction factor KAA"] == ["0.20", "–"]
    assert rows["ERPmax: maximum transmitting power [W]"] == ["500.00", "–"]
    assert rows["Length of the antenna [m]"] == ["0.875", "–"]
    assert rows["Total tilt [°]"] == ["0.0", "-12.3 ÷ -2.0"]
    assert rows["Main direction: azimuth [° from north]"] == ["0.0", "350.0 ÷ 10.5"]


def test_differences_from_the_permitted_state_are_marked_on_both_sides():
    elsewhere = mobile(antenna("far", x_m=900), id="B")
    permitted = [mobile(antenna("1"), antenna("2", erp_w=100.004)), mobile(antenna("gone"), id="old"), elsewhere]
    site = project(
        installations=[mobile(antenna("1"), antenna("2"), antenna("3")), elsewhere],
        variants=[{"name": "2021", "permitted": True, "installations": permitted}],
    )
    (sheet,) = build_sheets(assess(site), "A", "en")
    planned, current = columns(sheet, "Sheet 2"), columns(sheet, "Sheet 2 (current)")
    assert planned["Planned against current state"] == ["unchanged", "changed", "new"]
    assert planned["ERP: transmitting power [W]"] == ["100.00", "100.00 Δ", "100.00"]
    assert current["Planned against current state"] == ["unchanged", "changed", "removed"]
    assert current["ERP: transmitting power [W]"] == ["100.000", "100.004 Δ", "100.000"]
    assert current["Antenna id"] == ["1", "2", "gone"]


def test_stated_and_building_attenuations_show_where_they_come_from():
    place = omen(
        stated_attenuation_db={"1": [4, 6]},
        building_materials=["brick", "wood"],
        shielding_by_antenna={"2": {"attenuation_db": 10, "reason": "Measured"}},
    )
    sheet = sheet_of(project([antenna("1"), antenna("2")], [place]))
    rows = columns(sheet, "4a OMEN 2")
    assert rows["Directional attenuation, horizontal [dB]"] == ["4.0*", "0.0"]
    assert rows["γ: directional attenuation as a factor"] == ["10.0", "1.0"]
    assert rows["Construction of the building shell"] == ["brick + wood", "–"]
    assert rows["Building attenuation [dB]"] == ["6.0", "10.0"]
    assert rows["Field contribution En = 7/d · √(ERP/(γ·δ)) [V/m]"] == ["0.11", "0.22"]
    assert "* Stated attenuation" in texts(sheet, "4a OMEN 2")
    assert "(n = 2): Measured" in texts(sheet, "4a OMEN 2")


def test_each_used_pattern_has_one_captioned_diagram():
    cuts = {"horizontal": [[0, 0]], "vertical": [[0, 0]]}
    patterns = [{"id": "used", "generic": True, "sources": ["a.msi"], **cuts}, {"id": "spare", **cuts}]
    site = project([antenna(n, pattern="used", antenna_type="P7") for n in "12"], patterns=patterns)
    (picture,) = blocks(sheet_of(site), "Antenna diagrams", Picture)
    for expected in ("P7", "700–900 MHz", "n = 1, 2", "Generic pattern", "a.msi"):
        assert expected in picture.caption


def test_antennas_are_split_six_a_page():
    (table,) = blocks(sheet_of(crowded(21, 2)), "Sheet 2", ColumnTable)
    numbers = [[cell.value for cell in each.rows[0].cells] for each in table.split()]
    assert numbers == [list(range(1, 7)), list(range(7, 13)), list(range(13, 19)), [19, 20, 21]]


def test_neither_minus_zero_nor_360_degrees_is_printed():
    assert Cell(-0.04, 1).text == "0.0"
    rows = columns(sheet_of(project(locations=[omen(x_m=-0.1)])), "4a OMEN 2")
    assert rows["Azimuth of the place from the antenna [°]"] == ["0"]


@pytest.mark.parametrize(("part_name", "index"), [("3a OKA 1", 0), ("4a OMEN 2", 1)])
def test_the_window_gets_the_rows_of_the_sheet(part_name, index):
    sheet = sheet_of(project([antenna("1"), antenna("b", erp_w=400)]), "de")
    with language("de"):
        working = place_working(sheet.assessment, sheet.result, sheet.result.places[index])
    (_label, numbers), *rows = columns(sheet, part_name).items()
    assert [(row.label, [cell.text for cell in row.cells]) for row in working.rows] == rows
    assert [heading.split("\n")[0] for heading in working.headings] == numbers


@pytest.mark.parametrize(("x_m", "east"), [(9.9, "2600000"), (163.2, "2600163")])
def test_the_site_s_coordinates_are_those_of_a_mast_that_stands_off_the_origin(x_m, east):
    shown = facts(sheet_of(project([antenna(x_m=x_m)], **filled_form())), "Main form")
    assert shown["LV95 coordinates, east / north [m]"] == f"{east} / 1200000"
