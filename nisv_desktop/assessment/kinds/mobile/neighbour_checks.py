"""Stations from OFCOM's list that could belong to the installation."""

from collections.abc import Iterator, Sequence

import numpy as np

from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.support.translation import N_

ON_THE_MAST_M = 10.0
"""The list's coordinates are rough: a station this near to an antenna may be on its mast, whatever the perimeter."""
_LONGEST_BLOCK_M = 500

NEIGHBOUR_IN_PERIMETER = FindingType(
    "neighbour_in_perimeter",
    Severity.WARNING,
    annex_1(62, 3),
    N_(
        "The listed station {name} lies {distance:.0f} m from installation {installation}: in its perimeter, or on its "
        "mast or building. The two may be one installation, and the list gives no antennas to add up."
    ),
    facts=(
        N_("It is this station itself."),
        N_("It is out of service."),
        N_("Its antennas are entered."),
        N_("Its own perimeter does not reach this site."),
    ),
    on_sheet=True,
)


def neighbour_findings(figures: MobileFigures, project: Project) -> Iterator[Finding]:
    """Raises a doubt for each listed station in a perimeter, or on a mast or building of the installation.

    Its power is unknown, so it could always break the limit.
    """
    if not project.neighbours or not any(antenna.erp_w > 0 for antenna in figures.antennas):
        return
    hosts = figures.grouping.hosts
    stations = np.array([complex(neighbour.x_m, neighbour.y_m) for neighbour in project.neighbours])

    def distances_m(spots_m: Sequence[Point]) -> Floats:
        return np.asarray(np.abs(stations - np.array([complex(*spot_m) for spot_m in spots_m])[:, None]).min(axis=0))

    # Exempt antennas count too: a station beside a small antenna ends its exemption.
    own = hosts.footing(figures.antennas)
    away_m = distances_m(own.spots_m)
    concerned = away_m <= ON_THE_MAST_M
    for group in figures.lawful_groups:
        concerned |= distances_m(group.footing.spots_m) <= group.perimeter_m
    if own.buildings and figures.lawful_groups:
        for index in np.flatnonzero(~concerned & (away_m <= _LONGEST_BLOCK_M)).tolist():
            theirs = hosts.footing_at([(stations[index].real, stations[index].imag)])
            concerned[index] = hosts.may_be_one_building(own, theirs, 0)
    # Those of all installations, so that a fact holds however they are grouped.
    masts_m = sorted({(a.x_m, a.y_m) for one in project.installations if one.kind == "mobile" for a in one.antennas})
    for index in np.flatnonzero(concerned).tolist():
        station = project.neighbours[index]
        id_ = f"{station.name} {station.x_m:g} {station.y_m:g}"
        subject, basis = Subject("project", (id_,), "neighbours", figures.joined.name), (station, masts_m)
        yield NEIGHBOUR_IN_PERIMETER.doubt(subject, basis, name=station.name or "?", distance=float(away_m[index]))
