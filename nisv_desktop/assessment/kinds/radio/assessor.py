"""Assesses a project's broadcast or radar installations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.antennas.chains import chains
from nisv_desktop.assessment.antennas.figures import place_results
from nisv_desktop.assessment.antennas.forecast import PULSES, Forecast, Transmitters, frequencies_hz
from nisv_desktop.assessment.antennas.limit_checks import LIMIT_EXCEEDED, LimitChecks
from nisv_desktop.assessment.antennas.pattern_checks import pattern_findings
from nisv_desktop.assessment.antennas.place_checks import place_findings
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import KindOutcome, PlaceResult
from nisv_desktop.assessment.kinds.radio.checks import installation_findings, reactive_findings, slow_scan_findings
from nisv_desktop.assessment.kinds.radio.figures import RadioResult
from nisv_desktop.fields.antennas.far_field import FIELD_CONSTANT
from nisv_desktop.fields.antennas.near_field import far_field_from_m
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.model.project import Project, antennas_of
from nisv_desktop.ordinance.kinds.mobile import objection_distance_m
from nisv_desktop.ordinance.kinds.radio import RADIO_RULES, are_one_installation, proximity_radius_m


def assess_broadcast(project: Project) -> KindOutcome:
    return _outcome(project, "broadcast")


def assess_radar(project: Project) -> KindOutcome:
    return _outcome(project, "radar")


def _outcome(project: Project, kind: str) -> KindOutcome:
    return KindOutcome([each for members in joined_installations(project, kind) for each in _results(members, project)])


def transmitters_of(members: Sequence[Broadcast | Radar], project: Project) -> Transmitters:
    """Where their caps on the directional attenuation differ, the lowest holds."""
    return Transmitters.of(antennas_of(members), project, min(member.directional_cap_db for member in members))


def joined_installations(project: Project, kind: str) -> list[tuple[Broadcast | Radar, ...]]:
    """Those of one kind, as nos. 72 and 82 join them. What is declared as one is never split."""
    installations = [
        installation
        for installation in project.installations
        if isinstance(installation, Broadcast | Radar) and installation.kind == kind
    ]

    def radius_m(members: Sequence[Broadcast | Radar]) -> float:
        antennas, rules = antennas_of(members), RADIO_RULES[members[0].kind]
        limit = rules.limit_for(antennas) or rules.limit
        return proximity_radius_m(limit.v_per_m, float(transmitters_of(members, project).strongest_erp_w.sum()))

    # As for mobile groups, all that is on one mast has one radius.
    masts = chains(installations, lambda a, b: are_one_installation(a.antennas, b.antennas, 0))

    def close(one: Sequence[Broadcast | Radar], other: Sequence[Broadcast | Radar]) -> bool:
        return are_one_installation(antennas_of(one), antennas_of(other), min(radius_m(one), radius_m(other)))

    return [tuple(member for mast in chain for member in mast) for chain in chains(masts, close)]


def _results(members: tuple[Broadcast | Radar, ...], project: Project) -> Iterator[RadioResult]:
    name, rules, antennas = (
        " + ".join(member.id for member in members),
        RADIO_RULES[members[0].kind],
        antennas_of(members),
    )
    limit = rules.limit_for(antennas)
    limit_v_per_m = limit.v_per_m if limit else None
    transmitters = transmitters_of(members, project)
    sums = transmitters.by_sum()
    pulses = sums.get(PULSES.rule)

    checks = LimitChecks(name, transmitters, {name: (antennas, limit_v_per_m)})
    pulse_checks = pulses and LimitChecks(name, pulses, {})
    places: list[PlaceResult] = []
    findings: list[Finding] = []
    runs = []
    for forecast in transmitters.forecasts(project.locations):
        in_beam = Forecast(pulses, forecast.locations) if pulses else forecast
        pulse_fields = in_beam.fields if pulses else None
        runs.append(Exposure.of("E", [frequencies_hz(antenna) for antenna in antennas], forecast.fields, pulse_fields))
        places += place_results(forecast, runs[-1], limit_v_per_m, {})
        findings += pulse_checks.findings(in_beam) if pulse_checks else ()
        findings += [*checks.findings(forecast), *place_findings(in_beam, name)]
        findings += [*reactive_findings(forecast, name), *slow_scan_findings(forecast, name)]
    findings += checks.closing_findings()
    findings += pattern_findings(antennas, project)
    findings += installation_findings(members)

    findings = [
        replace(finding, clause=rules.duty) if finding.clause == LIMIT_EXCEEDED.clause else finding
        for finding in findings
    ]

    exposure, strongest_w = Exposure.side_by_side(runs), float(transmitters.strongest_erp_w.sum())
    for member in members:
        yield RadioResult(
            installation=member,
            unit="V/m",
            limit=limit_v_per_m,
            limit_clause=limit.clause if limit else rules.scope,
            objection_distance_m=objection_distance_m(limit.v_per_m, strongest_w) if limit else None,
            source_ids=tuple(transmitters.row_of),
            places=tuple(places),
            exposure=exposure,
            findings=tuple(findings),
            members=members,
            transmitters=transmitters,
            sums=sums,
            exemptions={},
            strongest_erp_w=strongest_w,
            safety_distances_m={rule: _safety_distance_m(each) for rule, each in sums.items()},
            far_field_from_m={antenna.id: far_field_from_m(antenna, project.patterns_by_id) for antenna in antennas},
        )


def _safety_distance_m(transmitters: Transmitters) -> float:
    alone_m = FIELD_CONSTANT * np.sqrt(transmitters.strongest_erp_w) / transmitters.exposure_limits
    return float(np.sqrt(np.square(alone_m).sum()) if transmitters.rule.of_squares else alone_m.sum())
