"""Whether an installation is old or new, and what Annex 1 then asks of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from nisv_desktop.model.form import ProjectType
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.project import Edition, Installation
from nisv_desktop.ordinance.clauses import Clause, annex_1, article
from nisv_desktop.support.translation import N_

IN_FORCE_SINCE = date(2000, 2, 1)
"""Art. 21."""
AMENDED_ON = date(2009, 9, 1)
"""The amendment of 1 July 2009, which Art. 20 is about, came into force."""
USUAL_RETROFIT_YEARS = 5
"""Art. 8 para. 1."""


class Status(StrEnum):
    NEW = "new"
    OLD = "old"
    MODIFIED_OLD = "modified_old"


@dataclass(frozen=True)
class Proof:
    """What the owner must show to be granted an exception."""

    key: str
    """In the installation's `exception_reasons`."""
    clause: Clause
    text: str


@dataclass(frozen=True)
class Retrofit:
    """Art. 7 and 8, for an old installation over the installation limit."""

    clause: Clause
    measure: str
    years: int = USUAL_RETROFIT_YEARS


@dataclass(frozen=True)
class Regime:
    status: Status
    clause: Clause
    """The one that an exceedance falls under."""
    exception: Clause | None = None
    proofs: tuple[Proof, ...] = ()
    retrofit: Retrofit | None = None
    no_increase: Clause | None = None
    """Where the limit was exceeded before the modification, the field must not grow."""
    binds_to_limit: bool = True
    """If not, the retrofit and the ban on an increase are all that is asked where the limit was exceeded."""


_PHASES = N_("The phase order is optimised as far as is technically and operationally possible.")
_RETURN_CONDUCTOR = {
    "2023": N_("A return conductor is fitted as near as possible to the conductors with the largest currents."),
    "2012": N_("A return conductor is fitted as near as possible to the contact wire."),
}
_LOWEST_POWER = N_("The installation transmits at the lowest power that its purpose needs.")
_MEASURES = N_("Every measure that is possible and affordable is taken, such as another site or shielding.")
_LINE_MEASURES = N_(
    "Every measure that is possible and affordable is taken, such as another site, another arrangement of the "
    "conductors, cabling or shielding."
)
_MODIFIED_LINE_MEASURES = N_(
    "Every measure that is possible and affordable is taken. Not required are: cabling circuits of 220 kV or more or "
    "of 16.7 Hz, moving lines of 220 kV or more, and moving cable lines."
)
_MINIMISED = N_("The measures are carried out so as to minimise the extent of the exceedance.")
_KEEP_THE_LIMIT = N_("The installation must be brought within the installation limit.")
_OPTIMISE_PHASES = N_("The phase order must be optimised as far as is technically and operationally possible.")
_FIT_RETURN_CONDUCTOR = {
    "2023": N_("The installation must be fitted with a return conductor."),
    "2012": N_("The installation must be fitted with a return conductor as near as possible to the contact wire."),
}

_BINDING_NUMBERS = {"transformer_station": 25, "substation": 35, "mobile": 65, "broadcast": 75, "radar": 85}
"""The kinds whose old installations must keep the limit like new ones."""


def status_of(
    kind: str, permit_dates: Sequence[date | None], project_type: ProjectType | None, edition: Edition
) -> Status:
    """Art. 3 para. 1 and 2, with a date for each installation that is joined to it."""
    early = [each is not None and each < IN_FORCE_SINCE for each in permit_dates]
    old = any(early) if (kind, edition) == ("power_line", "2023") else all(early)
    if not old or project_type in ("new", "relocation") or (project_type == "replacement" and kind != "railway"):
        return Status.NEW
    return Status.MODIFIED_OLD if project_type == "modification" else Status.OLD


def regime_of(kind: str, status: Status, edition: Edition) -> Regime:
    if kind in _BINDING_NUMBERS:
        return _binding(_BINDING_NUMBERS[kind], status, edition)
    return {"power_line": _line, "railway": _railway}.get(kind, _house)(status, edition)


def lacks_return_conductor(installation: Installation) -> bool:
    """No. 56. Any single conductor might be one."""
    return isinstance(installation, Railway) and not (installation.return_conductors or installation.conductors)


def _house(status: Status, edition: Edition) -> Regime:
    return Regime(status, annex_1(4 if edition == "2023" else 42))


def _binding(number: int, status: Status, edition: Edition) -> Regime:
    proofs = {
        65: (),
        **{each: (Proof("measures", annex_1(each, 2), _MEASURES),) for each in (25, 35)},
        **{each: _two_proofs(each, "lowest_power", _LOWEST_POWER, _MEASURES) for each in (75, 85)},
    }[number]
    regime = Regime(status, annex_1(number, 1 if proofs else ""), annex_1(number, 2) if proofs else None, proofs)
    if status is Status.OLD:
        return replace(regime, retrofit=Retrofit(article(7, 1), _KEEP_THE_LIMIT))
    if status is Status.MODIFIED_OLD and edition == "2012":
        return replace(regime, no_increase=article(9, 1), exception=annex_1(number + 1) if proofs else None)
    return regime


def _line(status: Status, edition: Edition) -> Regime:
    proofs = _two_proofs(15, "phase_order", _PHASES, _LINE_MEASURES)
    retrofit = Retrofit(annex_1(16), _OPTIMISE_PHASES, years=3)
    if status is Status.OLD:
        return Regime(status, annex_1(16, 1), retrofit=retrofit, binds_to_limit=False)
    if edition == "2012":
        if status is Status.NEW:
            return Regime(status, annex_1(15, 1), annex_1(15, 2), proofs)
        return Regime(status, article(9, 1), annex_1(17), proofs, retrofit, article(9, 1), binds_to_limit=False)
    if status is Status.NEW:
        return Regime(status, annex_1(15, 1), annex_1(15, 2), (*proofs, Proof("minimised", annex_1(15, 3), _MINIMISED)))
    proofs = _two_proofs(17, "phase_order", _PHASES, _MODIFIED_LINE_MEASURES)
    return Regime(status, annex_1(17, 1), annex_1(17, 2), (*proofs, Proof("minimised", annex_1(17, 4), _MINIMISED)))


def _railway(status: Status, edition: Edition) -> Regime:
    proofs = _two_proofs(55, "return_conductor", _RETURN_CONDUCTOR[edition], _MEASURES)
    retrofit = Retrofit(annex_1(56), _FIT_RETURN_CONDUCTOR[edition])
    if status is Status.NEW:
        return Regime(status, annex_1(55, 1), annex_1(55, 2), proofs)
    if status is Status.OLD:
        return Regime(status, annex_1(56), retrofit=retrofit, binds_to_limit=False)
    rule, exception = (annex_1(57, 1), annex_1(57, 2)) if edition == "2023" else (article(9, 1), annex_1(57))
    return Regime(status, rule, exception, proofs, retrofit, rule, binds_to_limit=False)


def _two_proofs(number: int, key: str, first: str, measures: str) -> tuple[Proof, ...]:
    return Proof(key, annex_1(number, 2, "a"), first), Proof("measures", annex_1(number, 2, "b"), measures)
