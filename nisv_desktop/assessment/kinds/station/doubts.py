"""What the data of a station leave open. The margin is our own."""

from collections.abc import Iterator
from functools import cache

from nisv_desktop.assessment.conductors.readings import TEMPLATE_UNCONFIRMED, reading_of
from nisv_desktop.assessment.core.findings import Finding, Subject
from nisv_desktop.model.kinds.station import Run, Station
from nisv_desktop.model.templates.station_templates import TEMPLATES

TEMPLATE_FACTOR = 1.5
"""How much higher the field of a template's runs is taken to be, as if their phases lay so much farther apart."""


def station_doubts(station: Station) -> Iterator[Finding]:
    """Reports a station in which at least half of the runs of a template still lie as that invented them."""
    shapes = set(map(_shape, station.runs))
    invented = next((own & shapes for own in _template_shapes() if 2 * len(own & shapes) >= len(own)), None)
    if not invented:
        return

    def stronger(run: Run) -> Run:
        keys = ("share_percent", "current_a", "max_current_a") if _shape(run) in invented else ()
        return run.model_copy(update={key: TEMPLATE_FACTOR * getattr(run, key) for key in keys if getattr(run, key)})

    reading = reading_of(station, lambda own: {"runs": tuple(map(stronger, own.runs))})
    basis = [_shape(run) for run in station.runs if _shape(run) in invented]
    subject = Subject("installation", (station.id,), "runs")
    yield TEMPLATE_UNCONFIRMED.doubt(subject, basis, reading, percent=100 * (TEMPLATE_FACTOR - 1))


def _shape(run: Run) -> object:
    return run.path_m, run.arrangement, run.spacing_m


@cache
def _template_shapes() -> list[set[object]]:
    templates = (template for own in TEMPLATES.values() for template in own)
    return [{_shape(Run.checked(run)) for run in template.parts()["runs"]} for template in templates]
