"""What a company puts on every sheet."""

from pydantic import Field

from nisv_desktop.model.base import Embedded, Label, Record, Text
from nisv_desktop.model.form import Contact, Language, Operator
from nisv_desktop.model.project import Project


class CompanyProfile(Record):
    """The logo, contacts, remarks and language that a company puts on every sheet."""

    logo: Embedded = b""
    company: Contact = Field(default_factory=Contact)
    access_contact: Contact = Field(default_factory=Contact)
    operator: Label = ""
    remarks: Text = ""
    language: Language = "de"


def with_profile(project: Project, profile: CompanyProfile) -> Project:
    """Fills the project's sheet from the profile.

    What the profile leaves empty stays as it is. Its operator and remarks join those that are there. A contact is
    replaced whole, or one company's telephone would stand under another's name.
    """
    sheet = project.sheet
    operators, remarks = sheet.operators, sheet.remarks
    if profile.operator and profile.operator.casefold() not in (operator.name.casefold() for operator in operators):
        operators = (*operators, Operator(name=profile.operator))
    if profile.remarks not in remarks:
        remarks = f"{remarks}\n\n{profile.remarks}".strip()
    applied = sheet.replace(
        logo=profile.logo or sheet.logo,
        company=sheet.company if profile.company == Contact() else profile.company,
        access_contact=sheet.access_contact if profile.access_contact == Contact() else profile.access_contact,
        operators=operators,
        remarks=remarks,
        language=profile.language,
    )
    return project.replace(sheet=applied)
