"""Findings about what makes up an installation, and about directions in which nobody has looked."""

from collections.abc import Iterator, Sequence
from itertools import combinations, compress, starmap
from math import dist

import numpy as np

from nisv_desktop.assessment.antennas.installation_checks import member_findings
from nisv_desktop.assessment.antennas.pattern_checks import about
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, Group, Grouping, part_name, united
from nisv_desktop.fields.arrays import compass_deg
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_PLACES, annex_1
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds.mobile import SECTOR_DEG, limit_is_unwritten
from nisv_desktop.support.translation import N_

WIDEST_BUILDING_M = 100

SEPARATE = FindingType(
    "groups_separate",
    Severity.WARNING,
    annex_1(62, 3),
    N_(
        "The groups of installation {ids} are too far apart to be one installation. They are added up as "
        "declared, and each part is also held against its own limit."
    ),
)
ONE_MAST = FindingType(
    "groups_on_one_mast",
    Severity.WARNING,
    annex_1(62, 1),
    N_("The groups {groups} are on one mast or building, and so are one group with one perimeter."),
)
SPREAD_OUT = FindingType(
    "group_spread_out",
    Severity.WARNING,
    annex_1(62, 1),
    N_(
        "Antenna {ids} are declared as one group, but lie up to {distance:.0f} m apart. "
        "A group is on one mast or building; a wrong one can raise the installation limit."
    ),
)
SEVERAL_BUILDINGS = FindingType(
    "group_on_several_buildings",
    Severity.WARNING,
    annex_1(62, 1),
    N_("Group {group} stands on several buildings. Declare a group for each."),
)
LIMIT_RAISED = FindingType(
    "group_raises_limit",
    Severity.ERROR,
    annex_1(62, 1),
    N_("Antenna {ids} would have a lower installation limit if each building had a group of its own, as it must."),
)
ADJOINING = FindingType(
    "groups_on_adjoining_buildings",
    Severity.WARNING,
    annex_1(62, 1),
    N_(
        "The groups {groups} are not added up, but stand on buildings that touch. "
        "If those are one building, declare one installation with one group."
    ),
)
LIMIT_UNWRITTEN = FindingType(
    "limit_not_in_edition",
    Severity.WARNING,
    annex_1(64),
    N_("This edition sets no limit for the 1400 MHz band of installation {ids}. As in 2023, 5.0 V/m is applied."),
)
NEIGHBOURS_UNCHECKED = FindingType(
    "neighbours_unchecked",
    Severity.ADVICE,
    annex_1(62, 3),
    N_(
        "Installation {ids}: look for other operators' antennas within {radius:.0f} m. "
        "Enter those you find, then confirm that you have checked."
    ),
)
SECTOR_WITHOUT_OMEN = FindingType(
    "sector_without_omen",
    Severity.ADVICE,
    SHEET_PLACES,
    N_("No OMEN is listed in front of antenna {ids}. Is there a building or a vacant plot in that direction?"),
)


def installation_findings(figures: MobileFigures, project: Project) -> Iterator[Finding]:
    """Checks which antennas make up a mobile installation, and whether every direction has an OMEN."""
    members, ids, parts = figures.joined.members, figures.joined.ids, figures.parts
    regulated, grouping, whole = figures.regulated, figures.grouping, Subject("installation", ids)
    yield from member_findings(figures.joined, annex_1(62, 3))
    if len(parts) > 1:
        yield SEPARATE(whole)
    for mast in figures.on_one_mast:
        subject = Subject("antenna", tuple(group.antennas[0].id for group in mast), "group")
        yield ONE_MAST(subject, groups=", ".join(group.name for group in mast))
    yield from _spread_out([group for part in parts for group in part])
    yield from _against_buildings(parts, grouping)
    if limit_is_unwritten(regulated.antennas, EDITIONS[project.ordinance]):
        yield LIMIT_UNWRITTEN(whole)
    if regulated.bands and not all(member.neighbours_checked for member in members):
        radius = max(group.perimeter_m for part in parts for group in part)
        yield NEIGHBOURS_UNCHECKED(Subject("installation", ids, "neighbours_checked"), radius=radius)
    yield from _unwatched_directions(regulated, project)


def _spread_out(groups: Sequence[Group]) -> Iterator[Finding]:
    for group in groups:
        spots = {(antenna.x_m, antenna.y_m) for antenna in group.antennas}
        distance = max(starmap(dist, combinations(spots, 2)), default=0)
        if distance > WIDEST_BUILDING_M:
            yield SPREAD_OUT(about(group.antennas, "group"), distance=distance)


def _against_buildings(parts: Sequence[Sequence[Group]], grouping: Grouping) -> Iterator[Finding]:
    hosts, split = grouping.hosts, [group for group in grouping.groups if len(grouping.by_building(group)) > 1]
    true_limits = grouping.limits_by_building() if split else {}
    for part in parts:
        antennas, limit = united(part).bound
        yield from (
            SEVERAL_BUILDINGS(about(group.antennas, "group"), group=group.name) for group in part if group in split
        )
        if limit and (raised := [antenna for antenna in antennas if (true_limits.get(antenna.id) or limit) < limit]):
            yield LIMIT_RAISED(about(raised, "group"))
        for other in (rest for rest in grouping.lawful if rest not in parts):
            own, theirs = hosts.of(antennas), hosts.of(united(other).antennas)
            if own and theirs and hosts.adjoin(own, theirs):
                both = sorted((part, other), key=part_name)
                yield ADJOINING(about(united(both[0]).antennas, "group"), groups=", ".join(map(part_name, both)))


def _unwatched_directions(regulated: AntennaSet, project: Project) -> Iterator[Finding]:
    omen = [(location.x_m, location.y_m) for location in project.locations if location.kind == "omen"]
    antennas = [antenna for antenna in regulated.antennas if not regulated.is_omnidirectional(antenna)]
    if not omen or not antennas:
        return
    rows = [(antenna.x_m, antenna.y_m, antenna.azimuth_deg[0], antenna.azimuth_width_deg) for antenna in antennas]
    (x, y, first_deg, width_deg), (omen_x, omen_y) = np.array(rows).T[:, :, None], np.array(omen).T
    bearings = np.degrees(np.arctan2(omen_x - x, omen_y - y))
    watched = (compass_deg(bearings - first_deg + SECTOR_DEG / 2) <= width_deg + SECTOR_DEG).any(axis=1)
    if ids := tuple(antenna.id for antenna in compress(antennas, ~watched) if antenna.erp_w > 0):
        yield SECTOR_WITHOUT_OMEN(Subject("antenna", ids, "azimuth_deg"))
