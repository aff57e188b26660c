"""Turns an assessment into the JSON that `check --json` prints. Scripts rely on its keys, so none may change."""

from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.model.project import Project
from nisv_desktop.report.core.kind_report import Json
from nisv_desktop.report.core.operators import operator_shares
from nisv_desktop.report.registry import report_of


def assessment_json(assessment: Assessment) -> Json:
    """Returns the verdict, the findings and each installation's results, with messages in the current language."""
    return {
        "verdict": assessment.verdict.value,
        "compliant": assessment.compliant,
        "findings": [_finding(finding) for finding in assessment.findings],
        "exposure_ratios": dict(assessment.exposure_ratios),
        "installations": [_installation(assessment.project, result) for result in assessment.installations],
    }


def _installation(project: Project, result: InstallationResult) -> Json:
    """Returns the keys that every kind has. The kind's own keys fill the empty lists or follow them."""
    report = report_of(result.installation.kind)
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
                "kind": place.location.kind,
                "x_m": place.location.x_m,
                "y_m": place.location.y_m,
                "z_m": place.location.z_m,
                "found": place.found,
                "status": place.status.value,
                "field": place.field,
                "compliant": place.status.complies,
                "exposure_ratio": place.exposure_ratio,
                "contributions": [],
                "operators": [share._asdict() for share in operator_shares(project, result, place)],
                **own_keys,
            }
            for place, own_keys in zip(result.places, report.place_keys(result), strict=True)
        ],
        **report.installation_keys(result),
    }


def _finding(finding: Finding) -> Json:
    return {
        "code": finding.code,
        "severity": finding.severity.value,
        "message": finding.message,
        "clause": str(finding.clause),
        "acknowledged": finding.reason or None,
        "doubt": finding.is_doubt,
        "declared": finding.fact or None,
    }
