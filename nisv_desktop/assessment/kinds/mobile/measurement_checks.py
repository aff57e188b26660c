"""Findings about acceptance measurements. A measurement can break a limit, but never mends a forecast."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

from nisv_desktop.assessment.antennas.forecast import HEATING
from nisv_desktop.assessment.antennas.measured import Measured
from nisv_desktop.assessment.core.declaring import declared_fact
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import own_workplaces
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.mobile.extrapolation import has_report, obstacles
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, RECOMMENDED_METHOD, annex_1
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.summation import SUMS
from nisv_desktop.support.translation import N_

KEY = "measurements"

MEASURED_OVER_LIMIT = FindingType(
    "measured_limit_exceeded",
    Severity.ERROR,
    annex_1(65),
    N_("OMEN {ids}: the acceptance measurement gives {field} V/m, more than the limit of {limit:.1f} V/m."),
    breaks_limit=True,
)
MEASURED_OVER_EXPOSURE_LIMIT = FindingType(
    "measured_exposure_exceeded",
    Severity.ERROR,
    EXPOSURE_EVERYWHERE,
    N_("{kind} {ids}: with the acceptance measurement, the exposure reaches {percent} % of its limit."),
    breaks_limit=True,
)
MEASUREMENT_OUTDATED = FindingType(
    "measurement_outdated",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "{kind} {ids}: {field} V/m were measured, but antenna {antennas} has since been changed or removed. "
        "What was measured of it is left out, although it may still hold."
    ),
    facts=(
        N_("The antenna was changed to remedy this exceedance, and will be measured again."),
        N_("A later acceptance measurement shows that the limit is kept."),
    ),
    on_sheet=True,
)
MEASURED_ABOVE_FORECAST = FindingType(
    "measured_above_forecast",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "{kind} {ids}: the acceptance measurement gives {field} V/m, more than the forecast of {forecast} V/m. "
        "The forecast may be too low at other places too."
    ),
    on_sheet=True,
)
MEASUREMENT_EMPTY = FindingType(
    "measurement_empty",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("{kind} {ids}: the acceptance measurement has no value yet."),
    on_sheet=False,
)
REPORT_MISSING = FindingType(
    "measurement_report_missing",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("{kind} {ids}: the sheet extrapolates an acceptance measurement, but its report is not enclosed."),
    remedy=N_("Enclose it under Acceptance measurements."),
    makes_draft=True,
    on_sheet=True,
)


def measurement_findings(figures: MobileFigures, total: Exposure) -> Iterator[Finding]:
    """Holds the measurements against the limits. `total` is the forecast exposure from all sources."""
    by_field = sorted(figures.measured, key=lambda measured: measured.field or 0)
    findings = [finding for measured in by_field for finding in findings_about(measured, figures, total)]
    project = figures.transmitters.project
    # Of two findings about one place, the last is kept.
    yield from sorted(
        findings, key=lambda finding: (finding.decides, finding.decides and not declared_fact(finding, project))
    )


def findings_about(measured: Measured, figures: MobileFigures, total: Exposure) -> Iterator[Finding]:
    """Holds one measurement, scaled to the planned powers, against the limits and the forecast."""
    subject, kind = _subject(measured, figures), PLACE_KIND_NAMES[measured.location.kind]
    field, broken = measured.field, _broken_limits(measured, figures, total)
    if measured.as_measured is None:
        yield MEASUREMENT_EMPTY(subject, kind=kind)
    elif measured.outdated:
        ids = [was.antenna.id for was in measured.outdated]
        before = shown(measured.as_measured, figures.limit if measured.location.kind == "omen" else None)
        unchanged = None if broken else measured.as_if_unchanged()
        breach = next(iter(_broken_limits(unchanged, figures, total)), None) if unchanged else None
        doubt = MEASUREMENT_OUTDATED.doubt(
            subject, _basis(unchanged or measured), kind=kind, field=before, antennas=", ".join(ids)
        )
        yield replace(doubt, decides=breach is not None, consequence=breach)
    yield from broken
    project = figures.transmitters.project
    if not has_report(measured.measurement, project) and not obstacles(measured, project):
        yield REPORT_MISSING(subject, kind=kind)
    if field is not None and not broken and round(field, 2) > round(measured.forecast_field, 2):
        yield MEASURED_ABOVE_FORECAST(
            subject, kind=kind, field=f"{field:.2f}", forecast=f"{measured.forecast_field:.2f}"
        )


def _subject(measured: Measured, figures: MobileFigures) -> Subject:
    return Subject("location", (measured.location.id,), KEY, figures.joined.name)


def _basis(measured: Measured) -> object:
    """Returns what was measured and the antennas as they are planned, with their powers, which scale the value."""
    data = measured.measurement.replace(enclosure="")
    return data, [antenna for antenna in measured.transmitters.antennas if antenna.id in measured.pairs]


def _broken_limits(measured: Measured, figures: MobileFigures, total: Exposure) -> list[Finding]:
    if not measured.counts:
        return []
    location, subject = measured.location, _subject(measured, figures)
    is_protected = location.kind == "omen" and not own_workplaces(figures.joined.ids, [location]).item()
    broken = [
        MEASURED_OVER_LIMIT(subject, field=shown(own, limit), limit=limit)
        for antennas, limit in figures.limited_sets.values()
        if is_protected and limit is not None and exceeds(own := measured.field_of(antennas), limit)
    ]
    if exceeds(ratio := sqrt(measured.exposure_ratio**2 + _others(figures, measured, total)), 1):
        kind = PLACE_KIND_NAMES[location.kind]
        broken.append(MEASURED_OVER_EXPOSURE_LIMIT(subject, kind=kind, percent=shown(100 * ratio, 100, 1)))
    return broken


def _others(figures: MobileFigures, measured: Measured, total: Exposure) -> float:
    """Returns what other sources add to the squared exposure ratio.

    At a place that is not listed, it is the least they add.
    """
    row = SUMS.index(HEATING)
    others = (total.terms[row] - figures.exposure.terms[row]).clip(0)
    if measured.column is None:
        return float(others.min()) if len(others) else 0
    return float(others[measured.column])
