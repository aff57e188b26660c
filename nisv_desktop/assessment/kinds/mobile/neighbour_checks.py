"""Stations from OFCOM's list that could belong to the installation."""

from collections.abc import Iterator, Sequence

import numpy as np

from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.support.translation import N_

OWN_MAST_M = 10.0
"""The list's coordinates are rough: a station this near to one of the project's antennas is taken to be that mast."""

NEIGHBOUR_IN_PERIMETER = FindingType(
    "neighbour_in_perimeter",
    Severity.WARNING,
    annex_1(62, 3),
    N_(
        "Listed stations lie in the perimeter of installation {installation}, but their antennas are not entered: "
        "{names}. They may form one installation with it."
    ),
)


def neighbour_findings(name: str, groups: Sequence[AntennaSet], project: Project) -> Iterator[Finding]:
    """Reports listed stations that lie in a perimeter but are not entered.

    `groups` are as no. 62 para. 1 forms them.
    """
    if not project.neighbours:
        return
    stations = np.array([complex(neighbour.x_m, neighbour.y_m) for neighbour in project.neighbours])

    def distances_m(antennas: Sequence[Antenna]) -> Floats:
        masts = np.array(list({complex(antenna.x_m, antenna.y_m) for antenna in antennas}), dtype=complex)
        return np.asarray(np.abs(stations - masts[:, None]).min(axis=0, initial=np.inf))

    inside = np.zeros(len(stations), dtype=bool)
    for group in groups:
        inside |= distances_m(group.antennas) <= group.perimeter_m
    away_m = distances_m(project.antennas)
    found = [(project.neighbours[index], away_m[index]) for index in np.flatnonzero(inside & (away_m > OWN_MAST_M))]
    if found:
        names = ", ".join(f"{station.name or '?'} ({distance_m:.0f} m)" for station, distance_m in found)
        # With the stations among its ids, an acknowledgement lapses when another one appears.
        ids = tuple(f"{station.name} {station.x_m:.0f} {station.y_m:.0f}" for station, _distance_m in found)
        yield NEIGHBOUR_IN_PERIMETER(Subject("project", ids, "neighbours", name), names=names)
