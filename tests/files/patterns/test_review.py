"""Files that parse, but would understate the field if they were taken at their word."""

import pytest

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.support.errors import InputError
from tests.files.patterns.pattern_files import CIRCLE, HEADER, HORIZONTAL, VERTICAL, msi, vertical_db


@pytest.mark.parametrize(("peak", "cause"), [(0, "negative"), (17.15, "absolute gains"), (15, "absolute gains")])
def test_gains_become_losses(read, peak, cause):
    reading = read(msi(horizontal=[(angle, peak - loss) for angle, loss in HORIZONTAL]))
    assert dict(reading.patterns[0].horizontal) == pytest.approx(dict(HORIZONTAL))
    assert [cause in warning for warning in reading.warnings] == [True]


def test_noise_beyond_the_peak_is_no_loss(read):
    reading = read(msi(horizontal=[(0, -0.1), *HORIZONTAL[1:]]))
    assert (reading.patterns[0].horizontal, reading.warnings) == (tuple(HORIZONTAL), ())


def test_half_a_horizontal_cut_is_mirrored(read):
    reading = read(msi(horizontal=HORIZONTAL[:91]))
    assert loss_db(reading.patterns[0].horizontal, [30, 330]).tolist() == [3, 3]
    assert "mirror image" in reading.warnings[0]


@pytest.mark.parametrize(
    ("cuts", "cause"),
    [
        ({"vertical": VERTICAL[:91]}, "vertical cut: it has no values between 180° and 360°"),
        ({"vertical": VERTICAL[:2] + VERTICAL[8:]}, "between 2° and 16°"),
        ({"horizontal": HORIZONTAL[:40]}, "horizontal cut: it has no values between 78° and 360°"),
        ({"horizontal": [(0, 12)]}, "only one angle"),
        ({"horizontal": [(angle, 5 - loss) for angle, loss in HORIZONTAL]}, "from -25 to 5 dB"),
        ({"vertical": []}, "vertical cut: it is missing"),
    ],
)
def test_a_cut_that_cannot_be_trusted_is_refused(read, cuts, cause):
    with pytest.raises(InputError, match=cause):
        read(msi(**cuts))


@pytest.mark.parametrize(
    ("cuts", "cause"),
    [
        ({"vertical": VERTICAL[:46] + VERTICAL[135:]}, "only the front half"),
        ({"horizontal": HORIZONTAL[:80] + HORIZONTAL[100:]}, "between 158° and 200°"),
        ({"horizontal": [(angle, loss + 2) for angle, loss in HORIZONTAL]}, "attenuates by 2.0 dB"),
        ({"horizontal": [(angle, 30 - loss) for angle, loss in HORIZONTAL]}, "gains in place of losses"),
        ({"horizontal": [((angle + 90) % 360, loss) for angle, loss in HORIZONTAL]}, "main lobe lies at 90°"),
        ({"vertical": [((angle + 84) % 360, loss) for angle, loss in VERTICAL]}, "antenna's axis"),
        ({"header": HEADER.replace("17.15 dBi", "high")}, "gain “high” is not understood"),
        ({"header": HEADER.replace("947.5", "GSM")}, "frequency “GSM” is not understood"),
    ],
)
def test_a_suspect_file_is_read_with_a_warning(read, cuts, cause):
    assert [cause in warning for warning in read(msi(**cuts)).warnings] == [True]


def test_a_sparse_cut_is_no_cause_for_doubt(read):
    sparse = msi(horizontal=[(0, 0), (60, 9), (180, 30), (300, 9)], vertical=[(6, 0), (20, 18), (180, 30), (345, 18)])
    assert read(sparse).warnings == ()


@pytest.mark.parametrize(
    ("header", "name", "lobe_down", "tilt", "cause"),
    [
        ("ELECTRICAL_TILT 5\n", "a.msi", 6, -5, None),
        ("ELECTRICAL_TILT -6\n", "a.msi", 6, -6, None),
        ("ELECTRICAL_TILT -6\n", "a.msi", -6, 6, None),
        ("TILT ELECTRICAL 6,5\n", "a.msi", 6, -6.5, None),
        ("NAME X_4T4R_06DT\n", "a.msi", 6, -6, None),
        ("COMMENT Lever position 6 deg\n", "a.msi", 6, -6, None),
        ("TILT ELECTRICAL\n", "a_m45_06t.msi", 6, -6, None),
        ("", "a.msi", 0, 0, None),
        ("TILT MECHANICAL 3\n", "a.msi", 6, -6, "states no tilt"),
        ("ELECTRICAL_TILT 0\n", "a.msi", 6, -6, "downtilt of 0°, but the main lobe lies at a tilt of -6°"),
        ("ELECTRICAL_TILT 10\n", "a.msi", 0, 0, "downtilt of 10°"),
        ("ELECTRICAL_TILT 6\n", "a.msi", -6, 6, "upside down"),
    ],
)
def test_the_contained_tilt(read, header, name, lobe_down, tilt, cause):
    reading = read(msi(header, vertical=[(angle, vertical_db(angle + 6 - lobe_down)) for angle in CIRCLE]), name)
    assert reading.patterns[0].electrical_tilt_deg == tilt
    assert [cause in warning for warning in reading.warnings] == ([True] if cause else [])
