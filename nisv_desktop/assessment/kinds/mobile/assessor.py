"""Calculates a project's mobile installations."""

from collections.abc import Iterator, Mapping

import numpy as np

from nisv_desktop.assessment.antennas.figures import counted_fields
from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.hosts import Hosts
from nisv_desktop.assessment.antennas.limit_checks import LimitChecks
from nisv_desktop.assessment.antennas.measured import measured_places
from nisv_desktop.assessment.antennas.pattern_checks import pattern_findings
from nisv_desktop.assessment.antennas.place_checks import place_findings
from nisv_desktop.assessment.antennas.shell_checks import shell_findings
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.kind_assessor import KindAssessor
from nisv_desktop.assessment.kinds.mobile.antenna_checks import antenna_findings
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import Grouping, grouping, part_name, pieces_of, united
from nisv_desktop.assessment.kinds.mobile.grouping_checks import grouping_findings
from nisv_desktop.assessment.kinds.mobile.installation_checks import installation_findings
from nisv_desktop.assessment.kinds.mobile.measurement_checks import measurement_findings
from nisv_desktop.assessment.kinds.mobile.neighbour_checks import neighbour_findings
from nisv_desktop.assessment.kinds.mobile.search_sources import mobile_exposure, mobile_sources
from nisv_desktop.assessment.kinds.mobile.type_checks import type_findings
from nisv_desktop.fields.antennas.far_field import total_field
from nisv_desktop.model.kinds.mobile import MobileInstallation
from nisv_desktop.model.project import Project, antennas_of
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds.mobile import downlink_hz, exemption, objection_distance_m


def _all_figures(project: Project, cache: Cache) -> Iterator[MobileFigures]:
    installations = [installation for installation in project.installations if installation.kind == "mobile"]
    everywhere, edition = project.antennas, EDITIONS[project.ordinance]
    exemptions = {
        antenna.id: clause
        for antenna in antennas_of(installations)
        if (clause := exemption(antenna, everywhere, edition))
    }
    groups = grouping(installations, exemptions, project.patterns_by_id, cache.result_of(Hosts, project.buildings))
    return (_figures(project, JoinedInstallation("mobile", members), groups, exemptions) for members in groups.assessed)


def _figures(
    project: Project,
    joined: JoinedInstallation[MobileInstallation],
    everyone: Grouping,
    exemptions: Mapping[str, Clause],
) -> MobileFigures:
    name, ids = joined.name, joined.ids
    groups = tuple(group for group in everyone.pieces if group.installation.id in ids)
    lawful = [part for part in everyone.installations if part[0].pieces[0].installation.id in ids]
    parts = tuple(map(pieces_of, lawful))
    transmitters, regulated = Transmitters.of(antennas_of(joined.members), project), united(groups)
    bands = regulated.bands
    limit = bands.limit_v_per_m if bands else None
    by_part = {part_name(part): united(part).bound for part in parts} if len(parts) > 1 else None
    checks = LimitChecks(name, transmitters, {name: regulated.bound}, by_part)

    bands_hz = [downlink_hz(antenna.band_mhz) for antenna in transmitters.antennas]
    exposures, fields, findings = [], [], []
    for forecast in transmitters.forecasts(project.locations):
        exposures.append(Exposure.of("E", bands_hz, forecast.fields))
        fields.append(counted_fields(forecast, exemptions))
        findings += [*checks.findings(forecast), *place_findings(forecast, name)]
    source_fields = np.hstack(fields)
    return MobileFigures(
        joined=joined,
        limit=limit,
        limit_clause=bands.limit_clause if bands else annex_1(61, 1),
        objection_distance_m=None if limit is None else objection_distance_m(limit, regulated.sector.erp_w),
        source_ids=tuple(transmitters.row_of),
        locations=project.locations,
        fields=total_field(source_fields),
        source_fields=source_fields,
        exposure=Exposure.side_by_side(exposures),
        forecast_findings=[*findings, *checks.closing_findings()],
        grouping=everyone,
        groups=groups,
        lawful_groups=tuple(group for part in lawful for group in part),
        parts=parts,
        transmitters=transmitters,
        sums=transmitters.by_sum(),
        regulated=regulated,
        measured=tuple(measured_places(project, transmitters, exemptions)),
        exemptions={id_: clause for id_, clause in exemptions.items() if id_ in transmitters.row_of},
    )


def _findings(figures: MobileFigures, project: Project, total: Exposure) -> Iterator[Finding]:
    yield from figures.forecast_findings
    yield from antenna_findings(figures.antennas, figures.exemptions, project)
    yield from type_findings(figures.antennas, project)
    yield from shell_findings(project)
    yield from pattern_findings(figures.antennas, project)
    yield from installation_findings(figures, project)
    yield from grouping_findings(figures, project)
    yield from neighbour_findings(figures, project)
    yield from measurement_findings(figures, total)


MOBILE = KindAssessor(_all_figures, _findings, mobile_sources, mobile_exposure)
