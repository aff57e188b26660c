import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.antenna_type import AntennaType
from nisv_desktop.model.edits.antenna_edits import add_mast, change_antenna
from nisv_desktop.model.edits.sector_edits import (
    Column,
    NewSectors,
    add_bands,
    add_next_sector,
    add_sectors,
    give_type,
    sector_numbers,
)
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.site_templates import as_template
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, oka, omen, project

BEAM = {"id": "P", "horizontal": [[0, 0], [30, 30], [330, 30]], "vertical": [[0, 0], [10, 20], [350, 20]]}
"""It loses 2 dB a degree up and down."""
LOW = {"band_mhz": [700, 900], "pattern": BEAM, "electrical_tilt_deg": [-12, -6]}
HIGH = {"band_mhz": [3600, 3600], "pattern": {**BEAM, "id": "Q", "gain_dbd": 20}, "adaptive": True, "sub_arrays": 16}
TYPE = AntennaType.checked({"id": "T 1", "length_m": 2, "mechanical_tilt_deg": [-5, 0], "bands": [LOW, HIGH]})
COLUMNS = [Column((700, 900), 300, (-8, -6)), Column((3600, 3600), 200, (0, 0))]


def sectors(site, *azimuths, **changes):
    return add_sectors(site, None, NewSectors(TYPE, [(each, each) for each in azimuths], 24, COLUMNS, **changes))


def values(site, *keys):
    return [tuple(getattr(each, key) for key in keys) for each in site.antennas]


def test_columns_and_numbers_follow_from_type_and_azimuths():
    site = sectors(Project(), 30, 150)
    assert values(site, "id", "number", "panel", "erp_w", "pattern", "sub_arrays", "azimuth_deg") == [
        ("1", "S1-700", "1", 300, "P", None, (30, 30)),
        ("2", "S1-3600", "1", 200, "Q", 16, (30, 30)),
        ("3", "S2-700", "2", 300, "P", None, (150, 150)),
        ("4", "S2-3600", "2", 200, "Q", 16, (150, 150)),
    ]
    assert set(values(site, "antenna_type", "length_m", "z_m", "correction_factor")) == {("T 1", 2, 24, 1)}
    assert as_template(site).antenna_types == site.antenna_types == (TYPE,)


def test_further_sectors_count_on_for_each_operator_and_share_what_is_there():
    site = sectors(sectors(sectors(Project(), 30), 150), 90, operator="Other", x_m=5)
    assert values(site, "number", "mast", "panel")[::2] == [
        ("S1-700", "1", "1"),
        ("S2-700", "1", "2"),
        ("S1-700", "2", "3"),
    ]
    assert list(sector_numbers(site).values()) == [1, 1, 2, 2, 1, 1]
    assert (len(site.patterns), len(site.antenna_types)) == (2, 1)


def test_a_pattern_of_the_same_name_is_never_taken_for_the_types():
    site = sectors(Project.checked({"patterns": [{**BEAM, "horizontal": [[0, 0], [5, 30], [355, 30]]}]}), 0)
    assert site.antennas[0].pattern == "P (2)"


def test_only_the_blank_antenna_of_a_clicked_mast_is_replaced():
    clicked = add_mast(Project(), None, 3, 4)
    assert len(sectors(clicked, 0, x_m=3, y_m=4).antennas) == 2
    assert len(sectors(change_antenna(clicked, "1", number="mine"), 0, x_m=3, y_m=4).antennas) == 3


def test_a_newer_copy_reaches_all_antennas_of_the_type_and_leaves_their_settings():
    site = give_type(sectors(Project(), 0, 120), TYPE.replace(length_m=2.5))
    assert values(site, "length_m", "erp_w") == [(2.5, 300), (2.5, 200)] * 2


def test_a_further_band_or_sector_follows_the_type():
    site = add_sectors(Project(), None, NewSectors(TYPE, [(0, 0)], 24, COLUMNS[:1]))
    site = add_next_sector(add_bands(site, ["1"]), "A")
    assert values(site, "number", "pattern", "electrical_tilt_deg", "sub_arrays")[1:] == [
        ("S1-3600", "Q", (0, 0), 16),
        ("S2-3600", "Q", (0, 0), 16),
    ]


def test_what_the_type_cannot_do_is_refused():
    with pytest.raises(InputError, match="no envelope for 1800 MHz"):
        give_type(project([antenna(band_mhz=[1800, 1800])]), TYPE, ["1"])
    with pytest.raises(InputError, match="must not overlap"):
        TYPE.replace(bands=[LOW, {**LOW, "band_mhz": [900, 1800]}])


@pytest.mark.parametrize(("y_m", "verdict"), [(17, "incomplete"), (18, "complies")])
def test_a_tilt_that_the_type_cannot_have_is_read_as_its_nearest(y_m, verdict):
    """At -6° the main beam meets the place, and 100 W give 4.0 V/m at 17.5 m. At the entered -1° it is 10 dB less."""
    source = antenna(antenna_type="t1", pattern="P", length_m=2, electrical_tilt_deg=[-1, -1])
    places = [oka(), omen(y_m=y_m, z_m=10 - 0.1051 * y_m)]
    assert assess(project([source], places, patterns=[BEAM])).verdict == "complies"
    outcome = assess(project([source], places, patterns=[BEAM], antenna_types=[TYPE]))
    assert outcome.verdict == verdict
    assert "-12° to -6°" in next(each.message for each in outcome.findings if each.code == "tilt_outside_type")


def test_the_mechanical_tilt_is_checked_too():
    findings = assess(sectors(Project(), 0, mechanical_tilt_deg=(-6, 0))).findings
    [finding] = [each for each in findings if each.code == "tilt_outside_type"]
    assert (finding.subject.ids, finding.subject.key) == (("1", "2"), "mechanical_tilt_deg")
