"""Doubts about low-frequency installations that the judge weighs by assessing them as they may really be."""

from collections.abc import Callable
from typing import TypeVar

from nisv_desktop.assessment.core.findings import FindingType, Reading, Severity
from nisv_desktop.model.kinds.low_frequency import LowFrequencyInstallation
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA, annex_1
from nisv_desktop.support.translation import N_

InstallationT = TypeVar("InstallationT", bound=LowFrequencyInstallation)

TEMPLATE_UNCONFIRMED = FindingType(
    "template_values_unconfirmed",
    Severity.WARNING,
    SHEET_DATA,
    N_("Installation {ids} still has the invented values of a template. Its field may be {percent:.0f} % higher."),
    facts=(N_("The dimensions and currents have been checked against the installation's own plans."),),
    on_sheet=True,
)
SCOPE_IN_DOUBT = FindingType(
    "scope_contradicted",
    Severity.WARNING,
    annex_1(11, 1),
    N_("Installation {ids} is entered as outside Annex 1, but its other data are those of one inside it."),
    facts=(N_("Its voltage, kind of current and way of laying are as entered."),),
    on_sheet=True,
)


def reading_of(installation: InstallationT, changes: Callable[[InstallationT], dict[str, object]]) -> Reading:
    """Returns the reading that gives an installation other values. They are not validated, so it cannot fail."""

    def read(project: Project) -> Project:
        installations = tuple(
            own.model_copy(update=changes(own))
            if isinstance(own, type(installation)) and own.id == installation.id
            else own
            for own in project.installations
        )
        return project.model_copy(update={"installations": installations})

    return read
