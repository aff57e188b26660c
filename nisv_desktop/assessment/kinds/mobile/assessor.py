"""Assesses a project's mobile installations."""

from collections.abc import Iterator, Mapping, Sequence

from nisv_desktop.assessment.antennas.figures import place_results
from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.limit_checks import LimitChecks
from nisv_desktop.assessment.antennas.pattern_checks import pattern_findings
from nisv_desktop.assessment.antennas.place_checks import place_findings
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import KindOutcome, PlaceResult
from nisv_desktop.assessment.kinds.mobile.antenna_checks import antenna_findings
from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.assessment.kinds.mobile.grouping import Grouping, grouping, part_name, united
from nisv_desktop.assessment.kinds.mobile.hosts import hosts_among
from nisv_desktop.assessment.kinds.mobile.installation_checks import installation_findings
from nisv_desktop.assessment.kinds.mobile.measured import measured_places
from nisv_desktop.assessment.kinds.mobile.neighbour_checks import neighbour_findings
from nisv_desktop.model.kinds.mobile import MobileInstallation
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds.mobile import downlink_hz, exemption, objection_distance_m


def assess_mobile(project: Project) -> KindOutcome:
    installations = [
        installation for installation in project.installations if isinstance(installation, MobileInstallation)
    ]
    everywhere, edition = project.antennas, EDITIONS[project.ordinance]
    exemptions = {
        antenna.id: clause
        for installation in installations
        for antenna in installation.antennas
        if (clause := exemption(antenna, everywhere, edition))
    }
    groups = grouping(installations, exemptions, project.patterns_by_id, hosts_among(project.buildings))
    return KindOutcome([each for members in groups.assessed for each in _results(project, members, groups, exemptions)])


def _results(
    project: Project,
    members: Sequence[MobileInstallation],
    all_groups: Grouping,
    exemptions: Mapping[str, Clause],
) -> Iterator[MobileResult]:
    member_ids = {member.id for member in members}
    groups = tuple(group for group in all_groups.groups if group.installation.id in member_ids)
    parts = [part for part in all_groups.lawful if part[0].installation.id in member_ids]
    on_one_mast = tuple(mast for mast in all_groups.on_one_mast if mast[0].installation.id in member_ids)
    transmitters = Transmitters.of([antenna for member in members for antenna in member.antennas], project)
    regulated = united(groups)
    bands = regulated.bands
    limit = bands.limit_v_per_m if bands else None

    name = " + ".join(member.id for member in members)
    by_part = {part_name(part): united(part).bound for part in parts} if len(parts) > 1 else None
    checks = LimitChecks(name, transmitters, {name: regulated.bound}, by_part)
    places: list[PlaceResult] = []
    findings: list[Finding] = []
    bands_hz = [downlink_hz(antenna.band_mhz) for antenna in transmitters.antennas]
    runs = []
    for forecast in transmitters.forecasts(project.locations):
        runs.append(Exposure.of("E", bands_hz, forecast.fields))
        places += place_results(forecast, runs[-1], limit, exemptions)
        findings += [*checks.findings(forecast), *place_findings(forecast, checks.name)]
    findings += checks.closing_findings()
    findings += antenna_findings(transmitters.antennas, exemptions, project)
    findings += pattern_findings(transmitters.antennas, project)
    findings += installation_findings(members, regulated, parts, all_groups, project)
    if project.neighbours:
        findings += neighbour_findings(checks.name, [*groups, *map(united, on_one_mast)], project)

    exposure = Exposure.side_by_side(runs)
    for member in members:
        yield MobileResult(
            installation=member,
            unit="V/m",
            limit=limit,
            limit_clause=bands.limit_clause if bands else annex_1(61, 1),
            objection_distance_m=None if limit is None else objection_distance_m(limit, regulated.sector.erp_w),
            source_ids=tuple(transmitters.row_of),
            places=tuple(places),
            exposure=exposure,
            findings=tuple(findings),
            members=tuple(members),
            groups=groups,
            on_one_mast=on_one_mast,
            parts=tuple(parts),
            transmitters=transmitters,
            sums=transmitters.by_sum(),
            regulated=regulated,
            measured=tuple(measured_places(project, transmitters, exemptions)),
            exemptions={id_: clause for id_, clause in exemptions.items() if id_ in transmitters.row_of},
        )
