import datetime

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.edits.project_edits import mark_as_permitted
from nisv_desktop.model.form import Contact, Operator, SheetData, Site
from nisv_desktop.model.templates.company import CompanyProfile, with_profile
from nisv_desktop.model.templates.site_templates import as_template, site_from
from tests.builders import antenna, mobile, omen, project
from tests.report.sheet_projects import few_omen_acknowledged, filled_form

TODAY = datetime.date(2026, 5, 4)
PROFILE = CompanyProfile(logo=b"logo", company=Contact(name="Funk AG"), operator="Netz", remarks="Standard")


def test_a_profile_adds_to_a_site_once_and_blanks_nothing():
    applied = with_profile(project(**filled_form(remarks="Own")), PROFILE)
    assert applied.sheet.company == Contact(name="Funk AG")
    assert applied.sheet.access_contact.name == "Text"
    assert [operator.name for operator in applied.sheet.operators] == ["Text", "Netz"]
    assert applied.sheet.remarks == "Own\n\nStandard"
    assert with_profile(applied, PROFILE) == applied


def test_nothing_that_is_true_of_one_site_passes_to_the_next():
    form = filled_form("BE17", no_oka_reason="None", replaces_sheet_of="2020-01-01", remarks="Own")
    old = project(
        locations=[omen(stated_attenuation_db={"1": [15, 15]})],
        installations=[mobile(antenna(number="1_be17"), neighbours_checked=True, microwave_links=[{}])],
        acknowledgements=[few_omen_acknowledged("Fields")],
        ordinance="2012",
        **form,
    )
    new = site_from(as_template(mark_as_permitted(old), with_texts=False), CompanyProfile(), TODAY)
    assert new == project(locations=[], sheet=new.sheet, site=Site())
    assert new.sheet == SheetData(date=TODAY, company=old.sheet.company, operators=(Operator(name="BE17"),))
    assert not assess(new).compliant


def test_the_profile_fills_the_gaps_of_a_template():
    assert site_from(project(), PROFILE, TODAY).sheet.logo == b"logo"
    other = site_from(project(**filled_form("Other AG", language="en")), PROFILE, TODAY).sheet
    assert (other.company.name, other.logo, other.language, other.remarks) == ("Other AG", b"", "en", "Standard")
