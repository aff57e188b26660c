import datetime

import pytest

from nisv_desktop.files.values import (
    read_azimuths,
    read_band,
    read_date,
    read_flag,
    read_number,
    read_range,
    read_supply_frequency,
    read_whole_number,
)
from nisv_desktop.support.errors import InputError


@pytest.mark.parametrize(
    ("text", "number"),
    [("1'125", 1125), ("1’125.5", 1125.5), ("9,70", 9.7), ("+60", 60), ("−2°", -2), ("- 2", -2), ("1.5E+03", 1500)],
)
def test_numbers(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1,125", "1.2.3", "12'5", "1" * 500, "2-12"])
def test_what_is_no_clear_number_is_refused(text):
    with pytest.raises(InputError):
        read_number(text)


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("-12 ÷ -2", (-12, -2)),
        ("-12..-2", (-12, -2)),
        ("0700-0900", (700, 900)),
        ("350 bis 10", (350, 10)),
        ("4", (4, 4)),
    ],
)
def test_ranges(text, ends):
    assert read_range(text) == ends


def test_a_dash_that_could_be_a_sign_is_refused():
    with pytest.raises(InputError, match="minus sign"):
        read_range("-12 -2")


@pytest.mark.parametrize("text", ["700/800/900", "900, 700", "700,900", "700+900", "700-800 / 900"])
def test_a_list_of_bands_spans_them_all(text):
    assert read_band(text) == (700, 900)


def test_flags_dates_and_counts():
    assert [read_flag(word) for word in ("Ja", "oui", "sì", "nein", "non")] == [True, True, True, False, False]
    assert read_date("31.03.2025") == read_date("2025-03-31") == datetime.date(2025, 3, 31)
    with pytest.raises(InputError, match="whole"):
        read_whole_number("2.5")


@pytest.mark.parametrize(
    ("text", "band"),
    [
        ("LTE800", (800, 800)),
        ("L800/U2100", (800, 2100)),
        ("GSM/UMTS 900", (900, 900)),
        ("5G NR 3600", (3600, 3600)),
        ("B20+n78", (800, 3600)),
        ("3.4-3.8 GHz", (3400, 3800)),
        ("700-900 MHz", (700, 900)),
    ],
)
def test_band_names(text, band):
    assert read_band(text) == band


@pytest.mark.parametrize("text", ["LTE", "GSM900/LTE", "B99", "800//900", "5G"])
def test_a_name_without_a_frequency_is_no_band(text):
    with pytest.raises(InputError):
        read_band(text)


def test_tolerances_fractions_and_the_full_circle():
    assert [read_range(text) for text in ("120 ±10", "120° +/- 10°", "120 (±10)")] == [(110, 130)] * 3
    assert read_range("-6±4") == (-10, -2)
    assert (read_number("16 2/3"), read_number("-1½")) == (pytest.approx(50 / 3), -1.5)
    assert [read_supply_frequency(text) for text in ("16 2/3", "16⅔ Hz", "50 Hz")] == [16.7, 16.7, 50]
    assert read_azimuths("Omni") == read_azimuths("Rundstrahler") == (0, 360)
    with pytest.raises(InputError):
        read_range("2/10")
