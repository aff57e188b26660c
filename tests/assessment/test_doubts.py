"""A doubt that decides blocks the verdict until a fact settles it. Without a pattern, 100 W give 70/d V/m."""

from dataclasses import replace

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.declaring import declare, lapsed_fact
from nisv_desktop.assessment.core.findings import FindingType, Severity, Subject
from nisv_desktop.assessment.registry import ASSESSORS
from nisv_desktop.files.project_file import load_project, save_project
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from tests.assessment.search_cases import box, house
from tests.builders import antenna, mobile, oka, omen, project

LOCKED = "The roof is locked."


def store(id_="b", **changes):
    return house(-5, id_, **{"floors_m": [0], "non_sensitive_floors": [0], "roof_z_m": 6.8, **changes})


def doubts(assessment):
    return [finding for finding in assessment.findings if finding.is_doubt and finding.code in CODES]


def settled(site):
    return declare(site, doubts(assess(site))[0], LOCKED)


def test_a_roof_over_the_exposure_limit_is_a_doubt():
    """70/1.7 V/m are 110 % of 37.35 V/m."""
    assessment = assess(project(buildings=[store()]))
    [doubt] = doubts(assessment)
    assert (assessment.verdict, doubt.severity, doubt.subject.ids) == ("incomplete", "error", ("b",))
    assert "110 %" in doubt.message
    assert all(place.z_m < 6.8 for place in assessment.found)


@pytest.mark.parametrize(
    "changes",
    [
        {"buildings": [store(roof_z_m=6.6)]},
        {"buildings": [store()], "barriers": [{"id": "f", "footprint_m": box(-1, -1, 1, 1), "z_range_m": [6, 7]}]},
    ],
    ids=["98.6 %", "fenced"],
)
def test_a_roof_that_could_not_change_the_verdict_is_no_doubt(changes):
    assessment = assess(project(**changes))
    assert (assessment.verdict, doubts(assessment)) == ("complies", [])


def test_a_fact_settles_the_doubt_and_stays_on_record():
    assessment = assess(settled(project(buildings=[store()])))
    [doubt] = doubts(assessment)
    assert (assessment.verdict, doubt.severity, doubt.fact) == ("complies", "warning", LOCKED)
    assert assess(declare(assessment.project, doubt, " ")).verdict == "incomplete"


def test_an_acknowledgement_settles_no_doubt():
    site = project(buildings=[store()])
    [doubt] = doubts(assess(site))
    reason = {"code": doubt.code, "subject": doubt.subject.address, "reason": LOCKED}
    assert assess(site.replace(acknowledgements=[reason])).verdict == "incomplete"


def test_a_fact_survives_a_save_and_a_change_of_power(tmp_path):
    save_project(settled(project(buildings=[store()])), tmp_path / "site.nisv")
    site = load_project(tmp_path / "site.nisv")
    assert assess(site).verdict == "complies"
    stronger = site.replace(
        installations=[mobile(antenna(erp_w=300))], buildings=[site.buildings[0].replace(description="Barn")]
    )
    assert assess(stronger).verdict == "complies"


@pytest.mark.parametrize("changes", [{"roof_z_m": 6.9}, {"footprint_m": box(-5, -5, 12, 5)}])
def test_a_fact_lapses_when_its_building_changes(changes):
    changed = settled(project(buildings=[store()])).replace(buildings=[store(**changes)])
    assessment = assess(changed)
    [doubt] = doubts(assessment)
    assert (assessment.verdict, doubt.fact, lapsed_fact(doubt, changed)) == ("incomplete", "", LOCKED)


def test_a_fact_settles_its_own_roof_only():
    halves = [store("a", footprint_m=box(-5, -5, 0, 5)), store("b", footprint_m=box(0, -5, 5, 5))]
    assessment = assess(settled(project(buildings=halves)))
    assert {doubt.subject.ids: doubt.fact for doubt in doubts(assessment)} == {("a",): LOCKED, ("b",): ""}
    assert assessment.verdict == "incomplete"


def test_a_listed_place_on_the_roof_outranks_the_fact():
    site = settled(project(buildings=[store()]))
    assert assess(site.replace(locations=[*site.locations, oka("3", 7, 4, 8.3)])).verdict == "exceeds"


STRONGER = FindingType(
    "stronger", Severity.WARNING, RECOMMENDED_METHOD, "Antenna {ids} may be stronger.", facts=("No.",)
)
CODES = ("roof_may_be_accessible", STRONGER.code)


@pytest.fixture
def suspect(monkeypatch):
    """A function that lets the check of mobile stations suspect each antenna of a power in watts, by its id."""

    def reading(id_, erp_w):
        def read(site):
            sources = [source.replace(erp_w=erp_w) if source.id == id_ else source for source in site.antennas]
            return site.replace(installations=[site.installations[0].replace(antennas=sources)])

        return read

    def install(powers_w):
        raised = [STRONGER.doubt(Subject("antenna", (id_,)), id_, reading(id_, w)) for id_, w in powers_w.items()]
        real = ASSESSORS["mobile"]
        suspecting = replace(real, findings=lambda *arguments: [*real.findings(*arguments), *raised])
        monkeypatch.setitem(ASSESSORS, "mobile", suspecting)

    return install


def two_antennas(searched):
    """At 35 m, the limit of 4.0 V/m allows 400 W in all."""
    places = {"buildings": [house(35)]} if searched else {"locations": [oka(), omen(y_m=35)]}
    return project([antenna("1"), antenna("2")], **places)


@pytest.mark.parametrize("searched", [False, True], ids=["listed", "searched"])
@pytest.mark.parametrize(
    ("powers_w", "deciding"),
    [
        ({"1": 299}, []),
        ({"1": 301}, ["1"]),
        ({"1": 199, "2": 199}, []),
        ({"1": 201, "2": 201}, ["1", "2"]),
        ({"1": 101, "2": 301}, ["2"]),
    ],
)
def test_readings_decide_alone_or_together(suspect, searched, powers_w, deciding):
    suspect(powers_w)
    assessment = assess(two_antennas(searched))
    errors = [doubt for doubt in doubts(assessment) if doubt.severity == "error"]
    assert [doubt.subject.ids[0] for doubt in errors] == deciding
    assert all(doubt.consequence.type.breaks_limit for doubt in errors)
    assert assessment.verdict == ("incomplete" if deciding else "complies")
    assert assessment.installations[0].worst_omen[0].field == pytest.approx(7 * 200**0.5 / 35, abs=0.01)


def test_settling_one_of_two_that_decide_together_is_enough(suspect):
    suspect({"1": 250, "2": 250})
    assert assess(settled(two_antennas(searched=True))).verdict == "complies"


def test_settling_one_of_two_that_decide_alone_is_not(suspect):
    suspect({"1": 350, "2": 350})
    assert assess(settled(two_antennas(searched=True))).verdict == "incomplete"


def test_a_doubt_does_not_soften_a_broken_limit(suspect):
    suspect({"1": 500})
    assessment = assess(project(buildings=[house(17)]))
    assert (assessment.verdict, doubts(assessment)[0].severity) == ("exceeds", "warning")
