"""Doubts about antennas. 100 W give 70/d V/m without attenuation, and the mobile limit here is 4.0 V/m."""

from math import radians, tan
from random import Random

import numpy as np
import pytest

from nisv_desktop.assessment.antennas import cautious_readings
from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.declaring import declare
from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.generic_patterns import (
    GENERIC_ADAPTIVE,
    GENERIC_DIPOLE,
    GENERIC_HIGH,
    GENERIC_LOW,
    GENERIC_OMNI,
    GENERIC_RADAR,
    GENERIC_STACKS,
)
from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.importing import understand
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.model.edits.antenna_edits import change_antenna
from nisv_desktop.model.pattern import Pattern
from tests.assessment.measurement_cases import measurement
from tests.builders import antenna, fm, oka, omen, project, radar, radio_project

BEAM = {"id": "P", "horizontal": [[0, 0], [30, 30], [330, 30]], "vertical": [[0, 0], [10, 20], [350, 20]]}
"""It loses 1 dB a degree to the side, and 2 dB a degree up and down."""
TILTED = {**BEAM, "vertical": [[6, 0], [16, 20], [356, 20]], "electrical_tilt_deg": -6}
HOUSE = {
    "id": "H",
    "ground_z_m": 0,
    "footprint_m": [[-4, 15], [4, 15], [4, 25], [-4, 25]],
    "floors_m": [8.5, 11.3, 14.1, 16.9],
}
GLASS = {"building_materials": ["glass"], "building_attenuation_db": 6}


def site(place, pattern=None, source=None, **changes):
    source = antenna(**{"pattern": pattern and pattern["id"], **(source or {})})
    return project([source], [oka(), place], patterns=[pattern] if pattern else [], **changes)


def seen_at(below_deg, y_m=15, **changes):
    return omen(y_m=y_m, z_m=10 - y_m * tan(radians(below_deg)), **changes)


def stated(horizontal_db, vertical_db):
    return {"stated_attenuation_db": {"1": [horizontal_db, vertical_db]}}


def errors(doubted):
    return [finding for finding in assess(doubted).findings if finding.severity == "error"]


def codes(doubted):
    return sorted(finding.code for finding in errors(doubted))


def broadcast(generic, y_m):
    """2000 W give 313/d V/m, and a dipole 0.88 of that at 24° below the horizon. The limit is 3.0 V/m."""
    source = fm(erp_w=2000, z_m=1.5 + y_m * tan(radians(24)), pattern=generic.id)
    return radio_project("broadcast", source, locations=[oka(), omen(y_m=y_m, z_m=1.5)], patterns=[generic.pattern()])


def shielded_house(y_m, **facade):
    house = {**HOUSE, "footprint_m": [[-4, y_m], [4, y_m], [4, 25], [-4, 25]], "floors_m": [8.5]}
    return site(omen(), buildings=[{**house, "facade": {"materials": ["glass"], "attenuation_db": 6, **facade}}])


def moved(field, **planned):
    return project([antenna(**{"y_m": 0.6, **planned})], measurements=[measurement(field)])


# A site from one value, a value with which the doubt decides, and one with which every limit holds.
DOUBTS = {
    "stated_attenuation_in_main_beam": (lambda y: site(omen(y_m=y, **stated(0, 15))), 17.4, 17.5),
    "stated_attenuation_over_pattern": (lambda y: site(omen(y_m=y, **stated(1, 1)), BEAM), 17.4, 17.5),
    "compliance_rests_on_attenuation": (lambda y: site(omen(y_m=y, **GLASS)), 17.4, 17.5),
    "shell_without_reason": (shielded_house, 17, 18),
    "lower_floor_worse": (lambda y: site(omen(y_m=y, z_m=18.4), BEAM), 17.4, 17.5),
    "tilt_left_out": (lambda y: site(seen_at(6, y), TILTED), 17.3, 17.5),
    "pattern_tilt_mismatch": (lambda y: site(omen(y_m=y), {**TILTED, "electrical_tilt_deg": 0}), 17.4, 17.5),
    "tilt_sign": (lambda y: site(seen_at(6, y), BEAM, {"electrical_tilt_deg": [0, 6]}), 17.3, 17.5),
    "pattern_no_envelope": (lambda y: site(seen_at(14, y), BEAM, {"adaptive": True}), 16.9, 17.1),
    # At half its frequency the lobe is twice as wide: 4 dB at 4° instead of 8, so 4.0 V/m at 11.0 m.
    "pattern_other_band": (lambda y: site(seen_at(4, y), {**BEAM, "frequency_mhz": 1400}), 10.9, 11.1),
    "pattern_better_than_plain": (lambda y: broadcast(GENERIC_OMNI, y), 83, 85),
    "measurement_outdated": (moved, 4.01, 4),
}


@pytest.mark.parametrize("code", DOUBTS)
def test_a_doubt_decides_only_if_it_breaks_a_limit_and_a_fact_settles_it(code):
    build, deciding, harmless = DOUBTS[code]
    [doubt] = errors(build(deciding))
    assert (doubt.code, assess(build(deciding)).verdict) == (code, "incomplete")
    settled = assess(declare(build(deciding), doubt, "A fact"))
    assert (settled.verdict, [found.code for found in settled.findings if found.fact]) == ("complies", [code])
    assert assess(build(harmless)).verdict == "complies"


@pytest.mark.parametrize("code", sorted(DOUBTS.keys() - {"measurement_outdated"}))
def test_a_fact_outlasts_a_change_of_power(code):
    build, deciding, _harmless = DOUBTS[code]
    settled = declare(build(deciding), errors(build(deciding))[0], "A fact")
    assert codes(change_antenna(settled, "1", erp_w=settled.antennas[0].erp_w * 1.05)) == []


def test_a_fact_about_stated_attenuations_lapses_when_they_change():
    before = site(omen(y_m=15, **stated(0, 5)))
    settled = declare(before, errors(before)[0], "A fact")
    after = settled.replace(locations=[oka(), omen(y_m=15, **stated(0, 15))])
    assert codes(after) == ["stated_attenuation_in_main_beam"]


@pytest.mark.parametrize(
    ("place", "is_doubted"),
    [
        (seen_at(0.9, **stated(0, 3.1)), True),
        (seen_at(0.9, **stated(0, 3)), False),
        (seen_at(1.1, **stated(0, 15)), False),
        (seen_at(20, **stated(15, 0)), True),
        (omen(x_m=0.3, y_m=15, **stated(15, 0)), False),
        (omen(y_m=0, z_m=1.5, **stated(15, 0)), False),
        (omen(y_m=1, z_m=1.5, **stated(15, 0)), False),
    ],
)
def test_more_than_3_db_is_doubted_within_one_degree_but_not_straight_below(place, is_doubted):
    assert codes(site(place)) == ["stated_attenuation_in_main_beam"] * is_doubted


@pytest.mark.parametrize(("stated_db", "is_doubted"), [(6.6, False), (6.7, True)])
def test_a_stated_value_may_differ_from_the_pattern_by_a_sheets_rounding(stated_db, is_doubted):
    """At 2.5° the pattern gives 5 dB and 4.1 V/m. Half a degree further in both cuts it gives 6.5 dB."""
    assert (
        codes(site(seen_at(2.5, 9.6, **stated(0, stated_db)), BEAM)) == ["stated_attenuation_over_pattern"] * is_doubted
    )


def test_a_scanning_radar_points_at_every_place():
    """In the beam, the pulse has 7·√10⁸/30 = 2333 V/m against 1950."""
    place = oka(x_m=30, y_m=0, z_m=10, **stated(20, 0))
    pulsed = radio_project("radar", radar(erp_w=1e8, pulse_rate_hz=1), locations=[place, omen(y_m=900)])
    assert codes(pulsed) == ["stated_attenuation_in_main_beam"]


def test_two_doubts_that_break_the_limit_only_together_both_decide_until_one_is_settled():
    """7 V/m less 6 dB keeps the limit."""
    both = site(omen(y_m=10, **stated(0, 6), **GLASS))
    assert codes(both) == ["compliance_rests_on_attenuation", "stated_attenuation_in_main_beam"]
    assert [codes(declare(both, doubt, "A fact")) for doubt in errors(both)] == [[], []]


def test_a_doubt_about_a_place_and_one_about_a_pattern_can_decide_together():
    """The tilt takes 12 dB off 7 V/m, and the glass 6 dB."""
    assert codes(site(seen_at(6, 10, **GLASS), TILTED)) == ["tilt_left_out"]


@pytest.mark.parametrize(
    ("shell", "expected"),
    [
        ({"building_attenuation_db": 15}, {"attenuation_without_material": True}),
        ({**GLASS, "building_attenuation_reason": "Coated"}, {}),
        ({"building_materials": ["reinforced_concrete"], "building_attenuation_db": 15}, {}),
    ],
)
def test_a_missing_material_makes_a_draft_but_no_doubt(shell, expected):
    result = assess(site(omen(y_m=10, **shell)))
    found = {one.code: one.type.makes_draft for one in result.findings if one.code.startswith("attenuation")}
    assert (result.verdict, found) == ("complies", expected)


def test_a_shell_towards_one_antenna_is_doubted_too():
    shell = {"1": {"materials": ["brick"], "attenuation_db": 15}}
    assert [codes(site(omen(y_m=y_m, shielding_by_antenna=shell))) for y_m in (9.8, 9.9)] == [
        ["compliance_rests_on_attenuation"],
        [],
    ]


def test_a_place_with_its_buildings_shell_has_no_doubt_of_its_own():
    attached = shielded_house(15).replace(locations=[oka(), omen(y_m=16, building="H")])
    assert codes(attached) == ["shell_without_reason"]
    assert codes(shielded_house(15, reason="Coated")) == codes(shielded_house(15, materials=[])) == []


def test_lower_floors_end_at_the_ground_and_are_left_to_the_search_in_a_building():
    assert codes(site(omen(y_m=16, z_m=18.4, ground_z_m=11), BEAM, {"z_m": 10})) == []
    stores = {**HOUSE, "non_sensitive_floors": [0]}
    assert codes(site(omen(y_m=16, z_m=18.4), BEAM, buildings=[stores])) == []


def test_a_stated_contribution_is_the_same_on_lower_floors():
    assert codes(site(omen(x_m=5, y_m=5, z_m=30, **stated(0, 0)))) == []


@pytest.mark.parametrize("place", [omen(y_m=15, **GLASS), omen(y_m=15, **stated(0, 15)), omen(y_m=15, z_m=24)])
def test_the_installation_limit_raises_no_doubt_at_the_owners_workplace(place):
    assert [len(codes(site({**place, "workplace_of": owners}))) for owners in ([], ["A"])] == [1, 0]


def test_a_measurement_at_the_owners_workplace_is_not_held_against_the_installation_limit():
    own = omen(workplace_of=["A"])
    assert codes(project(None, [oka(), own], measurements=[measurement(7, place=own)])) == []


@pytest.mark.parametrize(
    ("planned", "is_doubted"),
    [({"erp_w": 26}, True), ({"erp_w": 25}, False), ({"id": "new"}, True), ({"id": "new", "x_m": 50}, False)],
)
def test_an_outdated_measurement_is_scaled_and_passes_to_the_antennas_successor(planned, is_doubted):
    assert codes(moved(8, **planned)) == ["measurement_outdated"] * is_doubted


@pytest.mark.parametrize(("fields", "is_doubted"), [((None, None), True), ((3, None), False), ((None, 4), False)])
def test_a_total_may_stem_from_the_antenna_that_is_left(fields, is_doubted):
    halved = project(measurements=[measurement(*fields, field_v_per_m=5)])
    assert codes(halved) == ["measurement_outdated"] * is_doubted


def test_a_table_without_a_tilt_column_warns_and_leaves_the_doubt():
    table = parse_table(b"Band;ERP;Azimuth;z;Pattern\n900;100;0;10;P", "t.csv")
    read = understand(table, project([], [oka(), seen_at(6)], patterns=[TILTED]), Choices())
    assert codes(read.project) == ["tilt_left_out"]
    assert "contains -6°" in str(vars(read.notes))


def test_an_envelope_from_within_a_columns_bands_is_only_warned_of():
    narrow = {**BEAM, "frequency_range_mhz": [1785, 1855]}
    column, place = {"band_mhz": [1400, 2600]}, seen_at(4, 6)
    assert [codes(site(place, {**narrow, "envelope": kind}, column)) for kind in (None, "bands")] == [
        ["pattern_other_band"],
        [],
    ]


@pytest.mark.parametrize(
    ("kind", "source", "generic", "is_doubted"),
    [
        ("mobile", antenna(), GENERIC_LOW, False),
        ("mobile", antenna(), GENERIC_OMNI, False),
        ("mobile", antenna(band_mhz=[1800, 1800]), GENERIC_HIGH, False),
        ("mobile", antenna(band_mhz=[3600, 3600]), GENERIC_ADAPTIVE, False),
        ("mobile", antenna(), GENERIC_RADAR, True),
        ("radar", radar(), GENERIC_RADAR, False),
        ("broadcast", fm(), GENERIC_DIPOLE, False),
        ("broadcast", fm(), GENERIC_STACKS[0], True),
    ],
)
def test_a_generic_pattern_is_held_against_the_plain_antenna_of_its_kind(kind, source, generic, is_doubted):
    result = assess(radio_project(kind, {**source, "pattern": generic.id}, patterns=[generic.pattern()]), search=False)
    assert any(finding.code == "pattern_better_than_plain" for finding in result.findings) == is_doubted


@pytest.mark.parametrize("seed", range(3))
def test_no_reading_of_a_pattern_adds_loss_anywhere(seed):
    rng, angles = Random(seed), np.arange(0, 360, 0.07)
    cuts = {key: [(rng.uniform(0, 360), rng.uniform(0, 40)) for _ in range(99)] for key in ("horizontal", "vertical")}
    pattern = Pattern(id="P", electrical_tilt_deg=-4, **cuts)
    for read in (
        cautious_readings.steered(pattern),
        cautious_readings.rescaled((0.5, 2), pattern),
        cautious_readings.no_better_than(GENERIC_DIPOLE, pattern),
    ):
        for key, cut in cuts.items():
            assert (loss_db(getattr(read, key), angles) <= loss_db(cut, angles) + 1e-6).all()
