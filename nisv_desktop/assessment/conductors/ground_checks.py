"""Findings about the ground that the electric field is computed over."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.conductors.route import level_ground
from nisv_desktop.assessment.core.figures import over_limit
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.fields.arrays import Indices
from nisv_desktop.fields.conductors.electric import ElectricField
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.support.translation import N_

_GROUND_TOLERANCE_M = 1.0
_NEGLIGIBLE_RATIO = 0.1
_MOST_TRIED = 4
"""Each other ground takes a charge simulation, so only the places nearest to the wires get theirs."""

LIVE_UNDERGROUND = FindingType(
    "live_conductor_underground",
    Severity.WARNING,
    article(14, 4),
    N_("Installation {ids}: these conductors lie in the ground, so their electric field is left out: {conductors}."),
    on_sheet=True,
)
OTHER_GROUND = FindingType(
    "electric_field_over_other_ground",
    Severity.WARNING,
    article(14, 4),
    N_(
        "The ground at place {ids} differs by up to {difference:.1f} m from the ground over which installation "
        "{installation} is computed, so its electric field may be too low."
    ),
    remedy=N_("Import the terrain."),
    on_sheet=True,
)
DEPENDS_ON_GROUND = FindingType(
    "exposure_depends_on_ground",
    Severity.WARNING,
    article(14, 4),
    N_(
        "Over the ground that is entered for place {ids}, the electric field of installation {installation} reaches "
        "{percent} % of its exposure limit."
    ),
    facts=(N_("Earth or an earthed enclosure lies between the place and the live conductors."),),
    on_sheet=True,
)


def ground_findings(figures: LowFrequencyFigures, project: Project) -> Iterator[Finding]:
    """Reports live conductors in the ground, and places whose ground differs from that under the electric field."""
    ground = figures.emission.ground
    live = {wire.id: wire.path_m.T for case in figures.description.highest for wire in case.wires if wire.voltage_v}
    buried = [id_ for id_, (x, y, z) in live.items() if (z <= ground(x, y)).all()]
    if buried:
        subject = Subject("installation", figures.joined.ids, "conductors")
        yield LIVE_UNDERGROUND(subject, conductors=", ".join(buried))
    if not live or not figures.locations:
        return
    x, y, stated = np.array([(at.x_m, at.y_m, at.ground_z_m) for at in figures.locations], dtype=float).T
    off_m = np.abs(ground(x, y) - stated)
    # Far from the conductors even twice the field is harmless.
    astray = (figures.exposure.ratios > _NEGLIGIBLE_RATIO) & (off_m > _GROUND_TOLERANCE_M)
    if len(buried) < len(live) and astray.any():
        ids = tuple(location.id for location in compress(figures.locations, astray))
        subject = Subject("location", ids, "ground_z_m", figures.joined.name)
        yield OTHER_GROUND(subject, difference=float(off_m[astray].max()))
    if project.terrain is None:
        suspect = (off_m > _GROUND_TOLERANCE_M) if buried else astray
        yield from _over_their_own_ground(figures, np.flatnonzero(suspect & ~over_limit(figures.exposure.ratios, 1)))


def _over_their_own_ground(figures: LowFrequencyFigures, columns: Indices) -> Iterator[Finding]:
    """Reports those of these places at which the exposure limit breaks over level ground of their own height."""
    emission, points_m = figures.emission, figures.points_m
    for column in columns[emission.gaps_m(points_m[columns]).argsort()[:_MOST_TRIED]].tolist() if columns.size else ():
        place, at_m = figures.locations[column], points_m[column : column + 1]
        electric = ElectricField(figures.description.highest, level_ground(place.ground_z_m))
        ratio = emission.exposure(emission.highest.by_frequency(at_m), electric.by_frequency(at_m)).ratios.item()
        if exceeds(ratio, 1):
            subject = Subject("location", (place.id,), "ground_z_m", figures.joined.name)
            yield DEPENDS_ON_GROUND.doubt(
                subject, (place.position_m, place.ground_z_m), percent=shown(100 * ratio, 100, 0)
            )
