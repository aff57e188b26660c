"""What a kind of installation gives to the assessment."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic

from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import FiguresT, KindResult
from nisv_desktop.assessment.search.sources import ExposureShare, Sources
from nisv_desktop.model.project import Project


@dataclass(frozen=True)
class KindAssessor(Generic[FiguresT]):
    """The four functions through which a kind of installation is assessed."""

    figures: Callable[[Project, Cache], Iterable[FiguresT]]
    """Joins the project's installations of this kind as the ordinance does, and calculates each whole."""
    findings: Callable[[FiguresT, Project, Exposure], Iterable[Finding]]
    """Checks one joined installation's own data. The exposure is that of all sources together."""
    sources: Callable[[KindResult[FiguresT], Project], Sources]
    """Describes one joined installation to the search."""
    exposure_shares: Callable[[Sequence[FiguresT], Project], Iterable[ExposureShare]]
    """Describes to the search what all installations of this kind add to the sums of Annex 2."""
