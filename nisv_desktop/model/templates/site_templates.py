"""Templates: what may pass from one site to the next.

What is kept is named here, so that a key which the project gains later stays behind until it is added.
"""

import datetime

from nisv_desktop.model.edits.project_edits import can_hold_antennas
from nisv_desktop.model.form import Contact, Operator, SheetData
from nisv_desktop.model.project import Installation, Project
from nisv_desktop.model.templates.company import CompanyProfile, with_profile


def as_template(project: Project, *, with_texts: bool = True) -> Project:
    """Returns a project with only the antennas, patterns and company's details of this one.

    `with_texts` keeps remarks and enclosed PDFs too.
    """
    old = project.sheet
    codes = [operator.station_code.casefold() for operator in old.operators if operator.station_code]
    sheet = SheetData(
        operators=tuple(Operator(name=operator.name) for operator in old.operators if operator.name),
        company=old.company,
        logo=old.logo,
        language=old.language,
        remarks=old.remarks if with_texts else "",
        enclosures=old.enclosures if with_texts else (),
    )
    installations = tuple(
        _equipment(installation, codes) for installation in project.installations if can_hold_antennas(installation)
    )
    return Project(
        sheet=sheet, installations=installations, patterns=project.patterns, antenna_types=project.antenna_types
    )


def site_from(template: Project, profile: CompanyProfile, today: datetime.date) -> Project:
    """Starts a project from a template, dated today. The profile fills in what the template leaves open.

    Any project serves as a template.
    """
    project = as_template(template)
    sheet = project.sheet
    own_company = sheet.company != Contact()
    gaps = profile.replace(
        # The profile's logo must not head another company's sheet.
        logo=b"" if sheet.logo or (own_company and sheet.company.name != profile.company.name) else profile.logo,
        company=sheet.company if own_company else profile.company,
        operator="" if sheet.operators else profile.operator,
        language=sheet.language,
    )
    return with_profile(project.replace(sheet=sheet.replace(date=today)), gaps)


def _equipment(installation: Installation, station_codes: list[str]) -> Installation:
    antennas = tuple(
        antenna.replace(number="") if any(code in antenna.number.casefold() for code in station_codes) else antenna
        for antenna in installation.antennas
    )
    return installation.checked({"id": installation.id, "kind": installation.kind, "antennas": antennas})
