"""Annex 2 no. 1, which is the same in both editions. Each row is read just inside both of its ends."""

import pytest

from nisv_desktop.ordinance.exposure_limits import (
    NoLimitError,
    averaging_minutes,
    contact_current_limit_ma,
    field_limit,
    limb_current_limit_ma,
    pulse_limit,
)

BELOW, ABOVE = 1 - 1e-9, 1 + 1e-9


@pytest.mark.parametrize(
    ("frequency_hz", "e", "h", "b", "minutes"),
    [
        (1 * ABOVE, 10_000, 32_000, 40_000, None),
        (8 * BELOW, 10_000, 500, 625, None),
        (8 * ABOVE, 10_000, 500, 625, None),
        (16.7, 10_000, 239.52, 299.40, None),
        (25 * BELOW, 10_000, 160, 200, None),
        (25 * ABOVE, 10_000, 160, 200, None),
        (50, 5000, 80, 100, None),
        (800 * BELOW, 312.5, 5, 6.25, None),
        (800 * ABOVE, 312.5, 5, 6.25, None),
        (3e3 * BELOW, 83.333, 5, 6.25, None),
        (3e3, 83.333, 5, 6.25, None),
        (3e3 * ABOVE, 87, 5, 6.25, None),
        (100e3 * BELOW, 87, 5, 6.25, None),
        (100e3 * ABOVE, 87, 5, 6.25, 6),
        (150e3 * BELOW, 87, 5, 6.25, 6),
        (150e3, 87, 4.8667, 6.1333, 6),
        (150e3 * ABOVE, 87, 4.8667, 6.1333, 6),
        (1e6 * BELOW, 87, 0.73, 0.92, 6),
        (1e6 * ABOVE, 87, 0.73, 0.92, 6),
        (10e6 * BELOW, 27.512, 0.073, 0.092, 6),
        (10e6, 27.512, 0.073, 0.092, 6),
        (10e6 * ABOVE, 28, 0.073, 0.092, 6),
        (400e6 * BELOW, 28, 0.073, 0.092, 6),
        (400e6, 27.5, 0.073, 0.092, 6),
        (400e6 * ABOVE, 27.5, 0.074, 0.092, 6),
        (2e9 * BELOW, 61.492, 0.16547, 0.20572, 6),
        (2e9, 61, 0.16, 0.20, 6),
        (2e9 * ABOVE, 61, 0.16, 0.20, 6),
        (10e9 * BELOW, 61, 0.16, 0.20, 6),
        (10e9 * ABOVE, 61, 0.16, 0.20, 6.0605),
        (300e9, 61, 0.16, 0.20, 0.17042),
    ],
)
def test_no_11_para_1(frequency_hz, e, h, b, minutes):
    assert [field_limit(quantity, frequency_hz) for quantity in "EHB"] == pytest.approx([e, h, b], rel=5e-5)
    assert averaging_minutes(frequency_hz) == (None if minutes is None else pytest.approx(minutes, rel=5e-5))


@pytest.mark.parametrize("frequency_hz", [0, BELOW])
def test_below_1_hz_only_magnetic_fields_are_limited(frequency_hz):
    assert [field_limit(quantity, frequency_hz) for quantity in "HB"] == [32_000, 40_000]
    with pytest.raises(NoLimitError):
        field_limit("E", frequency_hz)


@pytest.mark.parametrize(
    ("frequency_hz", "e", "h", "b"),
    [
        (10e6, 900, 2.3, 2.9),
        (400e6 * BELOW, 900, 2.3, 2.9),
        (400e6, 880, 2.3, 2.9),
        (400e6 * ABOVE, 880, 2.4, 3.0),
        (2e9 * BELOW, 1967.74, 5.3666, 6.7082),
        (2e9 * ABOVE, 1950, 5.1, 6.4),
        (300e9, 1950, 5.1, 6.4),
    ],
)
def test_no_11_para_2(frequency_hz, e, h, b):
    assert [pulse_limit(quantity, frequency_hz) for quantity in "EHB"] == pytest.approx([e, h, b], rel=5e-5)


def test_no_12():
    assert [limb_current_limit_ma(hz) for hz in (10e6, 110e6)] == [45, 45]


@pytest.mark.parametrize(
    ("frequency_hz", "limit_ma"),
    [(0, 0.5), (2400, 0.5), (2500, 0.5), (2600, 0.52), (99e3, 19.8), (100e3, 20), (101e3, 20), (110e6, 20)],
)
def test_no_13(frequency_hz, limit_ma):
    assert contact_current_limit_ma(frequency_hz) == pytest.approx(limit_ma)


@pytest.mark.parametrize(
    ("limit", "arguments"),
    [
        (field_limit, ("E", 300e9 * ABOVE)),
        (pulse_limit, ("E", 10e6 * BELOW)),
        (pulse_limit, ("E", 300e9 * ABOVE)),
        (limb_current_limit_ma, (10e6 * BELOW,)),
        (limb_current_limit_ma, (110e6 * ABOVE,)),
        (contact_current_limit_ma, (110e6 * ABOVE,)),
    ],
)
def test_outside_a_table_there_is_no_limit(limit, arguments):
    with pytest.raises(NoLimitError):
        limit(*arguments)
