"""Where an installation stands under Art. 3 to 11."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Installation
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.duties import Proof, Regime
from nisv_desktop.ordinance.registry import law_of
from nisv_desktop.support.translation import N_

NOT_INCREASED_IN_AREAS = FindingType(
    "surroundings_without_increase",
    Severity.WARNING,
    article(9, 1),
    N_("Installation {installation} may exceed the limit, but at no point by more than before, in: {names}."),
    on_sheet=True,
)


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
        """Tells whether the planned field is no higher than allowed."""
        return not exceeds(self.after, self.highest_allowed)


@dataclass(frozen=True, eq=False)
class Standing:
    """The legal regime of a joined installation, with its permitted state where an increase is banned."""

    regime: Regime
    joined: JoinedInstallation[Installation]
    comparison: tuple[BeforeAndAfter, ...] = ()
    """Each OMEN before and after. Empty unless an increase is banned and the permitted state is known."""
    baselines: tuple[Figures, ...] = ()
    """The permitted state, where the limit may stay exceeded as long as the field does not grow."""

    @cached_property
    def missing_proofs(self) -> list[Proof]:
        """Returns the proofs of its regime for which the owner has given no reason."""
        return [proof for proof in self.regime.proofs if not self.reason(proof)]

    @property
    def lacks_retrofit(self) -> bool:
        """Tells whether its own data show that the measure of the retrofit is not in place."""
        return any(map(law_of(self.joined.kind).lacks_retrofit, self.joined.members))

    @cached_property
    def is_retrofitted(self) -> bool:
        """Tells whether it is an old line or railway whose retrofit is done and stated, and which so owes no more."""
        return self.regime.owes_only_retrofit and not self.missing_proofs and not self.lacks_retrofit

    @cached_property
    def tolerated(self) -> Mapping[str, BeforeAndAfter]:
        """Returns the OMEN where the limit is exceeded lawfully, by location id."""
        return {
            place.location.id: place for place in self.comparison if place.met and exceeds(place.after, place.limit)
        }

    def reason(self, proof: Proof) -> str:
        """Returns what the owner states for one proof, with a line for every member's differing text."""
        reasons = (member.exception_reasons.get(proof.key, "").strip() for member in self.joined.members)
        return "\n".join(dict.fromkeys(filter(None, reasons)))
