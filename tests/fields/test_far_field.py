from dataclasses import replace

import numpy as np
import pytest

from nisv_desktop.fields.antennas.antenna_array import AntennaArray
from nisv_desktop.fields.antennas.far_field import FarField
from nisv_desktop.fields.antennas.pattern_shape import shape_of
from nisv_desktop.fields.antennas.sightlines import sightlines
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.pattern import Pattern

PATTERN = Pattern(id="P", horizontal=((0, 0), (90, 10), (180, 40), (270, 10)), vertical=((0, 0), (45, 6), (180, 20)))
ANTENNA = Antenna(id="1", band_mhz=(900, 900), erp_w=100, z_m=10, azimuth_deg=(0, 0), pattern="P")


def far_field(pattern=PATTERN, **options):
    """At 70 m ahead, beside and behind the antenna, where 100 W give 1 V/m without attenuation."""
    antennas = AntennaArray.of([ANTENNA], {"P": pattern})
    lines = sightlines(antennas, np.array([[0.0, 70, 10], [70, 0, 10], [0, -70, 10]]))
    return FarField.along(antennas, lines, 30, **options)


def loss_db(fields):
    return -20 * np.log10(fields[0])


def test_the_cap_holds_for_the_pattern_and_not_for_the_building():
    assert loss_db(far_field().fields()) == pytest.approx([0, 10, 30], abs=1e-9)
    assert loss_db(far_field(building_db=5).fields()) == pytest.approx([5, 15, 35])


def test_relief_comes_off_before_the_cap():
    assert loss_db(far_field().fields(relief_db=3)) == pytest.approx([-3, 7, 30])


def test_the_rear_lobe_counts_behind_the_antenna_alone():
    assert loss_db(far_field().fields(rear_lobes=True)) == pytest.approx([0, 10, 20], abs=1e-9)


def test_a_stated_attenuation_is_capped_and_otherwise_kept():
    stated = replace(far_field(), stated_db=np.array([[50, np.nan, 25]]))
    assert loss_db(stated.fields(relief_db=3, rear_lobes=True)) == pytest.approx([30, 7, 25])


def test_lower_down_the_distance_and_the_vertical_loss_change():
    at_45_deg = far_field().at_height(np.full(3, -60.0))
    assert loss_db(at_45_deg.fields() * 2**0.5) == pytest.approx([6, 16, 30])


def test_patterns_of_one_name_are_told_apart():
    flat = PATTERN.replace(horizontal=((0, 0),))
    assert [far_field(pattern).horizontal_db[0, 1] for pattern in (PATTERN, flat)] == pytest.approx([10, 0])
    assert [shape_of(pattern).omnidirectional for pattern in (PATTERN, flat)] == [False, True]
