"""Findings about the ground that the electric field is computed over."""

from collections.abc import Iterator

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.support.translation import N_

_GROUND_TOLERANCE_M = 1.0
_NEGLIGIBLE_RATIO = 0.1

LIVE_UNDERGROUND = FindingType(
    "live_conductor_underground",
    Severity.WARNING,
    article(14, 4),
    N_("Installation {ids}: these conductors lie in the ground, so their electric field is left out: {conductors}."),
)
OTHER_GROUND = FindingType(
    "electric_field_over_other_ground",
    Severity.WARNING,
    article(14, 4),
    N_(
        "The ground at place {ids} differs by up to {difference:.1f} m from the ground over which installation "
        "{installation} is computed, so its electric field may be too low. Import the terrain."
    ),
)


def ground_findings(figures: LowFrequencyFigures) -> Iterator[Finding]:
    """Reports live conductors in the ground, and places whose ground differs from that under the electric field."""
    ground = figures.emission.ground
    live = {wire.id: wire.path_m.T for case in figures.description.highest for wire in case.wires if wire.voltage_v}
    buried = [id_ for id_, (x, y, z) in live.items() if (z <= ground(x, y)).all()]
    if buried:
        subject = Subject("installation", figures.joined.ids, "conductors")
        yield LIVE_UNDERGROUND(subject, conductors=", ".join(buried))
    if len(buried) < len(live) and figures.locations:
        locations = figures.locations
        x, y, stated = np.array(
            [(location.x_m, location.y_m, location.ground_z_m) for location in locations], dtype=float
        ).T
        off_m = np.abs(ground(x, y) - stated)
        # Far from the conductors even twice the field is harmless.
        matters = figures.exposure.ratios > _NEGLIGIBLE_RATIO
        if astray := np.flatnonzero(matters & (off_m > _GROUND_TOLERANCE_M)).tolist():
            ids = tuple(locations[index].id for index in astray)
            subject = Subject("location", ids, "ground_z_m", figures.joined.name)
            yield OTHER_GROUND(subject, difference=float(off_m[astray].max()))
