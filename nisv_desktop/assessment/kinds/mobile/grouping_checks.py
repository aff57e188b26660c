"""Where masts and buildings contradict the declared groups, or allow another grouping."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, starmap
from math import dist
from typing import TypeVar

from nisv_desktop.assessment.antennas.chains import chains
from nisv_desktop.assessment.antennas.pattern_checks import about
from nisv_desktop.assessment.antennas.regrouping import gathered, joining_doubt
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import (
    AntennaSet,
    Grouping,
    LawfulGroup,
    are_close,
    pieces_of,
    united,
)
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds.mobile import NEARBY_M, BandClass, exemption
from nisv_desktop.support.translation import N_

SetT = TypeVar("SetT", bound=AntennaSet)

LONGEST_PANEL_M = 2.7

SEPARATE = FindingType(
    "groups_separate",
    Severity.WARNING,
    annex_1(62, 3),
    N_(
        "The groups of installation {ids} are too far apart to be one installation. They are added up as "
        "declared, and each part is also held against its own limit."
    ),
    on_sheet=True,
)
ONE_MAST = FindingType(
    "groups_on_one_mast",
    Severity.WARNING,
    annex_1(62, 1),
    N_("The groups {groups} are on one mast or building, and so are one group with one perimeter."),
    on_sheet=True,
)
SEVERAL_BUILDINGS = FindingType(
    "group_on_several_buildings",
    Severity.WARNING,
    annex_1(62, 1),
    N_("Group {group} cannot be on one mast or building. It counts as these groups, with their antennas: {pieces}."),
    on_sheet=True,
)
SPREAD_OUT = FindingType(
    "group_spread_out",
    Severity.WARNING,
    annex_1(62, 1),
    N_(
        "Antenna {ids} count as one group, but lie up to {distance:.0f} m apart. "
        "They may stand on separate masts or buildings."
    ),
    facts=(N_("They are all mounted on one building."), N_("They are all mounted on one mast.")),
    on_sheet=True,
)
EXEMPT_WITHOUT_LENGTH = FindingType(
    "exemption_rests_on_length",
    Severity.WARNING,
    annex_1(61, 1, "c"),
    N_("Antenna {ids} is exempt as lying 5 m from others, but antenna {others} has no length and may reach nearer."),
    facts=(N_("At least 5 m lie between the antennas' nearest edges."),),
    on_sheet=True,
)


def grouping_findings(figures: MobileFigures, project: Project) -> Iterator[Finding]:
    """Reports where the ordinance groups the antennas otherwise than declared, and where it might."""
    grouping = figures.grouping
    if len(figures.parts) > 1:
        yield SEPARATE(Subject("installation", figures.joined.ids))
    for mast in figures.on_one_mast:
        subject = Subject("antenna", tuple(group.antennas[0].id for group in mast), "group")
        yield ONE_MAST(subject, groups=", ".join(group.name for group in mast))
    for group in figures.groups:
        if len(pieces := grouping.pieces[group]) > 1:
            described = (f"{one.name} ({', '.join(_ids(one))}; r = {one.perimeter_m:.2f} m)" for one in pieces)
            yield SEVERAL_BUILDINGS(about(group.antennas, "group"), group=group.name, pieces=", ".join(described))
    for lawful in figures.lawful_groups:
        yield from _parting_doubts(lawful, grouping)
    for cluster in grouping.clusters:
        if not set(cluster).isdisjoint(figures.lawful_groups):
            yield from _joining_doubts(cluster, grouping)
    yield from _exemption_doubts(figures, project)


def _parting_doubts(group: LawfulGroup, grouping: Grouping) -> Iterator[Finding]:
    """Yields the doubt whether a group that only its labels hold together is several."""
    if len(group.supports) < 2:
        return
    basis = grouping.hosts.basis(support.footing for support in group.supports)
    distance = max(starmap(dist, combinations(group.footing.spots_m, 2)))
    readings: list[tuple[AntennaSet, Sequence[AntennaSet]]] = [(group, group.supports)]
    if low := _low_bands_alone(group.supports):
        readings.append((united(low), [united(low), *(one for one in group.supports if one not in low)]))
    for concerned, groups in readings:
        if _is_stricter([group], groups, grouping):
            subject = about(concerned.antennas, "group")
            yield SPREAD_OUT.doubt(subject, basis, partial(_regrouped, groups), regroups=True, distance=distance)


def _joining_doubts(cluster: Sequence[LawfulGroup], grouping: Grouping) -> Iterator[Finding]:
    """Yields the doubt whether groups that may share a building are one."""
    footings = [group.footing for group in cluster]
    type_, basis = joining_doubt(footings), grouping.hosts.basis(footings)
    for groups in (cluster, _low_bands_alone(cluster)):
        if groups and _is_stricter(groups, [whole := united(groups)], grouping):
            names = ", ".join(piece.name for piece in pieces_of(groups))
            subject = about(whole.antennas, "group")
            yield type_.doubt(subject, basis, partial(_regrouped, [whole]), regroups=True, names=names)


def _low_bands_alone(sets: Sequence[SetT]) -> list[SetT]:
    """Returns those with low bands only, if they are several but not all.

    Together they have the lowest limit, which neither all together nor each alone would show. The doubt about them has
    the basis of the whole cluster, so that one fact settles both.
    """
    low = [one for one in sets if one.bands is BandClass.LOW]
    return low if 1 < len(low) < len(sets) else []


def _is_stricter(old: Sequence[LawfulGroup], new: Sequence[AntennaSet], grouping: Grouping) -> bool:
    """Tells whether replacing groups gives an installation that no present one holds whole, with a limit as low."""
    touched = [
        part
        for part in grouping.installations
        if any(group in old or any(are_close(group, one) for one in new) for group in part)
    ]
    present = [(set(_ids(whole)), whole.bands) for whole in map(united, touched)]
    kept = [group for part in touched for group in part if group not in old]
    return any(
        not any(
            ids.issuperset(_ids(whole)) and bands and bands.limit_v_per_m <= whole.bands.limit_v_per_m
            for ids, bands in present
        )
        for whole in map(united, chains([*kept, *new], are_close))
        if whole.bands
    )


def _regrouped(groups: Sequence[AntennaSet], project: Project) -> Project:
    for group in groups:
        project = gathered(_ids(group), project)
    return project


def _ids(group: AntennaSet) -> list[str]:
    return [antenna.id for antenna in group.antennas]


def _exemption_doubts(figures: MobileFigures, project: Project) -> Iterator[Finding]:
    """Yields a doubt for each small antenna that keeps its 5 m only if an antenna without a length has none."""
    for small in figures.antennas:
        if small.erp_w == 0 or figures.exemptions.get(small.id) != EXEMPT_WITHOUT_LENGTH.clause:
            continue
        spot_m = small.x_m, small.y_m
        around = [other for other in project.antennas if dist(spot_m, (other.x_m, other.y_m)) < NEARBY_M]
        top_m = max(other.z_m for other in around)
        unknown = [other.id for other in around if other.length_m == 0 and other.z_m < top_m]
        longer = {one.id: _with_length(unknown, one) for one in around}
        if not exemption(longer[small.id], list(longer.values()), EDITIONS[project.ordinance]):
            basis = small.id, sorted({(one.x_m, one.y_m, one.z_m, one.length_m) for one in around})
            subject, reading = about([small], "z_m"), partial(_with_lengths, unknown)
            yield EXEMPT_WITHOUT_LENGTH.doubt(subject, basis, reading, regroups=True, others=", ".join(unknown))


def _with_length(antenna_ids: Sequence[str], antenna: Antenna) -> Antenna:
    return antenna.model_copy(update={"length_m": LONGEST_PANEL_M}) if antenna.id in antenna_ids else antenna


def _with_lengths(antenna_ids: Sequence[str], project: Project) -> Project:
    installations = tuple(
        one.model_copy(update={"antennas": tuple(_with_length(antenna_ids, antenna) for antenna in one.antennas)})
        if one.antennas
        else one
        for one in project.installations
    )
    return project.model_copy(update={"installations": installations})
