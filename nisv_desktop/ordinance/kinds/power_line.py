"""Annex 1 no. 1: overhead and cable lines."""

from enum import Enum, auto

from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.regimes import Status

SCOPE_ABOVE_KV = 1


def exemption(line: PowerLine) -> Clause | None:
    """What in no. 11 takes the line out of Annex 1, if anything. Conductors given directly count as high voltage."""
    if line.is_cable and not line.separate_ducts:
        return annex_1(11, 1, "b")
    if line.circuits and not line.conductors and all(circuit.voltage_kv <= SCOPE_ABOVE_KV for circuit in line.circuits):
        return annex_1(11, 1)
    return None


def may_form_one_installation(one: PowerLine, other: PowerLine, edition: Edition) -> bool:
    """No. 12 para. 4. They do if their near zones touch."""
    in_scope = exemption(one) is None and exemption(other) is None
    return in_scope and (edition == "2012" or one.technology == other.technology)


def for_near_zone(line: PowerLine, edition: Edition) -> PowerLine:
    """With the load flow of no. 12 para. 6. Its phases have yet to be optimised."""
    if edition == "2012":
        return line
    return line.replace(circuits=[circuit.replace(load_flow="forward") for circuit in line.circuits])


class PhaseGoal(Enum):
    OUTSIDE_ROUTE = auto()
    AT_OMEN = auto()
    EXCEEDANCE = auto()


def phase_goal(edition: Edition, status: Status) -> tuple[PhaseGoal, Clause]:
    """What the phase arrangement must minimise."""
    if status is Status.OLD:
        return PhaseGoal.AT_OMEN if edition == "2012" else PhaseGoal.EXCEEDANCE, annex_1(16, 1)
    if edition == "2012":
        return PhaseGoal.OUTSIDE_ROUTE, annex_1(15, 2, "a")
    return PhaseGoal.EXCEEDANCE, annex_1(15, 3) if status is Status.NEW else annex_1(17, 4)
