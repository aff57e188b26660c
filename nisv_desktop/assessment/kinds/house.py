"""House installations: judged by their checklist, without a field."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject, Words
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.core.results import KindResult
from nisv_desktop.assessment.kind_assessor import KindAssessor
from nisv_desktop.assessment.search.sources import Sources
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.house import HouseInstallation
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.editions import EDITIONS, Requirement
from nisv_desktop.ordinance.kinds.house import requirements
from nisv_desktop.ordinance.regimes import status_of
from nisv_desktop.support.translation import N_, _

NOT_MET = FindingType(
    "house_requirement_not_met", Severity.ERROR, annex_1(4), N_("House installation {ids} fails this point: {point}.")
)
OPEN = FindingType(
    "house_requirement_open", Severity.ERROR, annex_1(4), N_("House installation {ids}: not answered yet: {point}.")
)


@dataclass(frozen=True, eq=False, kw_only=True)
class HouseFigures(Figures):
    """The answers to a house installation's checklist. It has no field."""

    unit = "µT"
    quantity = N_("Magnetic flux density")
    adds_in_squares = False

    joined: JoinedInstallation[HouseInstallation]
    answers: dict[Requirement, bool | None]
    """The answer to each point that binds it. None is not answered yet."""

    @property
    def is_met(self) -> bool:
        """Tells whether every point that binds it is answered with yes."""
        return all(self.answers.values())

    @property
    def outcome(self) -> str:
        """Returns the result of the checklist as a sentence in the current language."""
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


HouseResult: TypeAlias = KindResult[HouseFigures]


def _all_figures(project: Project, _cache: Cache) -> Iterator[HouseFigures]:
    count = len(project.locations)
    for house in project.installations:
        if house.kind == "house_installation":
            status = status_of(house.kind, [house.permit_date], project.sheet.project_type, project.ordinance)
            yield HouseFigures(
                joined=JoinedInstallation(house.kind, (house,)),
                limit=None,
                limit_clause=EDITIONS[project.ordinance].house_scope,
                objection_distance_m=None,
                source_ids=(),
                locations=project.locations,
                fields=np.zeros(count),
                source_fields=np.zeros((0, count)),
                exposure=Exposure.none(count),
                answers={
                    point: getattr(house.checklist, point.key) for point in requirements(project.ordinance, status)
                },
            )


def _findings(figures: HouseFigures, _project: Project, _total: Exposure) -> Iterator[Finding]:
    for point, answer in figures.answers.items():
        if not answer:
            subject = Subject("installation", figures.joined.ids, f"checklist.{point.key}")
            yield (OPEN if answer is None else NOT_MET)(subject, point.clause, point=Words((point.text,)))


HOUSE_INSTALLATION = KindAssessor(
    _all_figures, _findings, lambda _result, _project: Sources(None, (), None), lambda _all, _project: ()
)
