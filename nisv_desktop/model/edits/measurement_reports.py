"""Ties acceptance measurements to the enclosed PDFs that hold their reports."""

from itertools import count

from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.model.form import EnclosedPdf
from nisv_desktop.model.measurement import Measurement
from nisv_desktop.model.project import Project

_TITLE_LENGTH = 190


def with_report(project: Project, index: int, title: str, pdf: bytes) -> Project:
    """Returns the project with a PDF as the report of one measurement, and of all others by that company on that date.

    A PDF that is enclosed already is not enclosed again. Raises `InputError` if the enclosures become too large.
    """
    enclosures, chosen = project.sheet.enclosures, project.measurements[index]
    report = next((enclosure for enclosure in enclosures if enclosure.pdf == pdf), None)
    if report is None:
        taken, title = {enclosure.title for enclosure in enclosures}, title[:_TITLE_LENGTH]
        titles = (title if number == 1 else f"{title} ({number})" for number in count(1))
        report = EnclosedPdf.checked({"title": next(free for free in titles if free not in taken), "pdf": pdf})
        project = set_value(project, "sheet.enclosures", (*enclosures, report))

    def is_in_report(other: Measurement) -> bool:
        is_named = bool(chosen.laboratory.strip() and chosen.report_date)
        return is_named and (other.laboratory, other.report_date) == (chosen.laboratory, chosen.report_date)

    measurements = [
        other.replace(enclosure=report.title) if at == index or is_in_report(other) else other
        for at, other in enumerate(project.measurements)
    ]
    return project.replace(measurements=measurements)


def with_report_renamed(project: Project, old_title: str, new_title: str) -> Project:
    """Returns the project whose measurements refer to a renamed enclosure by its new title."""
    measurements = (
        one.replace(enclosure=new_title) if one.enclosure == old_title else one for one in project.measurements
    )
    return project.replace(measurements=tuple(measurements))
