"""The case with return conductors beside that without. Window and sheet show the same blocks."""

from collections.abc import Callable, Iterator
from math import ceil

import numpy as np

from nisv_desktop.report.core.blocks import Cell, Table
from nisv_desktop.report.core.cells import against_limit, coordinates
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.studies.return_study import ReturnCase, ReturnStudy
from nisv_desktop.support.translation import _

_MOST_OMEN = 10


def comparison(study: ReturnStudy) -> Table:
    """Returns the table of fields, corridor and return currents, without and with return conductors."""
    if study.is_proposal:
        header = ("", _("Without (as entered)"), _("With (proposed)"))
    else:
        header = ("", _("Without"), _("With (as entered)"))
    return Table(header, tuple(_rows(study)), (2.6, 1.3, 1.4))


def notes(study: ReturnStudy) -> str:
    """Returns the notes under the comparison: proposed positions, solved shares, and which case has the verdict."""
    sentences = []
    if study.is_proposal:
        positions = "; ".join(coordinates(conductor.position_m) for conductor in study.fitted.railway.return_conductors)
        text = _("Proposed, with solved shares, at across / height: {positions} m.")
        sentences.append(text.format(positions=positions))
    if study.fitted.railway.return_shares == "solved":
        sentences.append(_("The return currents are out of phase, so their shares add up to more than 100 %."))
    return " ".join([*sentences, _("The verdict is for the case that was entered.")])


def _rows(study: ReturnStudy) -> Iterator[tuple[Cell, ...]]:
    cases = study.without, study.fitted

    def row(label: str, cell: Callable[[ReturnCase], Cell]) -> tuple[Cell, ...]:
        return Cell(label), *map(cell, cases)

    figures, fields_ut = study.without.figures, np.array([case.figures.fields for case in cases])
    at_omen = [column for column in np.argsort(-fields_ut.max(axis=0), kind="stable") if figures.is_protected[column]]
    for column in at_omen[:_MOST_OMEN]:
        cells = (against_limit(field_ut, figures.limit, 2, "µT") for field_ut in fields_ut[:, column].tolist())
        yield Cell(place_name(figures.locations[column])), *cells
    yield row(_("1 µT corridor, to each side"), lambda case: Cell(ceil(10 * case.figures.emission.zone_m) / 10, 1, "m"))
    yield row(_("Return current in the rails"), lambda case: Cell(100 * case.shares.rails, 0, "%"))
    yield row(_("In the return conductors"), lambda case: Cell(100 * case.shares.conductors, 0, "%"))
    yield row(_("In the soil"), lambda case: Cell(100 * case.shares.soil, 0, "%"))
