"""What a railway adds to the data sheet of the low-frequency kinds."""

from collections.abc import Iterator
from functools import partial

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.kinds.railway.description import RailwayDetails, details_of
from nisv_desktop.model.kinds.railway import Railway, Track
from nisv_desktop.report.conductors.content import low_frequency_sheet
from nisv_desktop.report.conductors.corridors import corridors_on_plan, objection_rule
from nisv_desktop.report.conductors.hooks import Additions, SheetKind
from nisv_desktop.report.core.blocks import Cell, Table, Text, Tone
from nisv_desktop.report.core.cells import entered
from nisv_desktop.report.kinds.railway.data import railway_data
from nisv_desktop.report.kinds.railway.drawn import drawn_railway
from nisv_desktop.report.kinds.railway.labels import origin_text
from nisv_desktop.report.kinds.railway.returns import comparison, notes
from nisv_desktop.report.sheet.sections import Section
from nisv_desktop.studies.return_study import return_study
from nisv_desktop.support.translation import N_, _


def _additions(assessment: Assessment, result: LowFrequencyResult) -> Additions:
    if (details := details_of(result.figures)) is None:
        return Additions(basis=list(_objection(result)))
    sections = [Section(_("Currents to the trains"), (_currents(details),))]
    for laid in details.railways:
        if study := return_study(result, assessment.project, laid.railway.id):
            blocks = comparison(study), Text(notes(study), Tone.NOTE)
            sections.append(Section(laid.prefix + _("With and without return conductors"), blocks))
    method = _(
        "All mean currents flow at once, in the same direction, along the whole route. The current in the soil "
        "adds no field. The exposure limit is checked with the highest voltage and currents, in either direction."
    )
    return Additions(
        basis=[(_("Model of the railway"), method), *_objection(result)],
        sections=sections,
        routes=list(map(drawn_railway, details.railways)),
    )


def _objection(result: LowFrequencyResult) -> Iterator[tuple[str, str]]:
    railways = [member for member in result.joined.members if isinstance(member, Railway)]
    if result.figures.objection_distance_m is not None:
        factor = max(railway.objection_factor for railway in railways)
        yield objection_rule(factor, max(railway.least_objection_m for railway in railways))


def _currents(details: RailwayDetails) -> Table:
    rows = tuple(
        (
            Cell(
                laid.prefix + (_("Track {id}") if isinstance(supply, Track) else _("Feeder {id}")).format(id=supply.id)
            ),
            entered(supply.mean_current_a),
            entered(supply.max_current_a),
            Cell(origin_text(supply)),
        )
        for laid in details.railways
        for supply in laid.railway.supplies
    )
    header = ("", _("Mean current over 24 h [A]"), _("Highest current [A]"), _("The mean is from"))
    return Table(header, rows, (0.8, 1, 0.9, 3))


_KIND = SheetKind(
    N_("Site data sheet for railways"),
    N_("Planned traffic, with the mean current over 24 hours"),
    railway_data,
    _additions,
    corridors_on_plan,
)
railway_sheet = partial(low_frequency_sheet, _KIND)
"""Returns a railway's data sheet."""
