"""Mobile antennas as sources for the search."""

from collections.abc import Iterator

from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.limit_checks import LIMIT_EXCEEDED
from nisv_desktop.assessment.antennas.search_fields import cell_field, limited, radiating
from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, part_name, united
from nisv_desktop.assessment.search.exposure import antenna_shares
from nisv_desktop.assessment.search.sources import ExposureShare, Limited, Sources
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.kinds.mobile import downlink_hz


def mobile_sources(result: MobileResult, project: Project) -> Sources:
    name = " + ".join(member.id for member in result.members)
    declared = _limited(name, result.regulated, project)
    parts = [_limited(part_name(part), united(part), project) for part in result.parts]
    antennas = radiating(result.antennas)
    return Sources(
        name,
        tuple(member.id for member in result.members),
        declared,
        lawful=[each for each in (parts if len(parts) > 1 else [declared]) if each],
        everything=cell_field(Transmitters.of(antennas, project)) if antennas else None,
        without_pattern=tuple(antenna.id for antenna in antennas if antenna.pattern is None),
    )


def mobile_exposure(project: Project) -> Iterator[ExposureShare]:
    antennas = [
        antenna
        for installation in project.installations
        if installation.kind == "mobile"
        for antenna in installation.antennas
    ]
    if antennas := radiating(antennas):
        bands_hz = [downlink_hz(antenna.band_mhz) for antenna in antennas]
        yield from antenna_shares(cell_field(Transmitters.of(antennas, project)), bands_hz)


def _limited(name: str, members: AntennaSet, project: Project) -> Limited | None:
    if members.bands is None:
        return None
    antennas = radiating(members.antennas) or members.antennas
    return limited(name, Transmitters.of(antennas, project), members.bands.limit_v_per_m, LIMIT_EXCEEDED.clause)
