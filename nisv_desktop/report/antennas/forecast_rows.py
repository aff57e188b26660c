"""The rows of Zusatzblatt 3a and 4a: the working for one place."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.antennas.forecast import Contribution, Forecast
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import Radar
from nisv_desktop.model.location import Location, Shielding
from nisv_desktop.report.antennas.antenna_rows import antenna_row, naming_rows, power_row
from nisv_desktop.report.core.blocks import Cell, Row, Tone
from nisv_desktop.report.core.cells import NOTHING, entered, text_cell
from nisv_desktop.report.text.change_labels import MATERIAL_NAMES
from nisv_desktop.support.translation import N_, _

STATED_MARK = "*"

_Definition = tuple[str, Callable[[Contribution], Cell]]


def bearing(angle_deg: float) -> Cell:
    """Returns a cell for an azimuth in whole degrees. Just west of north is printed as 0, not as 360."""
    return Cell(angle_deg - 360 if round(angle_deg) == 360 else angle_deg)


def _attenuation(loss_db: float, stated: bool) -> Cell:
    return Cell(loss_db, entered(loss_db, 1).decimals, mark=STATED_MARK) if stated else Cell(loss_db, 1)


def _construction(shielding: Shielding | None) -> Cell:
    return text_cell(" + ".join(_(MATERIAL_NAMES[material]) for material in shielding.materials) if shielding else "")


def _field(contribution: Contribution) -> Cell:
    return Cell(contribution.field, 2, tone=Tone.STRONG)


_PATH: tuple[_Definition, ...] = (
    (N_("Horizontal distance [m]"), lambda c: Cell(c.horizontal_distance_m, 1)),
    (N_("Difference in height [m]"), lambda c: Cell(c.height_difference_m, 2)),
    (N_("d: direct distance [m]"), lambda c: Cell(c.distance_m, 1)),
    (N_("Azimuth of the place from the antenna [°]"), lambda c: bearing(c.azimuth_deg)),
    (N_("Elevation of the place from the antenna [°]"), lambda c: Cell(c.elevation_deg)),
    (N_("Critical horizontal direction [°]"), lambda c: bearing(c.critical_azimuth_deg)),
    (N_("Critical vertical direction [°]"), lambda c: Cell(c.critical_tilt_deg)),
    (N_("Angle to the critical direction, horizontal [°]"), lambda c: Cell(c.horizontal_angle_deg)),
    (N_("Angle to the critical direction, vertical [°]"), lambda c: Cell(c.vertical_angle_deg)),
    (N_("Directional attenuation, horizontal [dB]"), lambda c: _attenuation(c.horizontal_db, c.stated)),
    (N_("Directional attenuation, vertical [dB]"), lambda c: _attenuation(c.vertical_db, c.stated)),
    (N_("Directional attenuation, total [dB]"), lambda c: Cell(c.directional_db, 1)),
    (N_("γ: directional attenuation as a factor"), lambda c: Cell(c.directional_factor, 1)),
)
_ENDINGS: dict[str, tuple[_Definition, ...]] = {
    "oka": (
        (N_("Field contribution En = 7/d · √(ERP/γ) [V/m]"), _field),
        (N_("ELVn: exposure limit value [V/m]"), lambda c: Cell(c.exposure_limit, 2)),
    ),
    "omen": (
        (N_("Construction of the building shell"), lambda c: _construction(c.shielding)),
        (N_("Building attenuation [dB]"), lambda c: entered(c.building_db, 1)),
        (N_("δ: building attenuation as a factor"), lambda c: Cell(c.building_factor, 1)),
        (N_("Field contribution En = 7/d · √(ERP/(γ·δ)) [V/m]"), _field),
    ),
}


_SCAN_LABELS = {
    "Critical horizontal direction [°]": N_("Critical middle of the scan [°]"),
    "Angle to the critical direction, horizontal [°]": N_("Angle to the middle of the scan [°]"),
    "Directional attenuation, horizontal [dB]": N_("Horizontal attenuation, mean over the scan [dB]"),
}
_FURTHER_SUMS: dict[str, tuple[_Definition, ...]] = {
    "221": ((N_("SLVn: divisor for stimulation, up to 10 MHz [V/m]"), lambda c: Cell(c.exposure_limit, 2)),),
    "223": (
        (N_("ERP during the pulse [W]"), lambda c: entered(c.antenna.erp_w)),
        (N_("Directional attenuation in the worst beam position [dB]"), lambda c: Cell(c.directional_db, 1)),
        (N_("EPn: field during the pulse [V/m]"), _field),
        (N_("PLVn: limit value for pulses [V/m]"), lambda c: Cell(c.exposure_limit, 2)),
    ),
}


def forecast_rows(result: AntennaResult, location: Location, working: Sequence[Contribution]) -> tuple[Row, ...]:
    """Returns the rows of the working at one place, with a cell for each antenna's contribution."""
    antennas, scans = [term.antenna for term in working], isinstance(result.installation, Radar)
    power = antenna_row(_("ERP: mean over the pulses [W]"), antennas, lambda a: Cell(a.mean_erp_w, 2))
    definitions = (*(map(_of_scan, _PATH) if scans else _PATH), *_ENDINGS[location.kind])
    figures = (Row(_(label), tuple(map(cell, working))) for label, cell in definitions)
    further = _further_sums(result, location, antennas)
    return (*naming_rows(result, antennas), power if scans else power_row(antennas), *figures, *further)


def _of_scan(definition: _Definition) -> _Definition:
    """Adapts a row to a scanning radar, for whose beam whole degrees are too coarse."""
    label, cell = definition
    finer = (lambda c: replace(cell(c), decimals=2)) if label.endswith("[°]") else cell
    return _SCAN_LABELS.get(label, label), finer


def _further_sums(result: AntennaResult, location: Location, antennas: Sequence[Antenna]) -> Iterator[Row]:
    """Yields the rows for stimulation and pulses. An OMEN gets those for pulses only, which can govern there too."""
    for rule, transmitters in result.figures.sums.items():
        if rule in _FURTHER_SUMS and (location.kind == "oka" or transmitters.rule.of_pulses):
            by_id = {term.antenna.id: term for term in Forecast(transmitters, [location]).workings()[0]}
            for label, cell in _FURTHER_SUMS[rule]:
                yield Row(_(label), tuple(cell(by_id[a.id]) if a.id in by_id else Cell(NOTHING) for a in antennas))


def stated_note() -> str:
    """Returns the footnote that explains the mark on a stated attenuation."""
    note = _("{mark} Stated attenuation: read off a diagram or an earlier sheet, not calculated.")
    return note.format(mark=STATED_MARK)
