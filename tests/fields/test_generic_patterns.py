from math import hypot, sqrt

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.fields.antennas.generic_patterns import GENERIC_LOW
from tests.builders import antenna, oka, project


@pytest.mark.parametrize(("tilt_deg", "z_m"), [(-12, 30), (12, -10)])
def test_a_tilt_takes_no_place_above_or_below_into_the_rear_half(tilt_deg, z_m):
    source = antenna(pattern=GENERIC_LOW.id, electrical_tilt_deg=[tilt_deg, tilt_deg])
    site = project([source], [oka(y_m=1, z_m=z_m)], patterns=[GENERIC_LOW.pattern()])
    side_lobe = 10 ** (GENERIC_LOW.side_lobe_db / 10)
    assert assess(site).installations[0].places[0].field == pytest.approx(7 / hypot(1, 20) * sqrt(100 / side_lobe))
