"""The planned and the current data of broadcast and radar antennas."""

from collections.abc import Callable, Iterator, Sequence

from nisv_desktop.assessment.kinds.radio.figures import RadioResult
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import Radar, RadarAntenna
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.antenna_rows import antenna_part
from nisv_desktop.report.antennas.antenna_table import (
    Definition,
    current_antennas,
    current_state,
    datum_facts,
    direction_definitions,
    make_definitions,
    owner_rows,
    table,
)
from nisv_desktop.report.core.blocks import Cell, Title
from nisv_desktop.report.core.cells import entered, text_cell
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.support.translation import _


def antenna_data(project: Project, result: RadioResult) -> Iterator[Enclosure]:
    """Yields supplementary sheet 1 for the planned state, and for the permitted state if there is one."""
    current = current_antennas(project, result)
    definitions = list(_definitions(project, result, [*result.figures.antennas, *(current or ())]))
    title = _("Supplementary sheet 1: Technical data of the transmitting antennas")
    antenna_table = table(result, result.figures.antennas, definitions, current, _("new"), owner_rows(result))
    blocks = (Title(title, _("Planned state")), datum_facts(project.site), *antenna_table)
    yield Enclosure(title, 1, (antenna_part(result, _("Sheet {number}").format(number=1), blocks),))
    title = _("Supplementary sheet 1: Current data, as permitted")
    yield from current_state(project, result, definitions, title, _("Sheet 1 (current)"))


def _definitions(project: Project, result: RadioResult, antennas: Sequence[Antenna]) -> Iterator[Definition]:
    yield _("Antenna number"), lambda a: text_cell(a.number)
    yield from make_definitions(project, antennas)
    if isinstance(result.installation, Radar):
        yield _("Aperture [m]"), _of_radar(lambda a: a.aperture_m)
        yield _("ERP during the pulse [W]"), lambda a: entered(a.erp_w)
        yield _("Pulse width [µs]"), _of_radar(lambda a: a.pulse_width_us)
        yield _("Pulse rate [Hz]"), _of_radar(lambda a: a.pulse_rate_hz)
        yield _("Mean ERP [W]"), lambda a: Cell(a.mean_erp_w, 2)
        yield _("Scan sector, centred on the azimuth [°]"), _of_radar(lambda a: a.scan_sector_deg)
        yield _("Duration of a scan [s]"), _of_radar(lambda a: a.scan_period_s)
    else:
        yield _("ERP: transmitting power [W]"), lambda a: entered(a.erp_w, 2)
    yield from direction_definitions(antennas)
    yield _("Hours of operation per year"), lambda a: entered(a.hours_per_year)


def _of_radar(value: Callable[[RadarAntenna], float | None]) -> Callable[[Antenna], Cell]:
    return lambda antenna: entered(value(antenna) if isinstance(antenna, RadarAntenna) else None)
