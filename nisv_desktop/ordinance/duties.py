"""The terms in which each kind says what Annex 1 asks of a new, an old or a modified old installation."""

from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from nisv_desktop.ordinance.clauses import Clause, annex_1, article
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.support.translation import N_

IN_FORCE_SINCE = date(2000, 2, 1)
"""The day on which the ordinance came into force (Art. 21)."""
AMENDED_ON = date(2009, 9, 1)
"""The day on which the amendment of 1 July 2009, which Art. 20 is about, came into force."""
USUAL_RETROFIT_YEARS = 5
"""The time allowed for a retrofit where Annex 1 sets none (Art. 8 para. 1)."""


class LegalStatus(StrEnum):
    """Whether the law treats an installation as new, as old, or as old and modified (Art. 3 and 9)."""

    NEW = "new"
    OLD = "old"
    MODIFIED_OLD = "modified_old"


@dataclass(frozen=True)
class Proof:
    """What the owner must show to be granted an exception."""

    key: str
    """The key of the owner's reasons in the installation's `exception_reasons`."""
    clause: Clause
    text: str


@dataclass(frozen=True)
class Retrofit:
    """The measure that an old installation over the installation limit owes, and its deadline (Art. 7 and 8)."""

    clause: Clause
    measure: str
    years: int = USUAL_RETROFIT_YEARS


@dataclass(frozen=True)
class Regime:
    """What the law asks of an installation of one kind and status, and on what terms it allows an exception."""

    status: LegalStatus
    clause: Clause
    """The clause that an exceedance falls under."""
    exception: Clause | None = None
    proofs: tuple[Proof, ...] = ()
    retrofit: Retrofit | None = None
    no_increase: Clause | None = None
    """The clause, if any, by which the field must not grow where it exceeded the limit before the modification."""
    binds_to_limit: bool = True
    """Whether the limit must be kept. If not, only the retrofit and no increase are asked where it was exceeded."""

    @property
    def owes_only_retrofit(self) -> bool:
        """Whether the limit may stay exceeded everywhere once the retrofit is done (nos. 16 and 56)."""
        return not self.binds_to_limit and self.no_increase is None


ALL_MEASURES = N_("Every measure that is possible and affordable is taken, such as another site or shielding.")
_KEEP_THE_LIMIT = N_("The installation must be brought within the installation limit.")


def two_proofs(number: int, key: str, first: str, measures: str = ALL_MEASURES) -> tuple[Proof, ...]:
    """Returns the proofs of para. 2 of that number: let. a with the given key and text, and let. b on measures."""
    return Proof(key, annex_1(number, 2, "a"), first), Proof("measures", annex_1(number, 2, "b"), measures)


def binding_regime(number: int, proofs: tuple[Proof, ...], status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns the regime of a kind whose old installations must keep the limit like new ones.

    `number` is that of the duty in Annex 1. Without `proofs`, the number has no paragraphs and allows no exception.
    """
    regime = Regime(status, annex_1(number, 1 if proofs else ""), annex_1(number, 2) if proofs else None, proofs)
    if status is LegalStatus.OLD:
        return replace(regime, retrofit=Retrofit(article(7, 1), _KEEP_THE_LIMIT))
    if status is LegalStatus.MODIFIED_OLD and not edition.modified_old_counts_as_new:
        return replace(regime, no_increase=article(9, 1), exception=annex_1(number + 1) if proofs else None)
    return regime
