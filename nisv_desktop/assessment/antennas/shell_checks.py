"""Findings about the attenuation that is claimed for the roofs and facades of buildings."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import partial

from nisv_desktop.assessment.core.area_names import AreaNames
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.shell_claims import doubtful_claims, is_unfounded
from nisv_desktop.model.location import Shielding
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.support.translation import N_

SHELL_FACTS = (
    N_("The attenuation was measured on site."),
    N_("The windows have a metal coating, whose attenuation the manufacturer confirms."),
)

SHELL_NO_MATERIAL = FindingType(
    "shell_without_material",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("An attenuation of {claimed:g} dB is claimed, but no material is named: {names}."),
    makes_draft=True,
    on_sheet=True,
)
SHELL_UNFOUNDED = FindingType(
    "shell_without_reason",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("An attenuation of {claimed:g} dB is claimed without a reason, but the materials may give less: {names}."),
    facts=SHELL_FACTS,
    on_sheet=True,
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
    on_sheet=True,
)
_CLAIMS = {"no_material": SHELL_NO_MATERIAL, "over_cap": SHELL_OVER_CAP, "beyond_rules": SHELL_BEYOND_RULES}


def shell_findings(project: Project) -> Iterator[Finding]:
    """Reports the buildings whose attenuation goes beyond what their materials give."""
    rules, claimants = FORECAST_RULES[project.forecast], defaultdict(list)
    for building in project.buildings:
        if (building.roof.attenuation_db or building.facade.attenuation_db) and not building.excluded_reason.strip():
            for claim in doubtful_claims((building.roof, building.facade), rules):
                claimants[claim].append(building)
    for (kind, claimed), buildings in claimants.items():
        subject, names = Subject("building", tuple(building.id for building in buildings), "roof"), AreaNames(buildings)
        if kind == "unfounded":
            basis = [(building.id, building.roof, building.facade) for building in buildings]
            reading = partial(_by_materials, frozenset(subject.ids))
            yield SHELL_UNFOUNDED.doubt(subject, basis, reading, names=names, claimed=claimed)
        else:
            yield _CLAIMS[kind](subject, names=names, claimed=claimed, cap=rules.building_cap_db)


def _by_materials(ids: Collection[str], project: Project) -> Project:
    """Returns the project in which these buildings claim no more than their materials give."""
    rules = FORECAST_RULES[project.forecast]

    def founded(shell: Shielding) -> Shielding:
        return shell.replace(attenuation_db=None) if is_unfounded(shell, rules) else shell

    buildings = [
        building.replace(roof=founded(building.roof), facade=founded(building.facade))
        if building.id in ids
        else building
        for building in project.buildings
    ]
    return project.replace(buildings=buildings)
