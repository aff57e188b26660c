"""Whether an installation of any kind is old or new, and what Annex 1 then asks of it."""

from collections.abc import Sequence
from datetime import date

from nisv_desktop.model.form import ProjectType
from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.duties import IN_FORCE_SINCE, LegalStatus, Regime
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.registry import law_of


def status_of(
    kind: str, permit_dates: Sequence[date | None], project_type: ProjectType | None, edition: Edition
) -> LegalStatus:
    """Returns whether an installation is new, old, or old and modified (Art. 3 para. 1 and 2).

    `permit_dates` has a date for each of the installations that are joined into it. None counts as new.
    """
    law = law_of(kind)
    early = [permit is not None and permit < IN_FORCE_SINCE for permit in permit_dates]
    old = any(early) if law.one_old_member_makes_old(EDITIONS[edition]) else all(early)
    if not old or project_type in law.made_new_by:
        return LegalStatus.NEW
    return LegalStatus.MODIFIED_OLD if project_type == "modification" else LegalStatus.OLD


def regime_of(kind: str, status: LegalStatus, edition: Edition) -> Regime:
    """Returns what the edition asks of an installation of that kind and status."""
    return law_of(kind).regime(status, EDITIONS[edition])
