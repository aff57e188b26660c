"""Puts the mobile data sheet together."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.report.antennas.antenna_table import objection_distance
from nisv_desktop.report.antennas.enclosures import diagrams
from nisv_desktop.report.antennas.forecast_sheets import forecast_sheets, measured_fields
from nisv_desktop.report.antennas.further_plans import further_plans
from nisv_desktop.report.core.blocks import Sheet, Text, Title
from nisv_desktop.report.core.cells import facts
from nisv_desktop.report.kinds.mobile.antenna_data import antenna_data
from nisv_desktop.report.kinds.mobile.enclosures import other_transmitters
from nisv_desktop.report.kinds.mobile.measurements import extrapolated_places, measurement_enclosures
from nisv_desktop.report.kinds.mobile.parts import objection_rows
from nisv_desktop.report.kinds.mobile.perimeters import perimeters
from nisv_desktop.report.kinds.mobile.plan import masts_and_perimeters
from nisv_desktop.report.sheet.frame import Content, framed, plan_enclosure
from nisv_desktop.report.sheet.sections import Section
from nisv_desktop.support.translation import N_, _

_NUMBERS = {
    "oka": ("3a", N_("Supplementary sheet 3a: Radiation at a place of short-term stay (OKA)")),
    "omen": ("4a", N_("Supplementary sheet 4a: Radiation at a place of sensitive use (OMEN)")),
}
_FORECAST_SOURCES = {
    "2002": N_("FOEN enforcement recommendation of 2002"),
    "2024": N_("FOEN enforcement recommendation of 2002, with the supplement of 22 November 2024"),
}


def mobile_sheet(assessment: Assessment, result: MobileResult, language: str) -> Sheet:
    """Returns a mobile base station's data sheet."""
    content = Content(
        title=Title(_("Site data sheet for mobile and WLL base stations"), _("(Art. 11 and Annex 1 no. 6 NISV)")),
        basis=tuple(_basis(assessment.project, result)),
        sections=(_objection(result),),
        declarations=tuple(_declarations(assessment.project, result)),
        enclosures=(
            perimeters(result),
            *antenna_data(assessment.project, result),
            *forecast_sheets(assessment, result, _NUMBERS),
            *measurement_enclosures(assessment.project, result),
            other_transmitters(result),
            plan_enclosure(assessment, result, masts_and_perimeters(assessment.project, result)),
            *further_plans(assessment, result),
            diagrams(assessment.project, result),
        ),
        measured=measured_fields(result),
    )
    return framed(content, assessment, result, language)


def _corrected(result: MobileResult) -> bool:
    return any(antenna.correction_factor < 1 for antenna in result.figures.antennas)


def _basis(project: Project, result: MobileResult) -> Iterator[tuple[str, str]]:
    rules = _("{source}. Directional attenuation counts up to {cap:g} dB.")
    cap_db = result.figures.transmitters.rules.directional_cap_db
    yield _("Forecast rules"), rules.format(source=_(_FORECAST_SOURCES[project.forecast]), cap=cap_db)
    mode = _("Maximum voice and data traffic at maximum transmitting power ({clause}).").format(clause=annex_1(63))
    if _corrected(result) and EDITIONS[project.ordinance].has_correction_factor:
        mode += " " + _("Where supplementary sheet 2 gives a correction factor, the ERP is the corrected one.")
    yield _("Reference operating mode"), mode
    if len(result.joined.members) > 1:
        together = _("They transmit in close proximity and are assessed as one installation ({clause}).")
        yield _("Joined installations"), together.format(clause=annex_1(62, 2))


def _objection(result: MobileResult) -> Section:
    distance = facts((_("Maximum objection distance"), objection_distance(result)), *objection_rows(result))
    note = Text(_("It is measured from the nearest transmitting antenna. Supplementary sheet 2 shows the working."))
    return Section(_("Right to object"), (distance, note))


def _declarations(project: Project, result: MobileResult) -> Iterator[str]:
    if extrapolated_places(project, result):
        yield _(
            "Supplementary sheets 3b and 4b extrapolate an acceptance measurement. The company declares that only the "
            "transmitting power is increased, that the antennas are not moved and stay within the permitted "
            "directions, and that it submits the measurement report with this sheet."
        )
    elif result.figures.measured:
        yield _("The acceptance measurements are listed in an enclosure. Supplementary sheets 3b and 4b are not used.")
    else:
        yield _("All field strengths are calculated. No measurement is extrapolated (supplementary sheets 3b and 4b).")
    if any(member.microwave_links for member in result.figures.joined.members):
        yield _("The company declares that nobody can get directly in front of a microwave link antenna.")
