"""Annex 1 nos. 7 and 8: broadcast and other radio, and radar. Scope, terms and limits are the same in both editions."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import hypot, sqrt

from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.duties import LegalStatus, Regime, binding_regime, two_proofs
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.support.translation import N_

SMALL_ERP_W = 6
LEAST_HOURS_PER_YEAR = 800

# The statute gives no figures for these three; they are our reading.
MEDIUM_WAVE_UP_TO_MHZ = 1.7
SAME_MAST_M = 10
_PERIMETER_V_PER_M = 10.5
"""The factors of no. 62 para. 4 are this, divided by the installation limit."""


@dataclass(frozen=True)
class Limit:
    """An installation limit, with the clause that sets it."""

    v_per_m: float
    clause: Clause


@dataclass(frozen=True)
class RadioRules:
    """The clauses and installation limits of no. 7 or of no. 8."""

    scope: Clause
    extent: Clause
    operating_mode: Clause
    duty: Clause
    """The clause that demands the installation limit be kept."""
    limit: Limit
    long_and_medium_wave: Limit | None = None

    def limit_for(self, antennas: Sequence[Antenna]) -> Limit | None:
        """Returns the installation limit for these antennas, or None outside the scope.

        The higher limit for long and medium wave holds only if nothing else transmits.
        """
        if not (has_power(antennas) and has_hours(antennas)):
            return None
        only_low = all(is_long_or_medium_wave(antenna) for antenna in antennas if antenna.erp_w > 0)
        return self.long_and_medium_wave if only_low and self.long_and_medium_wave else self.limit


BROADCAST_RULES = RadioRules(
    annex_1(71, 1),
    annex_1(72, 1),
    annex_1(73),
    annex_1(75, 1),
    Limit(3.0, annex_1(74, letter="b")),
    Limit(8.5, annex_1(74, letter="a")),
)
RADAR_RULES = RadioRules(annex_1(81), annex_1(82, 1), annex_1(83), annex_1(85, 1), Limit(5.5, annex_1(84)))

_LOWEST_POWER = N_("The installation transmits at the lowest power that its purpose needs.")


def broadcast_regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a broadcast or other radio installation, old or new (no. 75)."""
    return binding_regime(75, two_proofs(75, "lowest_power", _LOWEST_POWER), status, edition)


def radar_regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a radar, old or new (no. 85)."""
    return binding_regime(85, two_proofs(85, "lowest_power", _LOWEST_POWER), status, edition)


def total_erp_w(antennas: Sequence[Antenna]) -> float:
    """Returns the sum of the antennas' mean ERP, which decides the scope."""
    return sum(antenna.mean_erp_w for antenna in antennas)


def total_hours(antennas: Sequence[Antenna]) -> float:
    """Returns the yearly hours of all antennas with power. They may transmit in turn, so their hours add up."""
    return sum(antenna.hours_per_year for antenna in antennas if antenna.erp_w > 0)


def has_power(antennas: Sequence[Antenna]) -> bool:
    """Returns whether the antennas together exceed the 6 W of nos. 71 and 81."""
    return exceeds(total_erp_w(antennas), SMALL_ERP_W)


def has_hours(antennas: Sequence[Antenna]) -> bool:
    """Returns whether the antennas together reach the 800 hours a year of nos. 71 and 81."""
    return not exceeds(LEAST_HOURS_PER_YEAR, total_hours(antennas))


def is_long_or_medium_wave(antenna: Antenna) -> bool:
    """Returns whether the antenna's whole band lies in long or medium wave (no. 74 let. a)."""
    return antenna.band_mhz[1] <= MEDIUM_WAVE_UP_TO_MHZ


def proximity_radius_m(limit_v_per_m: float, erp_w: float) -> float:
    """Returns the radius within which other antennas count as close.

    Nos. 72 and 82 do not say what is close, so this carries the perimeter of no. 62 para. 4 over.
    """
    return _PERIMETER_V_PER_M / limit_v_per_m * sqrt(erp_w)


def are_one_installation(one: Sequence[Antenna], other: Sequence[Antenna], radius_m: float) -> bool:
    """Returns whether two groups share a mast or come within `radius_m`, the smaller of their radii (nos. 72, 82)."""
    reach_m = max(SAME_MAST_M, radius_m)
    return any(not exceeds(hypot(a.x_m - b.x_m, a.y_m - b.y_m), reach_m) for a in one for b in other)
