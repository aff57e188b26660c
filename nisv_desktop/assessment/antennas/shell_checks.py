"""Findings about the attenuation that is claimed for the roofs and facades of buildings."""

from collections import defaultdict
from collections.abc import Iterator

from nisv_desktop.assessment.core.area_names import AreaNames
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.shell_claims import doubtful_claims
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.support.translation import N_

SHELL_UNFOUNDED = FindingType(
    "shell_without_reason",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("An attenuation of {claimed:g} dB is claimed without a material or a reason that gives it: {names}."),
)
SHELL_OVER_CAP = FindingType(
    "shell_over_cap",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_(
        "An attenuation of {claimed:g} dB is claimed without a reason, "
        "but the forecast rules allow at most {cap:g} dB: {names}."
    ),
)
SHELL_BEYOND_RULES = FindingType(
    "shell_beyond_rules",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("An attenuation of {claimed:g} dB is claimed, more than the forecast rules' {cap:g} dB: {names}."),
)
_CLAIMS = {"unfounded": SHELL_UNFOUNDED, "over_cap": SHELL_OVER_CAP, "beyond_rules": SHELL_BEYOND_RULES}


def shell_findings(project: Project) -> Iterator[Finding]:
    """Reports the buildings whose attenuation goes beyond what their materials give."""
    rules, claimants = FORECAST_RULES[project.forecast], defaultdict(list)
    for building in project.buildings:
        if (building.roof.attenuation_db or building.facade.attenuation_db) and not building.excluded_reason.strip():
            for claim in doubtful_claims((building.roof, building.facade), rules):
                claimants[claim].append(building)
    for (doubt, claimed), buildings in claimants.items():
        subject = Subject("building", tuple(building.id for building in buildings), "roof")
        yield _CLAIMS[doubt](subject, names=AreaNames(buildings), claimed=claimed, cap=rules.building_cap_db)
