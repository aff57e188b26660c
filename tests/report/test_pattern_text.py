import pytest

from nisv_desktop.model.pattern import Pattern
from nisv_desktop.report.text.pattern_text import beamwidth_deg, pattern_text


def test_the_text_gives_what_an_engineer_checks():
    pattern = Pattern(
        id="panel",
        manufacturer="Acme",
        frequency_range_mhz=(790, 862.5),
        gain_dbd=12.5,
        electrical_tilt_deg=-2,
        horizontal=((0, 0), (60, 9), (180, 30), (300, 6)),
        vertical=((0, 0), (180, 2)),
    )
    assert pattern_text(pattern).splitlines() == [
        "panel (Acme)",
        "  Frequency: 790–862.5 MHz",
        "  Gain: 12.50 dBd",
        "  Contained tilt: -2° (negative is downwards)",
        "  Horizontal cut: 4 points, beamwidth 50.0°",
        "  Vertical cut: 2 points, within 3 dB all round",
    ]
    assert pattern_text(pattern.replace(frequency_range_mhz=None, gain_dbd=None)).count("not stated") == 2


def test_the_beamwidth_is_taken_around_the_peak():
    assert beamwidth_deg(((6, 1), (10, 7), (180, 30), (356, 16))) == pytest.approx(2 + 2)
