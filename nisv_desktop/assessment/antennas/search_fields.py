"""Antennas as fields for the search."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Transmitters, frequencies_hz
from nisv_desktop.assessment.antennas.pattern_checks import peak_loss_db
from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.assessment.search.sources import ExposureShare, Limited, OtherField
from nisv_desktop.fields.search.cell_field import CellField
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, Clause, article
from nisv_desktop.ordinance.summation import SUMS
from nisv_desktop.support.translation import N_

REAR_LOBE = FindingType(
    "rear_lobe_in_surroundings",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "The forecast reads the front half of the vertical diagram behind an antenna too. "
        "By its rear half the limit would be exceeded in: {names}."
    ),
    on_sheet=False,
)
RESTS_ON_PEAK_LOSS = FindingType(
    "surroundings_rest_on_peak_loss",
    Severity.ERROR,
    article(3, 9),
    N_("A pattern attenuates even in its main direction. Without that loss the limit would be exceeded in: {names}."),
)


def limited(name: str, transmitters: Transmitters, limit: float, clause: Clause, project: Project) -> Limited:
    """Describes antennas that must keep a limit together to the search, with the other ways to read their patterns."""
    field = cell_field(transmitters)
    others = [OtherField(REAR_LOBE, replace(field, rear_lobes=True))]
    peak_db = np.array([peak_loss_db(antenna, transmitters.patterns) for antenna in transmitters.antennas], dtype=float)
    if peak_db.any():
        others.append(OtherField(RESTS_ON_PEAK_LOSS, replace(field, relief_db=peak_db[:, None])))
    return Limited(name, field, limit, clause, others, proven=proven_part(field, transmitters.antennas, project))


def known_by_statement(antennas: Iterable[Antenna], project: Project) -> tuple[str, ...]:
    """Returns the ids of the antennas that are known only by attenuations stated for listed places.

    Elsewhere their field is unknown, and that without any directional attenuation is only a bound.
    """
    ids = (antenna.id for antenna in antennas if antenna.pattern is None and antenna.erp_w > 0)
    return tuple(id_ for id_ in ids if any(id_ in place.stated_attenuation_db for place in project.locations))


def proven_part(field: CellField, antennas: Sequence[Antenna], project: Project) -> CellField | None:
    """Returns the field without the antennas that are known by statement only, or None if there is no such antenna."""
    unknown = known_by_statement(antennas, project)
    is_known = np.array([antenna.id not in unknown for antenna in antennas])[:, None]
    return replace(field, weights=field.weights * is_known) if unknown else None


def antenna_shares(
    transmitters: Transmitters, project: Project, pulses: Transmitters | None = None
) -> Iterator[ExposureShare]:
    """Yields what antennas add to each sum of electric fields that covers any of their bands."""
    bands_hz = list(map(frequencies_hz, transmitters.antennas))
    for rule in (rule for rule in SUMS if rule.quantity == "E"):
        counted = pulses if rule.of_pulses else transmitters
        weights = np.array([rule.weight(band) for band in bands_hz], dtype=float)[:, None]
        if counted and weights.any():
            field = replace(cell_field(counted), weights=weights, of_squares=rule.of_squares)
            yield ExposureShare(rule, field, proven=proven_part(field, counted.antennas, project))


def radiating(antennas: Sequence[Antenna]) -> list[Antenna]:
    """Returns the antennas whose ERP is above 0."""
    return [antenna for antenna in antennas if antenna.erp_w > 0]


def cell_field(transmitters: Transmitters) -> CellField:
    """Returns the antennas' field in the form that the search can bound over a cell."""
    return CellField(transmitters.array, transmitters.rules.directional_cap_db)
