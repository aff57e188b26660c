import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.studies.sensitivity import WhatIf, sensitivities
from tests import single_wires
from tests.builders import antenna, oka, omen, project, radar, radio_project


def rows_of(site):
    return sensitivities(assess(site, search=False).installations[0])


def test_cap_and_building_shell_are_each_left_out_alone():
    place = omen(stated_attenuation_db={"1": [25, 15]}, building_attenuation_db=20)
    row = rows_of(project(locations=[place]))[0]
    free = 0.7 / 4  # 7 √(100 W) / 100 m, of 4 V/m
    assert row.planned == pytest.approx(free * 10 ** (-(30 + 20) / 20))
    assert row.otherwise[WhatIf.NO_CAP] == pytest.approx(free * 10 ** (-(40 + 20) / 20))
    assert row.otherwise[WhatIf.NO_SHELL] == pytest.approx(free * 10 ** (-30 / 20))


def test_the_rear_lobe_counts_behind_the_antenna():
    pattern = {"id": "P", "horizontal": [[0, 0], [180, 20]], "vertical": [[0, 0], [20, 10], [140, 0], [180, 20]]}
    # 40° below the horizon behind the antenna is 140° of the vertical cut, where it does not attenuate.
    place = omen(y_m=-76.6044, z_m=100 - 64.2788)
    row = rows_of(project([antenna(pattern="P", z_m=100)], [place], patterns=[pattern]))[0]
    assert row.planned < 0.1 * 0.7 / 4
    assert row.otherwise[WhatIf.REAR_LOBE] == pytest.approx(0.7 / 4, rel=1e-3)


def test_an_oka_has_only_its_share_of_the_exposure_limit_which_for_a_radar_counts_the_pulse():
    site = radio_project("radar", radar(), locations=[oka()])
    (row,) = rows_of(site)
    assert row.of_exposure_limit
    assert row.planned == pytest.approx(row.place.exposure_ratio)
    assert row.otherwise[WhatIf.BUILT_OFF] > row.planned


@pytest.mark.parametrize(("case", "shift_m"), [(WhatIf.SHIFTED_A_LITTLE, 0.1), (WhatIf.SHIFTED, 0.5)])
def test_the_worst_shift_is_towards_the_wire(case, shift_m):
    (row,) = rows_of(single_wires.site("power_line", 50))
    # 50 A give the limit at 10 m. No direction is more than 15° from a sampled one, and cos 15° is 0.966.
    assert 10 / (10 - 0.96 * shift_m) <= row.otherwise[case] <= 10 / (10 - shift_m)
