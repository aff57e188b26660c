"""Calculates a project's broadcast or radar installations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from nisv_desktop.assessment.antennas.forecast import PULSES, Forecast, Transmitters, frequencies_hz
from nisv_desktop.assessment.antennas.hosts import Hosts
from nisv_desktop.assessment.antennas.limit_checks import THIN_MARGIN, LimitChecks
from nisv_desktop.assessment.antennas.pattern_checks import pattern_findings
from nisv_desktop.assessment.antennas.place_checks import place_findings
from nisv_desktop.assessment.antennas.shell_checks import shell_findings
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.kind_assessor import KindAssessor
from nisv_desktop.assessment.kinds.radio.checks import installation_findings, reactive_findings, slow_scan_findings
from nisv_desktop.assessment.kinds.radio.figures import RadioFigures
from nisv_desktop.assessment.kinds.radio.grouping import RadioGrouping
from nisv_desktop.assessment.kinds.radio.search_sources import radio_exposure, radio_sources
from nisv_desktop.fields.antennas.far_field import FIELD_CONSTANT, total_field
from nisv_desktop.fields.antennas.near_field import far_field_from_m
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.model.project import Project, antennas_of
from nisv_desktop.ordinance.kinds.mobile import objection_distance_m
from nisv_desktop.ordinance.kinds.radio import (
    BROADCAST_RULES,
    RADAR_RULES,
    RadioRules,
)


def _all_figures(kind: str, rules: RadioRules, project: Project, cache: Cache) -> Iterator[RadioFigures]:
    grouping = RadioGrouping(kind, rules, project, cache.result_of(Hosts, project.buildings))
    return (_figures(joined, grouping, rules, project) for joined in grouping.joined)


def _transmitters(members: Sequence[Broadcast | Radar], project: Project) -> Transmitters:
    """Returns the members' antennas. Where their caps on the directional attenuation differ, the lowest holds."""
    return Transmitters.of(antennas_of(members), project, min(member.directional_cap_db for member in members))


def _figures(
    joined: JoinedInstallation[Broadcast | Radar], grouping: RadioGrouping, rules: RadioRules, project: Project
) -> RadioFigures:
    name, antennas = joined.name, antennas_of(joined.members)
    limit, transmitters = rules.limit_for(antennas), _transmitters(joined.members, project)
    limit_v_per_m, sums = limit.v_per_m if limit else None, transmitters.by_sum()
    pulses = sums.get(PULSES.rule)
    checks = LimitChecks(name, transmitters, {name: (antennas, limit_v_per_m)})
    pulse_checks = pulses and LimitChecks(name, pulses, {})

    exposures, fields = [], []
    findings: list[Finding] = []
    for forecast in transmitters.forecasts(project.locations):
        in_beam = Forecast(pulses, forecast.locations) if pulses else forecast
        pulse_fields = in_beam.fields if pulses else None
        exposures.append(Exposure.of("E", list(map(frequencies_hz, antennas)), forecast.fields, pulse_fields))
        fields.append(forecast.fields)
        findings += pulse_checks.findings(in_beam) if pulse_checks else ()
        findings += [*checks.findings(forecast), *place_findings(in_beam, name)]
        findings += [*reactive_findings(forecast, name), *slow_scan_findings(forecast, name)]
    source_fields, strongest_w = np.hstack(fields), float(transmitters.strongest_erp_w.sum())
    return RadioFigures(
        joined=joined,
        limit=limit_v_per_m,
        limit_clause=limit.clause if limit else rules.scope,
        objection_distance_m=objection_distance_m(limit.v_per_m, strongest_w) if limit else None,
        source_ids=tuple(transmitters.row_of),
        locations=project.locations,
        fields=total_field(source_fields),
        source_fields=source_fields,
        exposure=Exposure.side_by_side(exposures),
        forecast_findings=[*findings, *checks.closing_findings()],
        transmitters=transmitters,
        sums=sums,
        exemptions={},
        rules=rules,
        grouping=grouping,
        strongest_erp_w=strongest_w,
        safety_distances_m={rule: _safety_distance_m(counted) for rule, counted in sums.items()},
        far_field_from_m={antenna.id: far_field_from_m(antenna, project.patterns_by_id) for antenna in antennas},
    )


def _findings(figures: RadioFigures, project: Project, _total: Exposure) -> Iterator[Finding]:
    for finding in figures.forecast_findings:
        yield replace(finding, clause=figures.rules.duty) if finding.type is THIN_MARGIN else finding
    yield from shell_findings(project)
    yield from pattern_findings(figures.antennas, project)
    yield from installation_findings(figures)
    yield from figures.grouping.doubts(figures.joined)


def _safety_distance_m(transmitters: Transmitters) -> float:
    """Returns the distance in m at which the sum reaches 1, from each antenna's own 7·√ERP/limit."""
    alone_m = FIELD_CONSTANT * np.sqrt(transmitters.strongest_erp_w) / transmitters.exposure_limits
    return float(np.sqrt(np.square(alone_m).sum()) if transmitters.rule.of_squares else alone_m.sum())


BROADCAST = KindAssessor(partial(_all_figures, "broadcast", BROADCAST_RULES), _findings, radio_sources, radio_exposure)
RADAR = KindAssessor(partial(_all_figures, "radar", RADAR_RULES), _findings, radio_sources, radio_exposure)
