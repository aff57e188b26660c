import pytest

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.pattern_repair import CutRepair, PatternRepair, source_texts
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.translation import language


def pattern(vertical, tilt=0):
    horizontal = [(0, 0), (90, 5), (180, 30), (270, 15)]
    return Pattern(id="p", horizontal=horizontal, vertical=vertical, electrical_tilt_deg=tilt, sources=("p.msi",))


def test_mirroring_swaps_the_sides_and_the_tilt_and_is_recorded():
    mended = PatternRepair(CutRepair(mirrored=True), CutRepair(mirrored=True)).applied(
        pattern([(354, 0), (10, 20), (340, 25)], 6)
    )
    assert loss_db(mended.horizontal, [90, 270]) == pytest.approx([15, 5])
    assert loss_db(mended.vertical, [6, 20]) == pytest.approx([0, 25])
    assert mended.electrical_tilt_deg == -6
    notes = ("horizontal cut mirrored", "vertical cut mirrored", "contained tilt -6° instead of 6°")
    assert mended.sources == ("p.msi", *notes)


def test_a_quarter_turn_brings_a_cut_counted_from_the_zenith_to_the_horizon():
    mended = PatternRepair(vertical=CutRepair(-90)).applied(pattern([(0, 50), (94, 0), (180, 40), (266, 0)]))
    assert loss_db(mended.vertical, [-90, 4, 90, 176]) == pytest.approx([50, 0, 40, 0])
    assert mended.electrical_tilt_deg == -4
    assert "vertical cut turned by -90°" in mended.sources


@pytest.mark.parametrize("window_language", ["en", "de", "fr", "it"])
def test_the_notes_of_a_repair_follow_the_language_that_they_are_shown_in(window_language):
    pattern = Pattern(id="p", horizontal=[(0, 0), (90, 9)], vertical=[(0, 0), (90, 9)], sources=["a b.msi"])
    with language(window_language):
        repaired = PatternRepair(CutRepair(-90, True), CutRepair(mirrored=True), tilt_deg=-2.5).applied(pattern)
        # Older projects hold the notes in the language of the window at that time.
        older = repaired.replace(sources=source_texts(repaired))
    english = ["a b.msi", "horizontal cut turned by -90°", "horizontal cut mirrored", "vertical cut mirrored"]
    english.append("contained tilt -2.5° instead of 0°")
    assert list(repaired.sources) == source_texts(older) == english
    with language("fr"):
        assert source_texts(older) == source_texts(repaired)
        assert set(source_texts(repaired)) & set(english) == {"a b.msi"}
