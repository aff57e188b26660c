"""Mobile antennas as sources for the search."""

from collections.abc import Iterator, Sequence

from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.search_fields import (
    antenna_shares,
    cell_field,
    known_by_statement,
    limited,
    radiating,
)
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures, MobileResult
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, part_name, united
from nisv_desktop.assessment.search.sources import ExposureShare, Limited, Sources
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1


def mobile_sources(result: MobileResult, project: Project) -> Sources:
    """Describes a mobile installation to the search, with each part that the ordinance sees in it."""
    figures = result.figures
    declared = _limited(figures.joined.name, figures.regulated, project)
    parts = [_limited(part_name(part), united(part), project) for part in figures.parts]
    antennas = radiating(figures.antennas)
    return Sources(
        declared,
        lawful=[part for part in (parts if len(parts) > 1 else [declared]) if part],
        everything=cell_field(Transmitters.of(antennas, project)) if antennas else None,
        known_by_statement=known_by_statement(antennas, project),
        without_pattern=tuple(antenna.id for antenna in antennas if antenna.pattern is None),
    )


def mobile_exposure(installations: Sequence[MobileFigures], project: Project) -> Iterator[ExposureShare]:
    """Yields what all mobile antennas together add to each sum of Annex 2."""
    if antennas := radiating([antenna for figures in installations for antenna in figures.antennas]):
        yield from antenna_shares(Transmitters.of(antennas, project), project)


def _limited(name: str, members: AntennaSet, project: Project) -> Limited | None:
    if members.bands is None:
        return None
    antennas = radiating(members.antennas) or members.antennas
    return limited(name, Transmitters.of(antennas, project), members.bands.limit_v_per_m, annex_1(65), project)
