"""Acceptance measurements on the data sheet: the overview, and Zusatzblatt 3b and 4b."""

from collections.abc import Callable, Iterator

from nisv_desktop.assessment.antennas.forecast import Contribution
from nisv_desktop.assessment.antennas.measured import Measured
from nisv_desktop.assessment.core.figures import own_workplaces
from nisv_desktop.assessment.kinds.mobile.extrapolation import direction_deg, has_report, obstacles
from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.antenna_rows import antenna_columns, antenna_part, naming_rows
from nisv_desktop.report.antennas.forecast_rows import bearing
from nisv_desktop.report.antennas.forecast_sheets import place_facts
from nisv_desktop.report.core.blocks import Block, Cell, ColumnTable, Heading, Part, Row, Table, Text, Title, Tone
from nisv_desktop.report.core.cells import (
    NOTHING,
    against_limit,
    date_text,
    entered,
    exposure_percent,
    facts,
    joined,
    text_cell,
)
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.report.text.results_text import place_name, place_title
from nisv_desktop.support.translation import N_, _

NUMBERS = {"oka": "3b", "omen": "4b"}
_TITLES = {
    "oka": N_("Supplementary sheet 3b: Radiation at a place of short-term stay (OKA)"),
    "omen": N_("Supplementary sheet 4b: Radiation at a place of sensitive use (OMEN)"),
}


def extrapolated_places(project: Project, result: MobileResult) -> list[Measured]:
    """Returns the measured places that meet the conditions for supplementary sheet 3b or 4b."""
    return [measured for measured in result.figures.measured if not obstacles(measured, project)]


def measurement_enclosures(project: Project, result: MobileResult) -> Iterator[Enclosure]:
    """Yields supplementary sheets 3b and 4b where they are allowed, and an overview of all measurements."""
    written = extrapolated_places(project, result)
    for kind, title in _TITLES.items():
        if parts := tuple(_sheet(result, place) for place in written if place.location.kind == kind):
            yield Enclosure(_(title), len(parts), parts)
    if result.figures.measured:
        title = _("Acceptance measurements")
        yield Enclosure(title, 1, (Part(_("Measurements"), (Title(title), *_overview(project, result))),))


def limit_at(result: MobileResult, measured: Measured) -> float | None:
    """Returns the installation limit at a measured OMEN, and None at an OKA or an own workplace."""
    is_own = own_workplaces(result.joined.ids, [measured.location]).item()
    return result.limit if measured.location.kind == "omen" and not is_own else None


def sheet_status(project: Project, measured: Measured) -> str:
    """Says whether supplementary sheet 3b or 4b is written for this measurement, and if not, why."""
    number = NUMBERS[measured.location.kind]
    if reasons := obstacles(measured, project):
        return " ".join((_("Supplementary sheet {number} is not written.").format(number=number), *reasons))
    return _("Supplementary sheet {number} is written: its conditions hold.").format(number=number)


def _overview(project: Project, result: MobileResult) -> Iterator[Block]:
    def row(place: Measured) -> tuple[Cell, ...]:
        data, limit = place.measurement, limit_at(result, place)
        return (
            Cell(place_name(place.location)),
            text_cell(joined((data.laboratory, date_text(data.report_date)))),
            Cell(NOTHING) if place.as_measured is None else Cell(place.as_measured, 2),
            Cell(NOTHING) if place.field is None else against_limit(place.field, limit, 2),
            against_limit(place.forecast_field, limit, 2),
            entered(limit, 1),
        )

    figures = (_("Measured"), _("At the planned power"), _("Forecast"), _("Installation limit value"))
    header = (_("Place"), _("Measurement report"), *(f"{figure} [V/m]" for figure in figures))
    yield Table(header, tuple(map(row, result.figures.measured)), (1.2, 2.6, 1.3, 1.5, 1.3, 1.9))
    method = _(
        "Each measured contribution is scaled with the root of the ERP. An antenna without a value that still fits "
        "counts with its forecast. A total that is not split by antenna is scaled with the largest ratio of powers. "
        "No measurement uncertainty is added or deducted. The higher of measurement and forecast decides the verdict."
    )
    yield Text(method, Tone.NOTE)
    for measured in result.figures.measured:
        yield Heading(place_title(measured.location))
        yield Text(joined((sheet_status(project, measured), measured.measurement.remark), "\n"))


def _sheet(result: MobileResult, measured: Measured) -> Part:
    location, data, name = measured.location, measured.measurement, place_name(measured.location)
    limit = limit_at(result, measured)
    report_row = (_("Measurement report"), joined((data.laboratory, date_text(data.report_date))))
    is_enclosed = has_report(data, result.figures.transmitters.project)
    enclosed_row = (_("Enclosed as"), Cell(data.enclosure) if is_enclosed else Cell(_("not enclosed"), tone=Tone.ALARM))
    head = facts(
        *place_facts(location), (_("Building permit of"), date_text(data.permit_date)), report_row, enclosed_row
    )
    outcome = [(_("Electric field strength E = √Σ En,new²"), against_limit(measured.field or 0, limit, 2, "V/m"))]
    if location.kind == "oka":
        share = exposure_percent(measured.exposure_ratio)
        outcome.append((_("Share of the exposure limit value = √Σ (En,new/ELVn)²"), share))
    else:
        outcome.append((_("Installation limit value"), entered(limit, 1, "V/m")))
    outcome.append((_("Calculated forecast"), against_limit(measured.forecast_field, limit, 2, "V/m")))
    subtitle = _("{place} · Extrapolation from an acceptance measurement").format(place=name)
    blocks = (Title(_(_TITLES[location.kind]), subtitle), head, _table(result, measured), facts(*outcome))
    remark = [Text(data.remark)] if data.remark.strip() else []
    return antenna_part(result, f"{NUMBERS[location.kind]} {name}", (*blocks, *remark))


def _table(result: MobileResult, measured: Measured) -> ColumnTable:
    pairs = measured.pairs
    working = [term for term in measured.working if term.antenna.id in pairs]

    def direction(forecast: Contribution) -> tuple[float, float]:
        found = direction_deg(pairs[forecast.antenna.id], forecast)
        assert found is not None
        return found

    rows: list[tuple[str, Callable[[Contribution], Cell]]] = [
        (_("Azimuth of the place from the antenna [°]"), lambda c: bearing(c.azimuth_deg)),
        (_("Elevation of the place from the antenna [°]"), lambda c: Cell(c.elevation_deg)),
        (_("Critical horizontal direction [°]"), lambda c: bearing(c.critical_azimuth_deg)),
        (_("Critical vertical direction [°]"), lambda c: Cell(c.critical_tilt_deg)),
        (_("Horizontal direction during the measurement [°]"), lambda c: bearing(direction(c)[0])),
        (_("Vertical direction during the measurement [°]"), lambda c: Cell(direction(c)[1])),
        (_("ERPold: permitted transmitting power [W]"), lambda c: entered(pairs[c.antenna.id].antenna.erp_w, 2)),
        (_("En,old: measured contribution at ERPold [V/m]"), lambda c: entered(pairs[c.antenna.id].field_v_per_m, 2)),
        (_("ERPnew: transmitting power applied for [W]"), lambda c: entered(c.antenna.erp_w, 2)),
        (
            _("En,new = En,old · √(ERPnew/ERPold) [V/m]"),
            lambda c: Cell(measured.extrapolated(c.antenna) or 0, 2, tone=Tone.STRONG),
        ),
    ]
    if measured.location.kind == "oka":
        rows.append((_("ELVn: exposure limit value [V/m]"), lambda c: Cell(c.exposure_limit, 2)))
    figures = (Row(label, tuple(map(cell, working))) for label, cell in rows)
    return antenna_columns(result, (*naming_rows(result, [term.antenna for term in working]), *figures))
