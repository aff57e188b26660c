"""What the data of a railway leave open. The margin is our own."""

from collections.abc import Iterator
from functools import cache

from nisv_desktop.assessment.conductors.readings import SCOPE_IN_DOUBT, TEMPLATE_UNCONFIRMED, reading_of
from nisv_desktop.assessment.core.findings import Finding, Subject
from nisv_desktop.model.edits.railway_edits import TEMPLATES
from nisv_desktop.model.kinds.power_line import RAILWAY_HZ, Position
from nisv_desktop.model.kinds.railway import Railway, Supply
from nisv_desktop.ordinance.clauses import annex_1

TEMPLATE_FACTOR = 1.1
"""How much higher the mean field is taken to be. Tracks are standardised, and the templates give no currents."""
HIGHEST_DIRECT_KV = 3.6
"""The highest permanent voltage of any direct-current system of EN 50163."""


def railway_doubts(railway: Railway) -> Iterator[Finding]:
    """Reports a template's return conductors that are still in place, and direct current at a voltage too high."""
    if not railway.is_laid:
        return
    if railway.frequency_hz and (positions := _positions(railway)) in _template_positions():
        subject, reading = Subject("installation", (railway.id,), "return_conductors"), reading_of(railway, _stronger)
        yield TEMPLATE_UNCONFIRMED.doubt(subject, positions, reading, percent=100 * (TEMPLATE_FACTOR - 1))
    if not railway.frequency_hz and railway.voltage_kv > HIGHEST_DIRECT_KV:
        subject = Subject("installation", (railway.id,), "frequency_hz")
        reading = reading_of(railway, lambda _railway: {"frequency_hz": RAILWAY_HZ})
        yield SCOPE_IN_DOUBT.doubt(subject, railway.voltage_kv, reading, regroups=True, clause=annex_1(51))


def _positions(railway: Railway) -> list[Position]:
    return [wire.position_m for wire in railway.wires]


@cache
def _template_positions() -> list[list[Position]]:
    blank = Railway(id="A", kind="railway")
    return [_positions(template.applied_to(blank)) for template in TEMPLATES if template.returns_m]


def _stronger(railway: Railway) -> dict[str, object]:
    def loaded(supply: Supply) -> Supply:
        mean_a = TEMPLATE_FACTOR * supply.mean_current_a
        highest_a = supply.max_current_a and max(supply.max_current_a, mean_a)
        return supply.model_copy(update={"mean_current_a": mean_a, "max_current_a": highest_a})

    return {"tracks": tuple(map(loaded, railway.tracks)), "feeders": tuple(map(loaded, railway.feeders))}
