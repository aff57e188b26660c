"""The check of somebody else's sheet, for the window and as a document."""

from collections.abc import Iterator, Sequence

from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Severity
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, PlaceResult, Verdict
from nisv_desktop.model.claims import Address, Figure, claimed_values
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Notice, Part, Sheet, Table, Text, Title, Tone
from nisv_desktop.report.core.cells import (
    NOTHING,
    against_limit,
    compliance,
    coordinates,
    entered,
    facts,
    joined,
    text_cell,
)
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.studies.rechecking.causes import Causes
from nisv_desktop.studies.rechecking.claims import Checked, checked_claims
from nisv_desktop.support.translation import N_, _, language

FIGURES: dict[Figure, tuple[str, str, int]] = {
    "limit": (N_("Installation limit value"), "", 1),
    "objection_distance_m": (N_("Maximum objection distance"), "m", 2),
    "erp90_w": (N_("ERP90"), "W", 0),
    "perimeter_m": (N_("Radius of the perimeter"), "m", 2),
    "field": (N_("Field"), "", 2),
    "exposure_percent": (N_("Share of the exposure limit value"), "%", 1),
    "distance_m": (N_("Direct distance"), "m", 1),
    "horizontal_db": (N_("Horizontal attenuation"), "dB", 1),
    "vertical_db": (N_("Vertical attenuation"), "dB", 1),
    "directional_db": (N_("Directional attenuation"), "dB", 1),
    "building_db": (N_("Building attenuation"), "dB", 1),
}
"""The label, unit and decimals of each figure. One without a unit has the installation's."""


def figure_name(result: InstallationResult, at: Address) -> str:
    """Returns the full name of a figure on the sheet, such as "OMEN 2, Antenna 5: Field [V/m]"."""
    label, unit, _decimals = FIGURES[at.figure]
    place = result.places_by_id.get(at.location)
    installation = "" if at.installation == result.installation.id else f"{_('Installation')} {at.installation}"
    group = at.group and f"{_('Antenna group')} {at.group}"
    location = (
        place_name(place.location) if place and not place.found else at.location and f"{_('Place')} {at.location}"
    )
    owners = (installation, group, location, at.antenna and _("Antenna {id}").format(id=at.antenna))
    return joined((joined(owners), f"{_(label)} [{unit or result.unit}]"), ": ")


def recalculated_cell(checked: Checked) -> Cell:
    """Returns the recalculated figure against its limit, or a dash if there is none."""
    if checked.recalculated is None:
        return Cell(NOTHING)
    return against_limit(checked.recalculated, checked.limit, FIGURES[checked.address.figure][2])


def claims_of(assessment: Assessment, result: InstallationResult) -> list[Checked]:
    """Returns the installation's claimed figures, each checked against the recalculated one."""
    project = assessment.project
    installation_ids = [installation.id for installation in project.installations]
    return checked_claims(result, claimed_values(project.claims), installation_ids)


def difference_blocks(assessment: Assessment, result: InstallationResult) -> Iterator[Block]:
    """Yields how many claimed figures differ, and a table of those with their likely causes."""
    checked = claims_of(assessment, result)
    differing = [claim for claim in checked if claim.differs]
    if not checked:
        yield Text(_("No claimed figure is entered yet."))
        return
    summary = _("Figures compared: {count}. Differing: {differing}, of them in the owner's favour: {favour}.")
    favour = sum(claim.flatters for claim in differing)
    tone = Tone.ALARM if favour else Tone.STRONG
    yield Text(summary.format(count=len(checked), differing=len(differing), favour=favour), tone)
    if differing:
        causes = Causes(result, claimed_values(assessment.project.claims))
        rows = tuple((*_cells(result, claim), text_cell(causes.of(claim))) for claim in differing)
        yield Table((*_header(), _("Likely cause")), rows, (3.6, 1.2, 1.4, 1.2, 4.6))


def check_sheet(assessment: Assessment, result: InstallationResult) -> Sheet:
    """Returns the check as a document, in the language of the project's data sheet."""
    project = assessment.project
    with language(project.sheet.language):
        title = _("Check of a site data sheet")
        outcome = (Title(title, project.site.name), *_outcome(assessment, result))
        parts = [Part(_("Differences"), outcome, landscape=True)]
        if checked := claims_of(assessment, result):
            parts.append(Part(_("All figures"), (Title(_("All figures")), _all_figures(result, checked))))
        return Sheet(
            name=result.installation.id,
            title=title,
            header=project.site.name or title,
            footer=_("This check is no site data sheet."),
            stamp="",
            parts=tuple(parts),
            language=project.sheet.language,
            assessment=assessment,
            result=result,
        )


def _outcome(assessment: Assessment, result: InstallationResult) -> Iterator[Block]:
    project, data = assessment.project, assessment.project.sheet
    rules = _("Ordinance {edition}, forecast rules {rules}").format(edition=project.ordinance, rules=project.forecast)
    errors = (finding.message for finding in result.findings if finding.severity is Severity.ERROR)
    tone = Tone.PLAIN if result.verdict is Verdict.COMPLIES else Tone.ALARM
    verdict = _("Recalculation: {verdict}").format(verdict=result.verdict.label)
    yield Notice(verdict, joined((rules, *errors), "\n"), tone)
    operators = joined(joined((operator.name, operator.station_code), " / ") for operator in data.operators)
    installation = joined((result.installation.id, result.installation.name), ": ")
    operators_row = (_("Companies involved: network operator / station code"), operators)
    yield facts((_("Installation"), installation), operators_row, (_("Revision"), data.revision))
    yield Heading(_("Differences"))
    yield from difference_blocks(assessment, result)
    note = _(
        "A difference is the claimed figure minus the recalculated one, and is red if it favours the owner. "
        "What the sheet's rounding explains is not listed. A likely cause reproduces the figure, but is no proof."
    )
    yield Text(note, Tone.NOTE)
    yield from _omitted(result)
    if any(location.stated_attenuation_db for location in project.locations):
        caveat = _("The recalculation uses stated attenuations, which it does not check against a diagram.")
        yield Text(caveat, Tone.NOTE)


def _omitted(result: InstallationResult) -> Iterator[Block]:
    """Yields the places that the search has found, and that the sheet should have listed."""

    def row(place: PlaceResult) -> tuple[Cell, ...]:
        location, field = place.location, against_limit(place.field, place.limit, 2, result.unit)
        name = f"{PLACE_KIND_NAMES[location.kind]}: {location.description}"
        return Cell(name), Cell(coordinates(location.position_m)), field, compliance(place)

    if rows := tuple(row(place) for place in result.places if place.found):
        yield Heading(_("Most exposed places that the sheet does not list"))
        header = _("Place"), "x / y / z [m]", _("Field"), _("Limit values complied with")
        yield Table(header, rows, (5, 3, 1.5, 2.5))


def _all_figures(result: InstallationResult, checked: Sequence[Checked]) -> Table:
    rows = tuple((*_cells(result, claim), Cell(_("differs") if claim.differs else _("agrees"))) for claim in checked)
    return Table((*_header(), _("Result")), rows, (4.6, 1.7, 1.8, 1.5, 1.4))


def _header() -> tuple[str, ...]:
    return _("Figure on the sheet"), _("Claimed"), _("Recalculated"), _("Difference")


def _cells(result: InstallationResult, checked: Checked) -> tuple[Cell, ...]:
    own, difference = recalculated_cell(checked), Cell(NOTHING)
    if checked.claimed is not None and checked.recalculated is not None:
        tone = Tone.ALARM if checked.flatters else Tone.PLAIN
        difference = Cell(checked.claimed - checked.recalculated, own.decimals, tone=tone)
    claimed = entered(checked.claimed, FIGURES[checked.address.figure][2])
    return Cell(figure_name(result, checked.address)), claimed, own, difference
