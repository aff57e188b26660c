"""An assessment as the JSON of `check --json`. Scripts rely on these keys."""

from typing import Any

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.antennas.forecast import PULSES, Contribution
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures, LowFrequencyResult
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, has_figures
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures, MobileResult
from nisv_desktop.assessment.kinds.radio.figures import RadioFigures, RadioResult
from nisv_desktop.fields.antennas.far_field import total_field

Json = dict[str, Any]


def assessment_json(assessment: Assessment) -> Json:
    return {
        "verdict": assessment.verdict.value,
        "compliant": assessment.compliant,
        "findings": [_finding(finding) for finding in assessment.findings],
        "exposure_ratios": dict(assessment.exposure_ratios),
        "installations": [installation_json(result) for result in assessment.installations],
    }


def _common(result: InstallationResult) -> Json:
    """The keys that every kind has. A kind registers here to add its own."""
    return {
        "id": result.installation.id,
        "kind": result.installation.kind,
        "verdict": result.verdict.value,
        "status": result.standing.regime.status.value,
        "limit": result.limit,
        "unit": result.unit,
        "worst_omen": [place.location.id for place in result.worst_omen],
        "worst_oka": result.worst_oka.location.id if result.worst_oka else None,
        "worst_oka_by_ratio": result.most_exposed_oka[-1].location.id if result.worst_oka else None,
        "objection_distance_m": result.figures.objection_distance_m,
        "groups": [],
        "locations": [
            {
                "id": place.location.id,
                "field": place.field,
                "compliant": place.compliant,
                "exposure_ratio": place.exposure_ratio,
                "contributions": [],
            }
            for place in result.places
        ],
    }


def _mobile(result: MobileResult) -> Json:
    return _with_antennas(result) | {
        "groups": [
            {"id": group.id, "erp90_w": group.sector.erp_w, "perimeter_m": group.perimeter_m}
            for group in result.figures.groups
            if group.installation is result.installation
        ],
    }


def _radio(result: RadioResult) -> Json:
    figures: Json = _with_antennas(result) | {"safety_distance_m": result.figures.safety_distance_m}
    if pulses := result.figures.sums.get(PULSES.rule):
        forecasts = pulses.forecasts([place.location for place in result.places])
        fields = (field for forecast in forecasts for field in total_field(forecast.fields).tolist())
        for place, field in zip(figures["locations"], fields, strict=True):
            place["pulse_field"] = field
    return figures


def _with_antennas(result: AntennaResult) -> Json:
    common = _common(result)
    workings = result.figures.workings([place.location for place in result.places])
    return common | {
        "joined_with": [member.id for member in result.figures.joined.members if member is not result.installation],
        "locations": [
            place | {"contributions": [_contribution(each) for each in working]}
            for place, working in zip(common["locations"], workings, strict=True)
        ],
    }


def _low_frequency(result: LowFrequencyResult) -> Json:
    common = _common(result)
    entries, workings = common["locations"], result.figures.workings([place.location for place in result.places])
    return common | {
        "joined_with": [member.id for member in result.figures.joined.members if member is not result.installation],
        "zone_m": result.figures.emission.zone_m,
        "locations": [
            entry
            | {
                "sources": [
                    {"id": id_, "field_alone": field}
                    for id_, field in zip(result.figures.source_ids, place.source_fields.tolist(), strict=True)
                ],
                "frequencies": [
                    {
                        "frequency_hz": hz,
                        "field": working.reference_ut.get(hz, 0),
                        "highest_field": highest,
                        "electric_v_per_m": working.electric_v_per_m.get(hz, 0),
                    }
                    for hz, highest in working.highest_ut.items()
                ],
            }
            for entry, place, working in zip(entries, result.places, workings, strict=True)
        ],
    }


def _contribution(contribution: Contribution) -> Json:
    return {
        "antenna": contribution.antenna.id,
        "field": contribution.field,
        "distance_m": contribution.distance_m,
        "critical_azimuth_deg": contribution.critical_azimuth_deg,
        "critical_tilt_deg": contribution.critical_tilt_deg,
    }


def _finding(finding: Finding) -> Json:
    return {
        "code": finding.code,
        "severity": finding.severity.value,
        "message": finding.message,
        "clause": str(finding.clause),
        "acknowledged": finding.reason or None,
    }


def installation_json(result: InstallationResult) -> Json:
    """Returns the keys that every kind has, with those of its own kind."""
    if has_figures(result, MobileFigures):
        return _mobile(result)
    if has_figures(result, RadioFigures):
        return _radio(result)
    return _low_frequency(result) if has_figures(result, LowFrequencyFigures) else _common(result)
