"""What counts towards the exposure limits beside the project's own installations, and what does not."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import pi

import numpy as np

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.readings import Evaluation, evaluate
from nisv_desktop.model.exposure import Quantity, Reading
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, article
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.exposure_limits import MHZ
from nisv_desktop.ordinance.summation import SUMS, Sum
from nisv_desktop.support.translation import N_

_MICROTESLA_PER_A_PER_M = 0.4 * pi
_FREE_SPACE_OHM = 376.73
_PLANE_WAVE_FROM_HZ = 10 * MHZ
_SQUARES_FROM_HZ = 0.1 * MHZ

BACKGROUND_OVER_LIMIT = FindingType(
    "background_over_limit",
    Severity.ERROR,
    EXPOSURE_EVERYWHERE,
    N_("The entered background alone reaches {percent} % of the exposure limit."),
    breaks_limit=True,
)
OWN_SOURCES_LEFT_OUT = FindingType(
    "own_sources_left_out",
    Severity.WARNING,
    article(14, 3),
    N_(
        "{kind} {ids} is declared a workplace of the company that runs {names}. For that company's own staff, neither "
        "the installation limit nor the exposure limits count this field."
    ),
)


@lru_cache(maxsize=4)
def evaluated_background(readings: tuple[Reading, ...]) -> Evaluation:
    """Returns the background readings held against Annex 2.

    The sums also hold each magnetic value as the quantity that the installations are calculated in: B = µ₀·H below 10
    MHz, and from there E = 376.73 Ω · H, as in a plane wave.
    """
    evaluation, converted = evaluate(readings), tuple(_converted(readings))
    return replace(evaluation, exposure=evaluate(readings + converted).exposure) if converted else evaluation


def _converted(readings: Sequence[Reading]) -> Iterator[Reading]:
    """Yields the magnetic readings as E or B.

    Where that quantity is given too, only the excess over it is yielded: near a source that is much.
    """
    by_series: dict[object, list[Reading]] = {}
    for reading in readings:
        by_series.setdefault(reading.series, []).append(reading)
    signals = Counter((reading.series, reading.time_s) for reading in readings)
    for reading in readings:
        target: Quantity = "E" if reading.frequency_hz >= _PLANE_WAVE_FROM_HZ else "B"
        if reading.quantity not in ("H", "B") or reading.quantity == target:
            continue
        factor = _FREE_SPACE_OHM if target == "E" else _MICROTESLA_PER_A_PER_M
        factor /= _MICROTESLA_PER_A_PER_M if reading.quantity == "B" else 1
        # Of several signals it is not known which the other quantity belongs to.
        alone = signals[reading.series, reading.time_s] == 1
        given = by_series.get((reading.frequency_hz, target, reading.source), []) if alone else []
        power = 2 if reading.frequency_hz >= _SQUARES_FROM_HZ else 1
        value = _beyond(reading.value * factor, [one.value for one in given], power)
        pulse = reading.pulse_value and _beyond(
            reading.pulse_value * factor, [one.pulse_value or 0 for one in given], power
        )
        if value or pulse:
            yield reading.model_copy(update={"quantity": target, "value": value, "pulse_value": pulse})


def _beyond(value: float, given: Sequence[float], power: int) -> float:
    return float(max(value**power - min(given, default=0) ** power, 0) ** (1 / power))


def total_exposure(project: Project, installations: Iterable[Figures]) -> Exposure:
    """Returns the exposure from all installations and the background at the project's locations (Art. 5 and 13)."""
    total = Exposure.none(len(project.locations)) + evaluated_background(project.background_exposure).exposure
    for figures in installations:
        total += figures.exposure.without(figures.is_own_workplace)
    return total


def background_terms(project: Project) -> dict[Sum, float]:
    """Returns what the background adds to each sum of Annex 2, before any root is taken."""
    return dict(zip(SUMS, evaluated_background(project.background_exposure).exposure.terms[:, 0].tolist(), strict=True))


def background_findings(project: Project, installations: Iterable[Figures]) -> Iterator[Finding]:
    """Reports a background that alone exceeds the limit, and each workplace where own sources are left out."""
    background = evaluated_background(project.background_exposure)
    if not background.compliant:
        percent = shown(100 * background.ratio, 100, 1)
        yield BACKGROUND_OVER_LIMIT(Subject("project", key="background_exposure"), percent=percent)
    for figures in installations:
        names = figures.joined.name
        for index in np.flatnonzero(figures.is_own_workplace).tolist():
            place = project.locations[index]
            subject = Subject("location", (place.id,), "workplace_of", names)
            yield OWN_SOURCES_LEFT_OUT(subject, kind=PLACE_KIND_NAMES[place.kind], names=names)
