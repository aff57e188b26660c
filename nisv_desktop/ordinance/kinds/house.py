"""Annex 1 no. 4: what each edition asks of a house installation."""

from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.duties import LegalStatus, Regime
from nisv_desktop.ordinance.editions import EDITIONS, EditionRules, Requirement


def regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns the regime of a house installation, which has no limit and so neither exception nor retrofit."""
    return Regime(status, edition.house_duty)


def requirements(edition: Edition, status: LegalStatus) -> tuple[Requirement, ...]:
    """Returns the points that a house installation must meet. A modified old one is taken as new."""
    rules = EDITIONS[edition]
    return rules.house_requirements if rules.binds_old_houses or status is not LegalStatus.OLD else ()
