"""Annex 1 no. 1: overhead and cable lines."""

from dataclasses import replace
from enum import Enum, auto

from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.clauses import Clause, annex_1, article
from nisv_desktop.ordinance.duties import LegalStatus, Proof, Regime, Retrofit, two_proofs
from nisv_desktop.ordinance.editions import EDITIONS, EditionRules
from nisv_desktop.support.translation import N_

SCOPE_ABOVE_KV = 1

_PHASES = N_("The phase order is optimised as far as is technically and operationally possible.")
_MEASURES = N_(
    "Every measure that is possible and affordable is taken, such as another site, another arrangement of the "
    "conductors, cabling or shielding."
)
_MODIFIED_MEASURES = N_(
    "Every measure that is possible and affordable is taken. Not required are: cabling circuits of 220 kV or more or "
    "of 16.7 Hz, moving lines of 220 kV or more, and moving cable lines."
)
_MINIMISED = N_("The measures are carried out so as to minimise the extent of the exceedance.")
_OPTIMISE_PHASES = N_("The phase order must be optimised as far as is technically and operationally possible.")


def exemption(line: PowerLine) -> Clause | None:
    """Returns the clause of no. 11 that takes the line out of Annex 1, if any.

    Conductors that are given directly count as high voltage.
    """
    if line.is_cable and not line.separate_ducts:
        return annex_1(11, 1, "b")
    if line.circuits and not line.conductors and all(circuit.voltage_kv <= SCOPE_ABOVE_KV for circuit in line.circuits):
        return annex_1(11, 1)
    return None


def may_form_one_installation(one: PowerLine, other: PowerLine, edition: Edition) -> bool:
    """Returns whether two lines form one installation, provided that their near zones touch (no. 12 para. 4)."""
    in_scope = exemption(one) is None and exemption(other) is None
    return in_scope and (EDITIONS[edition].joins_overhead_and_cable_lines or one.technology == other.technology)


def for_near_zone(line: PowerLine, edition: Edition) -> PowerLine:
    """Returns the line with the load flow that defines its near zone (no. 12 para. 6), phases not yet optimised."""
    if not EDITIONS[edition].near_zone_has_parallel_load_flow:
        return line
    return line.replace(circuits=[circuit.replace(load_flow="forward") for circuit in line.circuits])


class PhaseGoal(Enum):
    """What a phase order must minimise: the field outside the route, that at the OMEN, or the exceedance."""

    OUTSIDE_ROUTE = auto()
    AT_OMEN = auto()
    EXCEEDANCE = auto()


def phase_goal(edition: Edition, status: LegalStatus) -> tuple[PhaseGoal, Clause]:
    """Returns what the phase order must minimise, and the clause that says so."""
    minimises = EDITIONS[edition].lines_minimise_exceedance
    if status is LegalStatus.OLD:
        return PhaseGoal.EXCEEDANCE if minimises else PhaseGoal.AT_OMEN, annex_1(16, 1)
    if not minimises:
        return PhaseGoal.OUTSIDE_ROUTE, annex_1(15, 2, "a")
    return PhaseGoal.EXCEEDANCE, annex_1(15, 3) if status is LegalStatus.NEW else annex_1(17, 4)


def regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a new (no. 15), an old (no. 16) or a modified old line (no. 17)."""
    number, paragraph = 15, 3
    proofs = two_proofs(15, "phase_order", _PHASES, _MEASURES)
    retrofit = Retrofit(annex_1(16), _OPTIMISE_PHASES, years=3)
    if status is LegalStatus.OLD:
        return Regime(
            status, annex_1(16, 1), None, (replace(proofs[0], clause=annex_1(16, 1)),), retrofit, binds_to_limit=False
        )
    if status is LegalStatus.MODIFIED_OLD:
        if not edition.modified_old_counts_as_new:
            return Regime(status, article(9, 1), annex_1(17), proofs, retrofit, article(9, 1), binds_to_limit=False)
        number, paragraph, proofs = 17, 4, two_proofs(17, "phase_order", _PHASES, _MODIFIED_MEASURES)
    if edition.lines_minimise_exceedance:
        proofs += (Proof("minimised", annex_1(number, paragraph), _MINIMISED),)
    return Regime(status, annex_1(number, 1), annex_1(number, 2), proofs)
