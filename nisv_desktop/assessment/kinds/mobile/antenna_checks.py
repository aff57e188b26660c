"""Findings about single antennas: exemptions, tilt and the correction factor K_AA."""

from collections.abc import Iterator, Mapping, Sequence

from nisv_desktop.assessment.antennas.cautious_readings import changing_antennas
from nisv_desktop.assessment.antennas.pattern_checks import about
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA, Clause, annex_1
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds.mobile import lowest_correction_factor
from nisv_desktop.support.translation import N_

FACTOR_NOT_IN_EDITION = FindingType(
    "correction_factor_not_in_edition",
    Severity.ERROR,
    annex_1(63),
    N_("Antenna {ids}: this edition of the ordinance allows no correction factor."),
)
FACTOR_NOT_ADAPTIVE = FindingType(
    "correction_factor_not_adaptive",
    Severity.ERROR,
    annex_1(63, 2),
    N_("Antenna {ids}: a correction factor is allowed for adaptive antennas only."),
)
FACTOR_FEW_SUB_ARRAYS = FindingType(
    "correction_factor_few_sub_arrays",
    Severity.ERROR,
    annex_1(63, 2),
    N_("Antenna {ids}: a correction factor needs at least 8 declared sub-arrays."),
)
FACTOR_TOO_LOW = FindingType(
    "correction_factor_too_low",
    Severity.ERROR,
    annex_1(63, 3),
    N_("Antenna {ids}: with {sub_arrays} sub-arrays K_AA must be at least {lowest:.2f}, not {factor:g}."),
)
NO_POWER_LIMITER = FindingType(
    "no_power_limiter",
    Severity.ERROR,
    annex_1(63, 2),
    N_("Antenna {ids}: a correction factor is allowed only with an automatic power limitation."),
)
LIMITER_UNDECLARED = FindingType(
    "power_limiter_undeclared",
    Severity.WARNING,
    annex_1(63, 2),
    N_("Antenna {ids}: the correction factor needs an automatic power limitation, which is not declared."),
    on_sheet=True,
)
FACTOR_NEEDS_SHEET = FindingType(
    "correction_factor_needs_sheet",
    Severity.ADVICE,
    annex_1(63, 4),
    N_(
        "Antenna {ids}: applying a correction factor to existing antennas needs an updated sheet. "
        "The ordinance calls it no modification, but courts require a permit for it."
    ),
)
UPTILT = FindingType(
    "tilt_sign",
    Severity.WARNING,
    SHEET_DATA,
    N_("Antenna {ids}: the permitted tilt points upwards only. A downtilt is negative, so its sign may be wrong."),
    facts=(N_("The antenna is meant to point upwards."),),
    on_sheet=False,
)
EXEMPT = FindingType(
    "antenna_exempt",
    Severity.ADVICE,
    annex_1(61, 1),
    N_("Antenna {ids} is exempt: it counts for the exposure limit, but not for installation limit or perimeter."),
)
SHORT_USE = FindingType(
    "antenna_exempt_short_use",
    Severity.WARNING,
    annex_1(61, 1, "d"),
    N_("Antenna {ids} is left out at every OMEN, because it is said to transmit for only {hours:g} hours a year."),
    on_sheet=True,
)


def antenna_findings(
    antennas: Sequence[Antenna], exemptions: Mapping[str, Clause], project: Project
) -> Iterator[Finding]:
    """Checks the antennas' correction factors and the sign of their tilts, and reports the exempt ones."""
    corrected = [antenna for antenna in antennas if antenna.correction_factor < 1]
    for antenna in corrected:
        yield from _correction_factor(antenna, project)
    if corrected and project.sheet.project_type != "new" and EDITIONS[project.ordinance].has_correction_factor:
        yield FACTOR_NEEDS_SHEET(about(corrected, "correction_factor"))

    if upwards := [antenna for antenna in antennas if _points_upwards(antenna)]:
        electrical = upwards[0].electrical_tilt_deg[1] > 0
        subject = about(upwards, "electrical_tilt_deg" if electrical else "mechanical_tilt_deg")
        basis = [(antenna.id, antenna.mechanical_tilt_deg, antenna.electrical_tilt_deg) for antenna in upwards]
        yield UPTILT.doubt(subject, basis, changing_antennas(upwards, _with_either_sign))
    for antenna in antennas:
        clause = exemptions.get(antenna.id) if antenna.erp_w > 0 else None
        # Short use takes out an antenna of any power, so the sheet must show it.
        if clause == SHORT_USE.clause:
            yield SHORT_USE(about([antenna], "hours_per_year"), hours=antenna.hours_per_year)
        elif clause:
            yield EXEMPT(about([antenna], "erp_w"), clause)


def _points_upwards(antenna: Antenna) -> bool:
    """Tells whether the tilt range lies above the horizon.

    A range from 0 upwards counts too, as `0 ÷ 10` is how planning tools write a downtilt.
    """
    lowest, highest = antenna.total_tilt_deg
    electrical_lowest, electrical_highest = antenna.electrical_tilt_deg
    return (lowest >= 0 and highest > 0) or (electrical_lowest >= 0 and electrical_highest > 0)


def _with_either_sign(antenna: Antenna) -> Antenna:
    """Returns the antenna with each tilt range that ends above the horizon reaching as far below it.

    Without a pattern the tilt changes no field, so the antenna stays as it is.
    """
    ranges = {key: getattr(antenna, key) for key in ("mechanical_tilt_deg", "electrical_tilt_deg")}
    mirrored = {key: (min(lowest, -highest), highest) for key, (lowest, highest) in ranges.items()}
    return antenna.replace(**mirrored) if antenna.pattern else antenna


def _correction_factor(antenna: Antenna, project: Project) -> Iterator[Finding]:
    if not EDITIONS[project.ordinance].has_correction_factor:
        yield FACTOR_NOT_IN_EDITION(about([antenna], "correction_factor"))
        return
    if not antenna.adaptive:
        yield FACTOR_NOT_ADAPTIVE(about([antenna], "adaptive"))
    lowest = lowest_correction_factor(antenna.sub_arrays or 0)
    if lowest == 1:
        yield FACTOR_FEW_SUB_ARRAYS(about([antenna], "sub_arrays"))
    elif exceeds(lowest, antenna.correction_factor):
        subject = about([antenna], "correction_factor")
        yield FACTOR_TOO_LOW(subject, sub_arrays=antenna.sub_arrays, lowest=lowest, factor=antenna.correction_factor)
    if not antenna.power_limiter:
        type_ = LIMITER_UNDECLARED if antenna.power_limiter is None else NO_POWER_LIMITER
        yield type_(about([antenna], "power_limiter"))
