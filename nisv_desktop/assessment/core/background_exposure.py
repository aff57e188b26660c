"""What counts towards the exposure limits beside the project's own installations, and what does not."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.readings import Evaluation, evaluate
from nisv_desktop.model.exposure import Reading
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, article
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.summation import SUMS, Sum
from nisv_desktop.support.translation import N_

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
    on_sheet=True,
)


@lru_cache(maxsize=4)
def evaluated_background(readings: tuple[Reading, ...]) -> Evaluation:
    """Returns the background readings held against Annex 2, ready to be added to the calculated fields."""
    return evaluate(readings, beside_calculated=True)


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
