"""Findings about an installation as a whole, and about directions in which nobody has looked."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from nisv_desktop.assessment.antennas.installation_checks import member_findings
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet
from nisv_desktop.fields.arrays import compass_deg
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_PLACES, annex_1
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds.mobile import SECTOR_DEG, limit_is_unwritten
from nisv_desktop.support.translation import N_

LIMIT_UNWRITTEN = FindingType(
    "limit_not_in_edition",
    Severity.WARNING,
    annex_1(64),
    N_("This edition sets no limit for the 1400 MHz band of installation {ids}. As in 2023, 5.0 V/m is applied."),
    on_sheet=True,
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
    """Checks the members and the limit of a mobile installation, and whether every direction has an OMEN."""
    members, ids, regulated = figures.joined.members, figures.joined.ids, figures.regulated
    yield from member_findings(figures.joined, annex_1(62, 3))
    if limit_is_unwritten(regulated.antennas, EDITIONS[project.ordinance]):
        yield LIMIT_UNWRITTEN(Subject("installation", ids))
    if regulated.bands and not all(member.neighbours_checked for member in members):
        radius = max(group.perimeter_m for group in figures.lawful_groups)
        yield NEIGHBOURS_UNCHECKED(Subject("installation", ids, "neighbours_checked"), radius=radius)
    yield from _unwatched_directions(regulated, project)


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
