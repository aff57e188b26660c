"""Where an installation stands under Art. 3 to 11."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Installation
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.regimes import Proof, Regime

if TYPE_CHECKING:
    from nisv_desktop.assessment.core.results import InstallationResult


@dataclass(frozen=True)
class BeforeAndAfter:
    """The field at one OMEN in the permitted state and in the planned one."""

    location: Location
    before: float
    after: float
    limit: float
    highest_allowed: float

    @property
    def met(self) -> bool:
        return not exceeds(self.after, self.highest_allowed)


@dataclass(frozen=True, eq=False)
class Standing:
    regime: Regime
    members: tuple[Installation, ...]
    """The installation, and all that are joined to it."""
    comparison: tuple[BeforeAndAfter, ...] = ()
    """Empty unless an increase is banned and the permitted state is known."""
    baselines: tuple["InstallationResult", ...] = ()
    """The permitted state, where the limit may stay exceeded as long as the field does not grow."""

    @cached_property
    def tolerated(self) -> Mapping[str, BeforeAndAfter]:
        """By location id: where the limit is exceeded, but lawfully."""
        return {each.location.id: each for each in self.comparison if each.met and exceeds(each.after, each.limit)}

    def reason(self, proof: Proof) -> str:
        """The owner's, from every member that gives one."""
        reasons = (member.exception_reasons.get(proof.key, "").strip() for member in self.members)
        return "\n".join(dict.fromkeys(filter(None, reasons)))
