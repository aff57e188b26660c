"""The tables in which claimed figures are typed."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.model.claims import Address, Figure, claimed_values, with_values
from nisv_desktop.model.project import Project
from nisv_desktop.report.rechecking import FIGURES, figure_name, recalculated_cell
from nisv_desktop.studies.rechecking.claims import OF_AN_ANTENNA, Checked, antenna_figures, main_figures
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.entries import BAND, NUMBER, Entry, optional
from nisv_desktop.ui.toolkit.tables.model import Changes, ResultColumn, Rows
from nisv_desktop.ui.toolkit.theme import colours

Column = dict[Figure, Checked]
"""One antenna's figures, which are a column of Zusatzblatt 3a or 4a."""

_SHORT_LABELS = {
    "distance_m": N_("Distance"),
    "horizontal_db": N_("Horizontal"),
    "vertical_db": N_("Vertical"),
    "directional_db": N_("Total"),
    "building_db": N_("Building"),
}


def _recalculated(checked: Checked) -> tuple[str, str]:
    scheme, text = colours(), recalculated_cell(checked).text
    if checked.claimed is None:
        return text, scheme.muted
    if checked.differs:
        return f"{text} ✗", scheme.bad if checked.flatters else scheme.caution
    return f"{text} ✓", scheme.good


def _with_claims(project: Project, values: dict[Address, float | None]) -> Project:
    return project.replace(claims=with_values(project.claims, values))


class MainRows(Rows):
    """The figures of the installation and its places as table rows, claimed beside recalculated."""

    can_grow = False
    columns = (Entry("claimed", N_("Claimed"), optional(NUMBER)), ResultColumn(N_("Recalculated"), _recalculated))

    def __init__(self, result: Callable[[], InstallationResult | None]) -> None:
        self._result = result

    def records(self, project: Project) -> Sequence[Checked]:
        result = self._result()
        return list(main_figures(result, claimed_values(project.claims))) if result else []

    def heading(self, row: int, record: Checked) -> str:
        result = self._result()
        return figure_name(result, record.address) if result else ""

    def change(self, project: Project, changes: Changes) -> Project:
        records = self.records(project)
        return _with_claims(project, {records[row].address: values["claimed"] for row, values in changes.items()})


class AntennaRows(Rows):
    """The figures at one place with a row per antenna: first all claims, then their recalculation."""

    can_grow = False
    empty_hint = N_("No antenna counts at this place.")

    def __init__(self, result: Callable[[], InstallationResult | None], location_id: Callable[[], str]) -> None:
        self._result, self._location_id = result, location_id
        self._headings: dict[str, str] = {}
        # The claims stand side by side, so that a block of them can be pasted.
        recalculated = (
            ResultColumn(_label(figure), partial(_recalculated_of, figure), 7, tip=N_("Recalculated"))
            for figure in OF_AN_ANTENNA
        )
        self.columns = (*map(_entry, OF_AN_ANTENNA), *recalculated)

    def records(self, project: Project) -> Sequence[Column]:
        result = self._result()
        if result is None or (place := result.places_by_id.get(self._location_id())) is None:
            return []
        self._headings = {a.id: f"{a.id}:  {BAND.show(a.band_mhz)} MHz" for a in project.antennas}
        figures = antenna_figures(result, [place.location], claimed_values(project.claims))
        by_antenna = groupby(figures, lambda checked: checked.address.antenna)
        return [{checked.address.figure: checked for checked in column} for _antenna, column in by_antenna]

    def heading(self, row: int, record: Column) -> str:
        return self._headings.get(record["field"].address.antenna, "")

    def change(self, project: Project, changes: Changes) -> Project:
        columns = ((column, changes.get(row, {})) for row, column in enumerate(self.records(project)))
        claims = {c.address: new[f] for column, new in columns for f, c in column.items() if f in new}
        return _with_claims(project, claims)


def _label(figure: Figure) -> str:
    return _SHORT_LABELS.get(figure, FIGURES[figure][0])


def _entry(figure: Figure) -> Entry:
    label, unit, _decimals = FIGURES[figure]
    codec = optional(NUMBER)
    heading = _label(figure)
    return Entry(figure, label, codec, unit or "V/m", heading, N_("Claimed"), 5, lambda row: row[figure].claimed)


def _recalculated_of(figure: Figure, column: Column) -> tuple[str, str]:
    return _recalculated(column[figure])
