"""Antennas as fields for the search."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.pattern_checks import peak_loss_db
from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.assessment.search.sources import Limited
from nisv_desktop.fields.search.cell_field import CellField
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, Clause, article
from nisv_desktop.support.translation import N_

REAR_LOBE = FindingType(
    "rear_lobe_in_surroundings",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "The forecast reads the front half of the vertical diagram behind an antenna too. "
        "By its rear half the limit would be exceeded in: {names}."
    ),
)
RESTS_ON_PEAK_LOSS = FindingType(
    "surroundings_rest_on_peak_loss",
    Severity.ERROR,
    article(3, 9),
    N_("A pattern attenuates even in its main direction. Without that loss the limit would be exceeded in: {names}."),
)


def limited(name: str, transmitters: Transmitters, limit: float, clause: Clause) -> Limited:
    """Returns antennas with their limit for the search, and the readings of their patterns that could be worse."""
    field = cell_field(transmitters)
    doubts = [(REAR_LOBE, replace(field, rear_lobes=True))]
    peak_db = np.array([peak_loss_db(antenna, transmitters.patterns) for antenna in transmitters.antennas], dtype=float)
    if peak_db.any():
        doubts.append((RESTS_ON_PEAK_LOSS, replace(field, relief_db=peak_db[:, None])))
    return Limited(name, field, limit, clause, doubts)


def radiating(antennas: Sequence[Antenna]) -> list[Antenna]:
    """Returns the antennas whose ERP is above 0."""
    return [antenna for antenna in antennas if antenna.erp_w > 0]


def cell_field(transmitters: Transmitters) -> CellField:
    """Returns the antennas' field in the form that the search can bound over a cell."""
    return CellField(transmitters.array, transmitters.rules.directional_cap_db)
