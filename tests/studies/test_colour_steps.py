import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.studies.maps.steps import colour_steps
from tests.assessment.conductors import builders as low_frequency
from tests.builders import antenna, project


@pytest.mark.parametrize(("frequency_hz", "above"), [(50, [3, 10, 30, 100]), (16.7, [4, 20, 70, 5000 / 16.7])])
def test_magnetic_steps_end_at_the_exposure_limit(frequency_hz, above):
    site = low_frequency.project([low_frequency.conductor(frequency_hz=frequency_hz)])
    assert colour_steps(assess(site).installations[0]) == pytest.approx([0.2, 0.4, 0.6, 0.8, 1, *above], rel=0.003)


def test_the_steps_of_antennas_end_at_the_lowest_exposure_limit_of_their_bands():
    site = project([antenna(band_mhz=[900, 900]), antenna("2", band_mhz=[2100, 2100])])
    # 1.375 √900 is 41.25 V/m.
    assert colour_steps(assess(site).installations[0]) == pytest.approx([1, 2, 3, 4, 5, 8.5, 14, 24, 41])
