"""Puts the data sheet of a broadcast or radar installation together."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.kinds.radio.figures import RadioFigures, RadioResult
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_2
from nisv_desktop.ordinance.kinds import radio
from nisv_desktop.report.antennas.antenna_table import objection_distance
from nisv_desktop.report.antennas.enclosures import diagrams
from nisv_desktop.report.antennas.forecast_sheets import forecast_sheets, measured_fields
from nisv_desktop.report.antennas.further_plans import further_plans
from nisv_desktop.report.core.blocks import Cell, Sheet, Text, Title, Tone
from nisv_desktop.report.core.cells import entered, facts, yes_or_no
from nisv_desktop.report.kinds.radio.antenna_data import antenna_data
from nisv_desktop.report.kinds.radio.plan import masts_and_safety_distance
from nisv_desktop.report.sheet.frame import Content, framed, plan_enclosure
from nisv_desktop.report.sheet.sections import Section
from nisv_desktop.report.text.results_text import safety_metres
from nisv_desktop.support.translation import N_, _

_TITLES = {
    "broadcast": (
        N_("Site data sheet for broadcast and other radio transmitters"),
        N_("(Art. 11 and Annex 1 no. 7 NISV)"),
    ),
    "radar": (N_("Site data sheet for radar installations"), N_("(Art. 11 and Annex 1 no. 8 NISV)")),
}
_MODES = {
    "broadcast": N_("Operation at maximum transmitting power ({clause})."),
    "radar": N_("Surveillance of the intended airspace at maximum transmitting power ({clause})."),
}
_METHODS = {
    "broadcast": N_(
        "Far-field forecast as for mobile base stations. Directional attenuation counts up to {cap:g} dB. "
        "Long and medium wave is taken to end at 1.7 MHz."
    ),
    "radar": N_(
        "Far-field forecast. Field strengths are means over a scan at even speed; the pulse is assessed with the beam "
        "in its worst direction. Directional attenuation counts without a cap."
    ),
}
_POWERS = {"broadcast": N_("Total ERP (in scope above 6 W)"), "radar": N_("Total mean ERP (in scope above 6 W)")}
_NUMBERS = {
    "oka": ("2", N_("Supplementary sheet 2: Radiation at a place of short-term stay (OKA)")),
    "omen": ("3", N_("Supplementary sheet 3: Radiation at a place of sensitive use (OMEN)")),
}
_SUM_NAMES = {
    "221": N_("Distance for stimulation ({clause})"),
    "222": N_("Distance for heating ({clause})"),
    "223": N_("Distance for pulses ({clause})"),
}


def radio_sheet(assessment: Assessment, result: RadioResult, language: str) -> Sheet:
    """Returns a broadcast or radar data sheet."""
    project = assessment.project
    forecasts = forecast_sheets(assessment, result, _NUMBERS)
    site_plan = plan_enclosure(assessment, result, masts_and_safety_distance(project, result))
    content = Content(
        title=Title(*map(_, _TITLES[result.installation.kind])),
        basis=tuple(_basis(project, result)),
        sections=(_scope(result), _safety(result.figures), *_objection(result)),
        declarations=(_("All field strengths are calculated. Limb and contact currents are not assessed."),),
        enclosures=(
            *antenna_data(project, result),
            *forecasts,
            site_plan,
            *further_plans(assessment, result),
            diagrams(project, result),
        ),
        measured=measured_fields(result),
    )
    return framed(content, assessment, result, language)


def _basis(project: Project, result: RadioResult) -> Iterator[tuple[str, str]]:
    figures, kind = result.figures, result.installation.kind
    yield _("Forecast rules"), _(_METHODS[kind]).format(cap=figures.transmitters.rules.directional_cap_db)
    attenuation = _("As in the rules of {year} for mobile base stations.")
    yield _("Building attenuation"), attenuation.format(year=project.forecast)
    yield _("Reference operating mode"), _(_MODES[kind]).format(clause=figures.rules.operating_mode)
    yield _("Layout"), _("This sheet holds the data of Art. 11 para. 2. It is no official form.")
    if len(result.joined.members) > 1:
        together = _("They transmit in close proximity and are assessed as one installation ({clause}).")
        yield _("Joined installations"), together.format(clause=figures.rules.extent)


def _scope(result: RadioResult) -> Section:
    figures, limit = result.figures, entered(result.limit, 1, result.unit)
    rows = facts(
        (_(_POWERS[result.installation.kind]), Cell(radio.total_erp_w(figures.antennas), 2, "W")),
        (_("Transmits for at least 800 hours a year"), yes_or_no(radio.has_hours(figures.antennas))),
        (_("Within the scope of {clause}").format(clause=figures.rules.scope), yes_or_no(result.limit is not None)),
        (_("ILV: installation limit value ({clause})").format(clause=figures.limit_clause), limit),
    )
    return Section(_("Scope and installation limit"), (rows,))


def _safety(figures: RadioFigures) -> Section:
    by_rule = figures.safety_distances_m
    sum_rows = [
        (_(_SUM_NAMES[rule]).format(clause=annex_2(int(rule))), Cell(safety_metres(by_rule[rule]), 1, "m"))
        for rule in (sorted(by_rule) if len(by_rule) > 1 else ())
    ]
    far_field_m = max(figures.far_field_from_m.values(), default=0)
    distance_row = (_("Safety distance"), Cell(safety_metres(figures.safety_distance_m), 1, "m", tone=Tone.STRONG))
    far_field = Cell(safety_metres(far_field_m), 1, "m")
    rows = facts(distance_row, *sum_rows, (_("The far-field formula holds from"), far_field))
    notes = [
        _("Farther than this from every antenna, the installation alone keeps the exposure limits even in the beam.")
    ]
    if figures.safety_distance_m < far_field_m:
        notes.append(_("The safety distance lies in the near field, so it is an estimate."))
    return Section(_("Safety distance"), (rows, Text(" ".join(notes))))


def _objection(result: RadioResult) -> Iterator[Section]:
    if result.limit is not None:
        erp_label = _("ERP*: sum of the mean ERP in each antenna's strongest direction")
        objection_row = (_("Maximum objection distance = 70/ILV · √ERP*"), objection_distance(result))
        rows = facts((erp_label, Cell(result.figures.strongest_erp_w, 2, "W")), objection_row)
        note = _("It is measured from the nearest antenna. The formula is carried over from mobile base stations.")
        yield Section(_("Right to object"), (rows, Text(note)))
