"""The proof of a filed sheet: what it mends, what it doubts, and what it leaves to the author."""

from dataclasses import replace

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.filed.proof import proved
from nisv_desktop.files.filed.reading import read_filed
from nisv_desktop.files.filed.sheet import Address, Cell, Key, Part, Rules, Span, State
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, oka, omen, project
from tests.files.filed.slips import misread
from tests.files.filed.worked_sheet import number, text, worked_sheet

# The blocks of a worked sheet with two OMEN.
FORM, LAST_RESULT, GROUP, ANTENNAS, OKA, OMEN, LAST = 0, 3, 4, 5, 6, 7, 8


def remarked(sheet):
    return {at: cell.state for at, cell in sheet.cells() if cell.reason or cell.state is not State.READ}


def slipped(sheet, at, raw):
    return sheet.with_cells({at: misread(sheet.cell(at), raw)})


def without(sheet, *keys):
    def kept(cells):
        return {key: cell for key, cell in cells.items() if key not in keys}

    blocks = (replace(one, cells=kept(one.cells), columns=tuple(map(kept, one.columns))) for one in sheet.blocks)
    return replace(sheet, blocks=tuple(blocks))


def test_the_real_scan_is_mended_and_leaves_no_doubt(shared):
    sheet = proved(read_filed((shared / "samples/sheets/scanned-2022.pdf").read_bytes()))

    mended = {cell.raw: cell.value for _at, cell in sheet.cells() if cell.state is State.MENDED}
    assert mended == {
        "-160": 60,
        "-1-6": Span(6, 6),
        "-1-2": 2,
        "-1-49": 49,
        "-1-245": 245,
        "-12 +-2": Span(-12, -2),
        "-12 + -2": Span(-12, -2),
        "-7 + -2": Span(-7, -2),
        "+2 + +7": Span(2, 7),
        "-6 + +4": Span(-6, 4),
        "1829.4771": 829.4,
        "": "3",
    }
    assert set(remarked(sheet).values()) <= {State.MENDED, State.MISSING}
    assert sheet.rules == Rules(15, 2002)


def test_an_own_sheet_with_long_tilted_panels_passes_every_check():
    tilted = {"length_m": 2, "z_m": 20, "mechanical_tilt_deg": [6, 6], "electrical_tilt_deg": [-12, -2]}
    antennas = [antenna("1", azimuth_deg=[350, 370], **tilted), antenna("2", azimuth_deg=[200, 200], **tilted)]
    stated = {"stated_attenuation_db": {"1": [20.0, 25.0], "2": [11.0, 25.0]}}
    places = [oka("1", 0, 0, 1.5, **stated), omen("2", 40, -30, 21), omen("3", -60, 10, 31)]
    site = {"east_m": 2_600_000, "north_m": 1_200_000}
    sheet = read_filed(render_pdf(build_sheets(assess(project(antennas, places, site=site)), language="de")))

    assert len(sheet.parts(Part.OKA, Part.OMEN)) == 3
    assert remarked(proved(sheet)) == {}


@pytest.mark.parametrize(("cap_db", "year"), [(15, 2002), (30, 2024)])
def test_a_sound_scan_passes_and_shows_its_rules(cap_db, year):
    for seed in range(5):
        sheet = proved(worked_sheet(seed, cap_db))
        assert (remarked(sheet), sheet.unread, sheet.rules) == ({}, (), Rules(cap_db, year))


def test_the_rules_stay_unknown_where_no_attenuation_shows_them():
    assert proved(without(worked_sheet(), Key.TOTAL_ATTENUATION)).rules == Rules()


@pytest.mark.parametrize("scanned", [True, False])
@pytest.mark.parametrize("key", [Key.CONTRIBUTION, Key.FIELD, Key.DIRECT_DISTANCE, Key.TOTAL_ATTENUATION])
def test_an_authors_error_is_never_mended(key, scanned):
    for seed, factor in enumerate((0.1, 0.5, 0.8, 1.3)):
        sheet = worked_sheet(seed, scanned=scanned, misworked={key: factor})
        result, at = proved(sheet), Address(LAST, None if key is Key.FIELD else 0, key)

        assert [cell.value for _at, cell in result.cells()] == [cell.value for _at, cell in sheet.cells()]
        if scanned:  # The figures that it follows from may be the misread ones.
            assert any(one.block == LAST and one.column == at.column for one in remarked(result))
        else:
            assert remarked(result)[at] is State.READ


def test_a_total_that_is_wrong_in_both_places_differs_although_it_looks_like_a_slip():
    sheet = worked_sheet()
    places = [Address(block, None, Key.FIELD) for block in (LAST, LAST_RESULT)]
    true = sheet.cell(places[0]).raw
    wrong = misread(sheet.cell(places[0]), true[:2] + ("7" if true[2] in "0123" else "1") + true[3:])

    assert remarked(proved(sheet.with_cells(dict.fromkeys(places, wrong)))) == {places[0]: State.READ}


def test_the_same_slip_is_mended_in_a_scan_and_not_in_a_text():
    at = Address(ANTENNAS, 0, Key.ERP)
    true = worked_sheet().cell(at)
    scan, typed = (proved(slipped(worked_sheet(scanned=one), at, true.raw.replace(".", ""))) for one in (True, False))

    assert (remarked(scan), scan.cell(at).value) == ({at: State.MENDED}, true.value)
    assert "repeats" in scan.cell(at).reason
    assert (typed.cell(at).state, typed.cell(at).value) == (State.DOUBTFUL, 100 * true.value)


def test_two_cells_that_could_each_be_the_misread_one_are_both_doubtful():
    sheet = worked_sheet()
    keys = (Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION)
    horizontal, vertical = (Address(LAST, 0, key) for key in keys)
    result = proved(sheet.with_cells({horizontal: number(sheet.cell(horizontal).value + 1, 1)}))

    assert remarked(result) == {horizontal: State.DOUBTFUL, vertical: State.DOUBTFUL}


def test_a_lost_entry_comes_back_from_its_repetitions():
    sheet, at = worked_sheet(), Address(ANTENNAS, 1, Key.ERP)
    result = proved(slipped(sheet, at, ""))

    assert (remarked(result), result.cell(at).value) == ({at: State.MENDED}, sheet.cell(at).value)


@pytest.mark.parametrize(
    ("lost", "doubted"),
    [
        ((Key.TOTAL_TILT,), Address(ANTENNAS, 0, Key.ELECTRICAL_TILT)),
        ((Key.TOTAL_ATTENUATION,), Address(LAST, 0, Key.VERTICAL_ATTENUATION)),
        ((Key.PLACE_AZIMUTH, Key.HORIZONTAL_DISTANCE), Address(LAST, None, Key.X)),
        ((Key.X, Key.Y, Key.HORIZONTAL_ANGLE), Address(LAST, 0, Key.PLACE_AZIMUTH)),
    ],
)
def test_an_entry_that_nothing_confirms_is_doubtful_in_a_scan_only(lost, doubted):
    assert proved(without(worked_sheet(), *lost)).cell(doubted).state is State.DOUBTFUL
    assert remarked(proved(without(worked_sheet(scanned=False), *lost))) == {}


def test_a_correction_factor_is_checked_and_its_sub_arrays_have_to_be_confirmed():
    sheet = worked_sheet()
    maximum, factor, sub_arrays = (
        Address(ANTENNAS, 1, key) for key in (Key.MAXIMUM_ERP, Key.CORRECTION_FACTOR, Key.SUB_ARRAYS)
    )
    erp = sheet.cell(Address(ANTENNAS, 1, Key.ERP)).value
    sheet = sheet.with_cells({maximum: number(5 * erp, 2), factor: number(0.2, 2), sub_arrays: number(16)})

    assert remarked(proved(sheet)) == {sub_arrays: State.DOUBTFUL}
    assert proved(slipped(sheet, factor, "0.70")).cell(factor).state is State.DOUBTFUL


def test_joining_a_project_puts_the_origin_in_doubt_and_what_only_the_lower_cap_hid():
    sheet = worked_sheet()
    origin = {Address(FORM, None, Key.EAST), Address(FORM, None, Key.NORTH)}

    assert set(remarked(proved(sheet, 15))) == origin
    assert set(remarked(proved(sheet, 30))) > origin | {Address(OKA, 0, Key.VERTICAL_ATTENUATION)}
    assert remarked(proved(worked_sheet(scanned=False), 30)) == {}


def test_numbers_are_mended_by_their_other_mentions_and_doubted_without_a_majority():
    running, lost, place = (
        Address(ANTENNAS, 0, Key.NUMBER),
        Address(OMEN, None, Key.NUMBER),
        Address(LAST, None, Key.NUMBER),
    )
    sheet = worked_sheet()
    result = proved(slipped(sheet, lost, "").with_cells({running: text(7), place: text(8)}))

    assert [(result.cell(at).value, result.cell(at).state) for at in (running, lost, place)] == [
        ("1", State.MENDED),
        ("2", State.MENDED),
        ("8", State.DOUBTFUL),
    ]


@pytest.mark.parametrize("lost", ["antenna", "place"])
def test_a_lost_column_or_sheet_is_named_as_something_that_matters(lost):
    sheet = worked_sheet()
    blocks = list(sheet.blocks)
    if lost == "place":
        del blocks[LAST]
    else:
        blocks[ANTENNAS] = replace(blocks[ANTENNAS], columns=blocks[ANTENNAS].columns[1:])
    unread = proved(replace(sheet, blocks=tuple(blocks))).unread

    assert unread
    assert all(piece.matters and lost in piece.reason for piece in unread)


@pytest.mark.parametrize("value", [0.0, -1e9, 999_999_999.0, None])
def test_a_sheet_of_nonsense_ends_in_doubt_and_not_in_a_fault(value):
    sheet = worked_sheet(sectors=1, omens=1)
    junk = {
        at: Cell("?", value, state=State.READ if value is not None else State.DOUBTFUL)
        for at, cell in sheet.cells()
        if isinstance(cell.value, float)
    }
    assert State.DOUBTFUL in remarked(proved(sheet.with_cells(junk))).values()


def test_a_misread_original_that_cannot_be_mended_does_not_drag_its_repetitions_along():
    sheet, at = worked_sheet(), Address(ANTENNAS, 0, Key.Z)
    true = sheet.cell(at).value
    second = Address(LAST, 0, Key.HEIGHT_DIFFERENCE)
    wrong = "7" + sheet.cell(at).raw[1:]
    result = proved(slipped(slipped(sheet, at, wrong), second, "55.55"))

    assert result.cell(at).state is State.DOUBTFUL
    assert [result.cell(Address(block, 0, Key.Z)).value for block in (OKA, OMEN, LAST)] == [true] * 3


def test_a_scanned_figure_is_doubtful_once_the_one_that_would_check_it_is_lost():
    total, factor = (Address(LAST, 0, key) for key in (Key.TOTAL_ATTENUATION, Key.ATTENUATION_FACTOR))

    assert proved(slipped(worked_sheet(), total, "")).cell(factor).state is State.DOUBTFUL
    assert remarked(proved(slipped(worked_sheet(scanned=False), total, ""))) == {total: State.MISSING}
