"""The working at one place, source by source."""

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.results import PlaceResult
from nisv_desktop.report.antennas.working import as_text
from nisv_desktop.report.conductors.working import method_note, working_table
from nisv_desktop.ui.kinds.kind_views import WorkingTable
from nisv_desktop.ui.toolkit.document import Document


def conductor_working(document: Document, place: PlaceResult) -> WorkingTable | None:
    """Returns the sheet's rows for the flux density at a place, or None without a source."""
    result = document.result_with(LowFrequencyFigures)
    if result is None or not result.figures.source_ids:
        return None
    names, *rows = as_text(working_table(document.assessment, result, [place]))
    return WorkingTable(method_note(), names.cells, rows)
