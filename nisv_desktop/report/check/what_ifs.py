"""The check report's table of what the places would receive under other assumptions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isfinite
from typing import NamedTuple

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.antennas.limit_checks import BUILDING_TOLERANCE_DEG, BUILDING_TOLERANCE_M
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.report.check.margins import is_near, share_cell
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Table, Text, Tone
from nisv_desktop.report.core.cells import facts
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.studies.sensitivity import SHIFT_DIRECTIONS, SMALL_SHIFT_M, Sensitivity, WhatIf
from nisv_desktop.support.translation import N_, _

_LARGEST_SHOWN = 100
"""Right beside a source the field grows without end, and then says no more than that it is far above the limit."""


class _Wording(NamedTuple):
    heading: str
    explanation: str


_SHIFT = N_("The highest field at {count} points that lie {shift:g} m from the place. It is a sample, not a bound.")
_WORDINGS = {
    WhatIf.BUILT_OFF: _Wording(
        N_("Built {shift:g} m and {angle:g}° off"),
        N_(
            "An upper bound if every antenna is off by {shift:g} m in position and by {angle:g}° in azimuth and tilt, "
            "each in its worst way. Stated attenuations stay as they are."
        ),
    ),
    WhatIf.REAR_LOBE: _Wording(
        N_("By the rear lobe"),
        N_("Behind an antenna, the rear half of its vertical diagram counts where it attenuates less than the front."),
    ),
    WhatIf.NO_SHELL: _Wording(
        N_("Without building attenuation"),
        N_("No roof or facade attenuates. This shows how much of the result rests on them."),
    ),
    WhatIf.NO_CAP: _Wording(
        N_("Without the cap of {cap:g} dB"),
        N_(
            "The directional attenuation counts in full. The forecast may not claim this, as reflections fill the "
            "nulls of a diagram."
        ),
    ),
    WhatIf.SHIFTED_A_LITTLE: _Wording(N_("Place {shift:g} m off"), _SHIFT),
    WhatIf.SHIFTED: _Wording(N_("Place {shift:g} m off"), _SHIFT),
}


def what_if_heading(case: WhatIf, result: InstallationResult) -> str:
    """Returns the short name of a changed assumption, with its figures."""
    return _filled(_WORDINGS[case].heading, case, result)


def would_exceed(rows: Sequence[Sensitivity], case: WhatIf) -> list[Sensitivity]:
    """Returns the rows that keep their limit as planned, but would not in this case."""
    return [row for row in rows if not exceeds(row.planned, 1) and exceeds(row.otherwise[case], 1)]


def what_if_blocks(result: InstallationResult, rows: Sequence[Sensitivity]) -> Iterator[Block]:
    """Yields the shares at the most exposed places and at all that reach 80 % in any case, with what each case is."""
    worst = {*result.worst_omen, *result.most_exposed_oka}

    def is_shown(row: Sensitivity) -> bool:
        return is_near(row.highest) or (row.place in worst and row.of_exposure_limit == (row.place.limit is None))

    listed = sorted(filter(is_shown, rows), key=lambda row: (row.of_exposure_limit, -row.planned))
    if not listed:
        return
    cases = list(listed[0].otherwise)
    yield Heading(_("If an assumption were different"))
    yield Text(_("Each column changes one assumption, at the listed and found places. The verdict stays as it is."))
    header = (_("Place"), _("Limit"), _("As planned"), *(what_if_heading(case, result) for case in cases))
    yield Table(header, tuple(_row(result, row) for row in listed), (1.2, 2.3, 1.4, *[1.6] * len(cases)))
    yield facts(*((what_if_heading(one, result), _filled(_WORDINGS[one].explanation, one, result)) for one in cases))
    if any(row.of_exposure_limit for row in listed):
        yield Text(_("Here the share of the exposure limit is that of this installation alone."), Tone.NOTE)


def _filled(wording: str, case: WhatIf, result: InstallationResult) -> str:
    figures = result.figures
    cap_db = figures.transmitters.rules.directional_cap_db if isinstance(figures, AntennaFigures) else 0
    shift_m = SMALL_SHIFT_M if case is WhatIf.SHIFTED_A_LITTLE else BUILDING_TOLERANCE_M
    return _(wording).format(shift=shift_m, angle=BUILDING_TOLERANCE_DEG, cap=cap_db, count=SHIFT_DIRECTIONS)


def _row(result: InstallationResult, row: Sensitivity) -> tuple[Cell, ...]:
    limit = _("Exposure limit value") if row.of_exposure_limit else _("Installation limit value")
    shares = (_figure(result, row, share) for share in (row.planned, *row.otherwise.values()))
    return Cell(place_name(row.place.location)), Cell(limit), *shares


def _figure(result: InstallationResult, row: Sensitivity, share: float) -> Cell:
    """Returns the share, and below it the field where that is the share of the whole installation's limit."""
    if not isfinite(share) or share > _LARGEST_SHOWN:
        return Cell(f"> {100 * _LARGEST_SHOWN} %", tone=Tone.ALARM)
    cell = share_cell(share)
    cell = cell if cell.tone is Tone.ALARM else replace(cell, tone=Tone.PLAIN)
    limit = row.place.limit
    if row.of_exposure_limit or limit is None or len(result.figures.limited_fields) > 1:
        return cell
    return Cell(f"{cell.text}\n{shown(share * limit, limit)} {result.unit}", tone=cell.tone)
