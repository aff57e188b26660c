from math import hypot, sqrt

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.generic_patterns import GENERIC_DIPOLE, GENERIC_LOW, GENERIC_STACKS
from tests.builders import antenna, oka, project


@pytest.mark.parametrize(("tilt_deg", "z_m"), [(-12, 30), (12, -10)])
def test_a_tilt_takes_no_place_above_or_below_into_the_rear_half(tilt_deg, z_m):
    source = antenna(pattern=GENERIC_LOW.id, electrical_tilt_deg=[tilt_deg, tilt_deg])
    site = project([source], [oka(y_m=1, z_m=z_m)], patterns=[GENERIC_LOW.pattern()])
    side_lobe = 10 ** (GENERIC_LOW.side_lobe_db / 10)
    assert assess(site).installations[0].places[0].field == pytest.approx(7 / hypot(1, 20) * sqrt(100 / side_lobe))


def test_the_dipole_has_the_textbook_beam_width_of_78_degrees():
    assert loss_db(GENERIC_DIPOLE.pattern().vertical, [0, 39, -39, 141]) == pytest.approx([0, 3, 3, 3], abs=0.02)


@pytest.mark.parametrize("stack", [GENERIC_DIPOLE, *GENERIC_STACKS], ids=lambda stack: stack.id)
def test_a_stack_covers_the_sum_of_its_dipoles_at_every_usual_spacing(stack):
    """E = cos(90°·cos θ)/sin θ · |Σ exp(i·2π·n·s·cos θ)|/N, with θ from the axis (Balanis, Antenna Theory)."""
    from_axis = np.radians(np.arange(0.05, 180, 0.1))
    spacings = np.linspace(0.7, 1, 31)[:, None, None]
    phasors = np.exp(2j * np.pi * spacings * np.arange(stack.dipoles)[:, None] * np.cos(from_axis))
    fields = np.cos(np.pi / 2 * np.cos(from_axis)) / np.sin(from_axis) * np.abs(phasors.mean(axis=1)).max(axis=0)
    exact_db, generic_db = -20 * np.log10(fields), loss_db(stack.pattern().vertical, np.degrees(from_axis) - 90)
    assert (generic_db <= exact_db + 0.03).all()
    in_beam = exact_db < 2
    assert generic_db[in_beam] == pytest.approx(exact_db[in_beam], abs=0.03)
    assert generic_db.max() == 20
