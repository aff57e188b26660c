"""A straight conductor gives 0.2 µT per ampere at 1 m, so 50 A give 1 µT at the OMEN, 10 m away."""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.sheet.consequences import comparison_table, consequence_blocks, exposure_blocks
from nisv_desktop.report.text.consequences_text import statements
from tests import power_lines, railways
from tests.assessment.conductors.builders import listed_verdict
from tests.builders import antenna, project
from tests.single_wires import HOUSE, site

RETROFITTED = {"return_conductor": "Fitted in 2019.", "phase_order": "Optimised in 2019."}


def old(kind, *currents_a, reasons=RETROFITTED, **more):
    return assess(site(kind, *currents_a, permit_date="1980-05-01", exception_reasons=reasons, **more))


def codes(assessment):
    return [each.code for each in assessment.findings]


def said(assessment):
    return dict(statements(assessment.project, assessment.installations[0]))


@pytest.mark.parametrize("kind", ["power_line", "railway", "transformer_station", "substation"])
@pytest.mark.parametrize("edition", ["2012", "2023"])
def test_a_new_installation_over_the_limit_needs_an_exception(kind, edition):
    verdicts = [assess(site(kind, each, None, "new", edition)).verdict for each in (49.9, 50.1)]
    assert verdicts == ["complies", "exception_required"]


@pytest.mark.parametrize(("erp_w", "verdict"), [(1836, "complies"), (1837, "exception_required")])
def test_so_does_a_broadcast_transmitter_from_3_v_per_m(erp_w, verdict):
    radio = {"id": "A", "kind": "broadcast", "antennas": [antenna(band_mhz=[100, 100], erp_w=erp_w)]}
    assert listed_verdict(assess(project(installations=[radio]), search=False)) == verdict


def test_a_searched_building_over_the_limit_needs_an_exception_too():
    assessment = assess(site("railway", 45, None, "new").replace(buildings=[HOUSE]))
    assert assessment.installations[0].places[1].compliant
    assert (assessment.verdict, str(assessment.findings[0].clause)) == (
        "exception_required",
        "Annex 1 no. 55 para. 1 NISV",
    )


def test_no_exception_for_mobile_or_for_an_exposure_limit():
    over = assess(project([antenna(erp_w=4000)]))
    assert over.verdict == "exceeds"
    assert "no exception" in said(over)["Exception"]
    both = old("transformer_station", 5000, project_type="update")
    assert both.verdict == "exceeds"
    assert "three years" in said(both)["Exposure limits"]


@pytest.mark.parametrize(
    ("kind", "edition", "before_a", "after_a", "verdict"),
    [
        ("railway", "2023", 100, 100, "complies"),
        ("railway", "2023", 100, 100.01, "exception_required"),
        ("railway", "2023", 40, 49.9, "complies"),
        ("railway", "2023", 40, 50.1, "exception_required"),
        ("railway", "2023", None, 60, "exception_required"),
        ("railway", "2012", 100, 90, "complies"),
        ("power_line", "2012", 100, 100, "complies"),
        ("power_line", "2012", 100, 100.01, "exception_required"),
        ("power_line", "2023", 100, 90, "exception_required"),
        ("substation", "2012", 100, 90, "exception_required"),
        ("transformer_station", "2023", 100, 90, "exception_required"),
    ],
)
def test_a_modified_old_installation(kind, edition, before_a, after_a, verdict):
    assessment = old(kind, after_a, before_a, edition=edition)
    assert assessment.verdict == verdict
    assert assessment.installations[0].places[1].compliant is (verdict == "complies")


def test_a_modified_new_installation_may_not_stay_over_the_limit():
    assert assess(site("railway", 90, 100, permit_date="2000-02-01")).verdict == "exception_required"


def test_staying_over_the_limit_needs_the_retrofit():
    assessment = old("railway", 90, 100, reasons={})
    assert (assessment.verdict, codes(assessment)[0]) == ("incomplete", "retrofit_not_stated")


def test_the_table_shows_even_a_tiny_increase():
    [row] = comparison_table(old("railway", 100.01, 100).installations[0]).rows
    assert [each.text for each in row] == ["OMEN 2", "2.0000 µT", "2.0002 µT", "2.0000 µT", "no"]


@pytest.mark.parametrize(("kind", "years", "measure"), [("power_line", 3, "phase order"), ("railway", 5, "return")])
def test_an_old_installation_over_the_limit_is_retrofitted(kind, years, measure):
    assessment = old(kind, 60, project_type="update", reasons={})
    assert (assessment.verdict, "retrofit_not_stated" in codes(assessment)) == ("exceeds", True)
    assert measure in said(assessment)["Retrofit"]
    assert f"at most {years} years" in said(assessment)["Retrofit"]
    assert "Art. 20" in said(assessment)["Old or new"]
    assert "Retrofit" not in said(old(kind, 40, project_type="update"))


@pytest.mark.parametrize("edition", ["2012", "2023"])
@pytest.mark.parametrize("kind", ["power_line", "railway"])
def test_once_its_retrofit_is_stated_it_complies_and_stays_exceeded(kind, edition):
    [result] = old(kind, 60, project_type="update", edition=edition).installations
    assert (result.verdict, result.stays_exceeded, result.places[1].status) == ("complies", True, "tolerated")


def test_no_retrofit_excuses_a_station_or_an_exposure_limit():
    assert old("transformer_station", 60, project_type="update").verdict == "exception_required"
    assert old("power_line", 6000, project_type="update").verdict == "exceeds"


@pytest.mark.parametrize(("returns", "verdict"), [(railways.IDLE_RETURN, "complies"), ({}, "exceeds")])
def test_an_old_railway_must_have_the_return_conductor_that_is_stated(returns, verdict):
    railway = railways.lone_wire(90, permit_date="1980-05-01", exception_reasons=RETROFITTED, **returns)
    result = power_lines.result(railway, places=[power_lines.place("2", 10, 5.5)], sheet={"project_type": "update"})
    assert (listed_verdict(result), "return_conductor_due" in codes(result)) == (verdict, not returns)


def test_the_owners_reasons_are_asked_for_and_printed():
    assert "exception_proofs_missing" in codes(assess(site("substation", 60)))
    assessment = assess(site("substation", 60, exception_reasons={"measures": "Shielded with 3 mm of aluminium."}))
    assert "exception_proofs_missing" not in codes(assessment)
    texts = [getattr(each, "text", "") for each in consequence_blocks(assessment.project, assessment.installations[0])]
    assert "Shielded with 3 mm of aluminium." in texts
    assert "six months" in said(assessment)["Follow-up duties"]


def test_scope_and_the_duties_of_mobile_installations():
    assert "Art. 11a" in said(assess(project()))["Follow-up duties"]
    assert "Follow-up duties" not in said(assess(project(ordinance="2012")))
    assert "is due before" in said(assess(project()))["Duty to submit a sheet"]
    assert "No site data sheet" in said(assess(project([antenna(erp_w=6)])))["Duty to submit a sheet"]


def test_the_sheet_lists_background_and_sums_only_where_they_add_something():
    def tables(**more):
        assessment = assess(project(**more))
        blocks = exposure_blocks(assessment, assessment.installations[0])
        return [[cell.text for cell in each.rows[0]] for each in blocks if hasattr(each, "rows")]

    assert tables() == []
    assert tables(background_exposure=[{"frequency_hz": 50, "quantity": "B", "value": 20, "source": "Line"}]) == [
        ["221 B", "1 Hz – 10 MHz", "OKA 1", "0.0 %", "20.0 %"],
        ["B, 50 Hz (Line)", "20 µT", "–", "20.0 %"],
    ]


@pytest.mark.parametrize(("after_a", "raised"), [(50.1, True), (49.9, False)])
def test_a_place_that_stays_over_the_limit_is_a_warning(after_a, raised):
    assert ("limit_exceeded_without_increase" in codes(old("railway", after_a, 100))) is raised


@pytest.mark.parametrize(("across_m", "raised"), [(30, True), (150, False)])
def test_a_line_over_the_limit_is_pointed_to_its_phases(across_m, raised):
    result = power_lines.result(power_lines.line(), places=[power_lines.place("1", across_m, 10)])
    assert ("try_phase_optimisation" in codes(result)) is raised


@pytest.mark.parametrize(("hz", "verdict"), [(16.7, "complies"), (0, "exception_required")])
def test_a_state_outside_annex_1_has_exceeded_no_limit_and_excuses_nothing(hz, verdict):
    before = railways.lone_wire(100, frequency_hz=hz)
    after = railways.lone_wire(90, permit_date="1980-05-01", exception_reasons=RETROFITTED, **railways.IDLE_RETURN)
    assessment = railways.assessed(
        after,
        places=[power_lines.place("1", 0, 1.5, "oka"), power_lines.place("2", 10, 5.5)],
        sheet={"project_type": "modification"},
        variants=[{"name": "P", "permitted": True, "installations": [before]}],
    )
    assert assessment.verdict == verdict


@pytest.mark.parametrize(("edition", "near"), [("2012", True), ("2023", False)])
def test_only_no_56_of_2012_says_where_the_return_conductor_goes(edition, near):
    retrofit = said(old("railway", 60, project_type="update", edition=edition, reasons={}))["Retrofit"]
    assert ("as near as possible to the contact wire" in retrofit) is near


def test_the_articles_on_duties_and_periods_are_cited():
    def text(assessment):
        return " ".join(said(assessment).values())

    # 6,000 A give 120 µT at the OMEN, where Annex 2 allows 100 µT.
    over_both = text(old("substation", 6000, project_type="update"))
    for clause in ("Art. 5", "Art. 7 para. 1", "Art. 7 para. 3", "Art. 8 para. 1", "Art. 8 para. 2", "Art. 10"):
        assert f"{clause} NISV" in over_both
    assert "Art. 8 para. 2" not in text(assess(site("substation", 6000)))
    assert "Art. 4 para. 2 NISV" in text(assess(project([antenna(erp_w=6)])))
