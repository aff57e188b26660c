"""House installations: judged by their checklist, without a field."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject, Words
from nisv_desktop.assessment.core.results import InstallationResult, KindOutcome, PlaceResult
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.house import HouseInstallation
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.kinds.house import SCOPE, Requirement, requirements
from nisv_desktop.ordinance.regimes import status_of
from nisv_desktop.support.translation import N_, _

NOT_MET = FindingType(
    "house_requirement_not_met", Severity.ERROR, annex_1(4), N_("House installation {ids} fails this point: {point}.")
)
OPEN = FindingType(
    "house_requirement_open", Severity.ERROR, annex_1(4), N_("House installation {ids}: not answered yet: {point}.")
)


@dataclass(frozen=True, eq=False, kw_only=True)
class HouseResult(InstallationResult):
    quantity = N_("Magnetic flux density")
    adds_in_squares = False

    answers: dict[Requirement, bool | None]
    """To the points that bind it."""

    @property
    def is_met(self) -> bool:
        return all(self.answers.values())

    @property
    def outcome(self) -> str:
        if not self.answers:
            return _("This edition asks nothing of an old house installation.")
        if False in self.answers.values():
            return _("The requirements are not met.")
        return _("The requirements are met, as declared.") if self.is_met else _("The checklist is incomplete.")

    @property
    def centre_m(self) -> None:
        return None

    @property
    def reach_m(self) -> float:
        return 0

    def source_fields_at(self, points_m: Floats) -> Floats:
        return np.zeros((0, len(points_m)))

    def total_field_at(self, points_m: Floats, within_m: Floats | None = None) -> Floats:
        return np.zeros(len(points_m))


def has_only_houses(project: Project) -> bool:
    """Then no sheet is due, and so neither its places nor its form."""
    return bool(project.installations) and all(
        isinstance(installation, HouseInstallation) for installation in project.installations
    )


def assess_houses(project: Project) -> KindOutcome:
    return KindOutcome(
        [
            _result(installation, project)
            for installation in project.installations
            if isinstance(installation, HouseInstallation)
        ]
    )


def _result(house: HouseInstallation, project: Project) -> HouseResult:
    status = status_of(house.kind, [house.permit_date], project.sheet.project_type, project.ordinance)
    answers = {each: getattr(house.checklist, each.key) for each in requirements(project.ordinance, status)}
    return HouseResult(
        installation=house,
        unit="µT",
        limit=None,
        limit_clause=SCOPE[project.ordinance],
        objection_distance_m=None,
        source_ids=(),
        places=tuple(PlaceResult(location, 0, None, 0, True, np.zeros(0)) for location in project.locations),
        exposure=Exposure.of("B", [], np.zeros((0, len(project.locations)))),
        findings=tuple(_findings(house, answers)),
        answers=answers,
    )


def _findings(house: HouseInstallation, answers: dict[Requirement, bool | None]) -> Iterator[Finding]:
    for point, answer in answers.items():
        if not answer:
            subject = Subject("installation", (house.id,), f"checklist.{point.key}")
            yield (OPEN if answer is None else NOT_MET)(subject, point.clause, point=Words((point.text,)))
