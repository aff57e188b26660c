"""From the records of a filed sheet to a project of its own."""

import datetime
from dataclasses import replace

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.filed.importing.names import KEY_NAMES
from nisv_desktop.files.filed.importing.review import Status
from nisv_desktop.files.filed.importing.typed import shown, typed
from nisv_desktop.files.filed.sheet import Address, Bands, Block, Box, Cell, Key, Part, Span, Unread
from nisv_desktop.support.errors import InputError
from tests.files.filed.small_sheet import (
    ANTENNAS,
    FIRST_ERP,
    FORM,
    OMEN,
    answered,
    cells,
    changed,
    review_of,
    small_sheet,
)

SHEET = small_sheet()


def open_keys(sheet):
    return {item.address.key for item in review_of(sheet).open_items if item.address}


def test_a_sound_sheet_gives_its_printed_field_without_a_question():
    review = review_of(SHEET)
    project = review.project
    assert review.open_items == []
    assert assess(project, search=False).installations[0].places_by_id["5"].field == pytest.approx(0.98995, abs=1e-5)
    assert (project.forecast, project.site.altitude_m, project.locations[1].ground_z_m) == ("2002", 540, 2)
    assert {(claim.figure, claim.value) for claim in project.claims if not claim.antenna} == {
        ("limit", 4),
        ("field", 0.99),
    }


def test_every_cell_has_a_name():
    assert set(KEY_NAMES) == set(Key)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        (Key.ERP, 1125.125),
        (Key.X, -0.005),
        (Key.AZIMUTH, Span(350, 10)),
        (Key.TOTAL_TILT, Span(-12, -2)),
        (Key.MECHANICAL_TILT, Span(-3, -3)),
        (Key.BANDS, Bands((700, 900), True)),
        (Key.BANDS, Bands((800, 900, 1800))),
        (Key.ADAPTIVE, False),
        (Key.NAME, "007"),
        (Key.SUB_ARRAYS, None),
    ],
)
def test_confirming_what_is_shown_changes_no_value(key, value):
    cell = Cell("", value, decimals=1)
    assert typed(key, cell, shown(cell)).value == value


@pytest.mark.parametrize("erp", [None, -400])
def test_there_is_no_project_until_a_lost_or_impossible_power_is_typed(erp):
    review = review_of(changed(SHEET, ANTENNAS, 0, erp=erp))
    with pytest.raises(InputError, match=r"filed\.pdf: Missing: page 1, Antenna 1: ERP"):
        review.required_project()
    for refused in ("", "-1", "much"):
        with pytest.raises(InputError):
            answered(review, FIRST_ERP, refused)
    assert answered(review, FIRST_ERP, "400").project == review_of(SHEET).project


def test_lost_directions_become_every_direction_and_a_question():
    sheet = changed(SHEET, ANTENNAS, 0, azimuth=None, electrical_tilt=None)
    antenna = review_of(sheet).project.antennas[0]
    assert (antenna.azimuth_width_deg, antenna.total_tilt_deg) == (360, (-90, 90))
    assert open_keys(sheet) >= {Key.AZIMUTH, Key.TOTAL_TILT}


@pytest.mark.parametrize("lost", [{"electrical_tilt": None}, {"mechanical_tilt": None}, {}])
def test_the_tilts_cover_the_printed_total(lost):
    sheet = changed(SHEET, ANTENNAS, 0, total_tilt=Span(-11, -3), **lost)
    low, high = review_of(sheet).project.antennas[0].total_tilt_deg
    assert low == -11
    assert high >= -3


def test_a_place_without_coordinates_follows_from_distance_and_azimuth():
    sheet = changed(SHEET, OMEN, x=None, y=None)
    for column in (0, 1):
        sheet = changed(sheet, OMEN, column, horizontal_distance=50, place_azimuth=210)
    assert review_of(sheet).project.locations[1].position_m == pytest.approx((-25, -43.301, 10))
    apart = changed(sheet, OMEN, 1, horizontal_distance=40)
    assert review_of(apart).project.locations[1].x_m == -20
    assert Key.HORIZONTAL_DISTANCE in open_keys(apart)


def test_a_shell_counts_as_printed_and_only_towards_its_antenna():
    sheet = changed(SHEET, OMEN, 0, material="Eisenbeton", building_attenuation=15)
    sheet = changed(sheet, OMEN, 1, material="Eisenbeton", building_attenuation=0)
    place = review_of(changed(sheet, OMEN, field=None)).project.locations[1]
    assert [place.shielding_towards(id_).attenuation_db for id_ in "12"] == [None, 0]
    assert place.shielding_towards("1").materials == ("reinforced_concrete",)
    assert place.building_materials == ()


def test_a_height_difference_from_the_top_of_a_panel_gives_its_length():
    sheet = changed(changed(SHEET, OMEN, z=14), OMEN, 0, height_difference=2)
    assert [antenna.length_m for antenna in review_of(sheet).project.antennas] == [2, 0]


def test_a_field_below_the_printed_one_is_a_question_and_one_above_it_is_not():
    assert open_keys(changed(SHEET, OMEN, field=1.1)) == {Key.FIELD}
    assert open_keys(changed(SHEET, OMEN, field=0.9)) == set()


def test_rounding_does_not_turn_a_printed_exceedance_into_compliance_unasked():
    near = changed(SHEET, OMEN, y=12.4)  # 7 / 12.4 * sqrt(50) = 3.992 V/m, against 4 V/m.
    assert open_keys(changed(near, OMEN, field=4.01)) == {Key.FIELD}
    assert open_keys(changed(near, OMEN, field=4.0)) == set()


def test_each_operator_gets_its_own_station_code():
    shared = changed(SHEET, ANTENNAS, 1, operator="Seenetz")
    for codes in ("MUWI / ZH-4", "Seenetz / ZH-4 Alpenfunk / MUWI"):
        operators = review_of(changed(shared, FORM, station_code=codes)).project.sheet.operators
        assert [(one.name, one.station_code) for one in operators] == [("Alpenfunk", "MUWI"), ("Seenetz", "ZH-4")]


def test_an_antenna_or_a_place_that_only_another_part_names_is_a_question():
    antennas = SHEET.blocks[ANTENNAS]
    short = (SHEET.blocks[FORM], replace(antennas, columns=antennas.columns[:1]), *SHEET.blocks[2:])
    assert Key.NUMBER in open_keys(replace(SHEET, blocks=short))
    result = Block(Part.OMEN_RESULT, cells(number="6", field=3.9))
    assert Address(4, None, Key.FIELD) in [
        item.address for item in review_of(replace(SHEET, blocks=(*SHEET.blocks, result))).open_items
    ]


def test_what_was_not_read_and_matters_stays_open_until_confirmed():
    pieces = tuple(Unread(0, Box(0, top, 9, 99), "?", "Not taken.", matters=top > 0) for top in (0, 50))
    review = review_of(replace(SHEET, unread=pieces))
    [item] = review.open_items
    confirmed = review.answered(item, "")
    assert [one.status for one in confirmed.items if one.address is None] == [Status.LEFT_OUT, Status.CONFIRMED]
    assert confirmed.reopened(item).open_items == [item]


def test_antennas_fall_into_the_groups_that_list_them():
    groups = [Block(Part.GROUP, cells(number=id_), (cells(erp=erp),)) for id_, erp in (("1", 100), ("2", 400))]
    labelled = changed(changed(SHEET, ANTENNAS, 0, group="1"), ANTENNAS, 1, group="1")
    project = review_of(replace(labelled, blocks=(*labelled.blocks, *groups))).project
    assert [antenna.group for antenna in project.antennas] == ["2", "1"]


@pytest.mark.parametrize("date", ["25.8.2022", "Bern, 25. August 2022", "25 août 2022", "25 agosto 2022", "2022-08-25"])
def test_the_form_data_are_taken(date):
    form = {"date": date, "project_type": "Umbau", "station_code": "MUWI", "east": 600_000, "north": 200_000}
    project = review_of(changed(SHEET, FORM, **form)).project
    assert (project.sheet.date, project.sheet.project_type) == (datetime.date(2022, 8, 25), "modification")
    assert [(one.name, one.station_code) for one in project.sheet.operators] == [("Alpenfunk", "MUWI")]
    assert (project.site.east_m, project.site.north_m) == pytest.approx((2_600_000, 1_200_000), abs=1.5)


def test_an_answer_lapses_if_its_cell_now_reads_differently():
    answers = answered(review_of(SHEET), FIRST_ERP, "300").answers
    other = replace(review_of(changed(SHEET, ANTENNAS, 0, erp=800)), answers={**answers, "9/x": "1"})
    assert other.project.antennas[0].erp_w == 800
