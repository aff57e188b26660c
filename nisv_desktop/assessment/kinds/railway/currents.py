"""From the current of each track and feeder to that along every wire, in the order of `Railway.wires`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.conductors.carson import SOLID_GMR_PER_RADIUS, EarthedWire, induction
from nisv_desktop.fields.conductors.segments import Phasors
from nisv_desktop.model.kinds.railway import Railway, ReturnConductor, SectionWire, Track

RETURNING = ("rail", "return")


@dataclass(frozen=True)
class ReturnShares:
    """The shares of the trains' current that return through rails, return conductors and soil.

    They are out of phase, so they can add up to more than 1.
    """

    rails: float
    conductors: float
    soil: float


def response(railway: Railway) -> Phasors:
    """Returns the current along each wire for 1 A in each supply, shaped (wires, supplies).

    The return current divides as typed, else by `induction` or, for direct current, by conductance.
    """
    wires = railway.wires
    matrix = np.array(
        [[_own_share(w) * (w.part is supply) for supply in railway.supplies] for w in wires], dtype=complex
    )
    back = np.array([wire.role in RETURNING for wire in wires])
    live, earthed = ([wire for wire in wires if (wire.role in RETURNING) is flag] for flag in (False, True))
    if railway.return_shares == "typed":
        matrix[back] = -np.array(_typed_shares(railway, earthed))[:, None]
    elif railway.frequency_hz:
        live_m, earthed_m = ([wire.position_m for wire in group] for group in (live, earthed))
        builds = [_build(railway, wire) for wire in earthed]
        matrix[back] = induction(live_m, earthed_m, builds, railway.frequency_hz, railway.soil_ohm_m) @ matrix[~back]
    else:
        # The rails of a direct-current railway are insulated from the soil.
        conductances = np.array([1 / _build(railway, wire).resistance_ohm_per_m for wire in earthed])
        matrix[back] = -conductances[:, None] / conductances.sum()
    return matrix


def return_shares(railway: Railway) -> ReturnShares:
    """Returns how the return current divides at the mean currents, or at equal ones while none is entered."""
    loads_a = np.array([supply.mean_current_a for supply in railway.supplies])
    loads_a = loads_a if loads_a.any() else np.ones(len(loads_a))
    along = response(railway) @ (loads_a / loads_a.sum())
    roles = np.array([wire.role for wire in railway.wires])
    rails, conductors = (float(abs(along[roles == role].sum())) for role in RETURNING)
    return ReturnShares(rails, conductors, float(abs(along.sum())))


def _own_share(wire: SectionWire) -> float:
    if wire.role in RETURNING:
        return 0
    if not isinstance(wire.part, Track) or wire.part.catenary_height_m is None:
        return 1
    catenary = wire.part.catenary_percent / 100
    return catenary if wire.role == "catenary" else 1 - catenary


def _typed_shares(railway: Railway, earthed: Sequence[SectionWire]) -> list[float]:
    each_rail = railway.typed_percent[0] / (2 * len(railway.tracks))
    return [(w.part.share_percent if isinstance(w.part, ReturnConductor) else each_rail) / 100 for w in earthed]


def _build(railway: Railway, wire: SectionWire) -> EarthedWire:
    if isinstance(part := wire.part, ReturnConductor):
        return EarthedWire(part.resistance_ohm_per_km / 1000, SOLID_GMR_PER_RADIUS * part.diameter_mm / 2000)
    return EarthedWire(railway.rail_ohm_per_km / 1000, railway.rail_gmr_mm / 1000)
