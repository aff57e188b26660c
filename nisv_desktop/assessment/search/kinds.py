"""What the search takes from each kind of installation."""

from collections.abc import Callable, Iterable
from typing import Any

from nisv_desktop.assessment.conductors.search_sources import LOW_FREQUENCY_EXPOSURES, LOW_FREQUENCY_SOURCES
from nisv_desktop.assessment.kinds.mobile.search_sources import mobile_exposure, mobile_sources
from nisv_desktop.assessment.kinds.radio.search_sources import radio_exposure, radio_sources
from nisv_desktop.assessment.search.sources import ExposureShare, Sources
from nisv_desktop.model.project import Project

SOURCES: dict[str, Callable[[Any, Project], Sources]] = {
    "mobile": mobile_sources,
    "broadcast": radio_sources,
    "radar": radio_sources,
    **LOW_FREQUENCY_SOURCES,
}
"""Each takes the result type of its own kind. A kind that is not here is searched with `plain_sources`."""

EXPOSURES: dict[str, Callable[[Project], Iterable[ExposureShare]]] = {
    "mobile": mobile_exposure,
    "broadcast": radio_exposure,
    "radar": radio_exposure,
    **LOW_FREQUENCY_EXPOSURES,
    "house_installation": lambda _project: (),
}
"""A function that several kinds share is called once. A kind that is not here raises a warning."""
