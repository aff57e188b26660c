"""Annex 1 nos. 7 and 8: broadcast and other radio, and radar. Scope, terms and limits are the same in both editions."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import hypot, sqrt

from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.comparison import exceeds

SMALL_ERP_W = 6
LEAST_HOURS_PER_YEAR = 800

# The statute gives no figures for these three; they are our reading.
MEDIUM_WAVE_UP_TO_MHZ = 1.7
SAME_MAST_M = 10
_PERIMETER_V_PER_M = 10.5
"""The factors of no. 62 para. 4 are this, divided by the installation limit."""


@dataclass(frozen=True)
class Limit:
    v_per_m: float
    clause: Clause


@dataclass(frozen=True)
class RadioRules:
    scope: Clause
    extent: Clause
    operating_mode: Clause
    duty: Clause
    """To keep the installation limit."""
    limit: Limit
    long_and_medium_wave: Limit | None = None

    def limit_for(self, antennas: Sequence[Antenna]) -> Limit | None:
        """None outside the scope. The higher limit holds only if nothing else transmits."""
        if not (has_power(antennas) and has_hours(antennas)):
            return None
        only_low = all(is_long_or_medium_wave(antenna) for antenna in antennas if antenna.erp_w > 0)
        return self.long_and_medium_wave if only_low and self.long_and_medium_wave else self.limit


RADIO_RULES = {
    "broadcast": RadioRules(
        annex_1(71, 1),
        annex_1(72, 1),
        annex_1(73),
        annex_1(75, 1),
        Limit(3.0, annex_1(74, letter="b")),
        Limit(8.5, annex_1(74, letter="a")),
    ),
    "radar": RadioRules(annex_1(81), annex_1(82, 1), annex_1(83), annex_1(85, 1), Limit(5.5, annex_1(84))),
}


def total_erp_w(antennas: Sequence[Antenna]) -> float:
    return sum(antenna.mean_erp_w for antenna in antennas)


def total_hours(antennas: Sequence[Antenna]) -> float:
    """Antennas may transmit in turn, so their hours add up."""
    return sum(antenna.hours_per_year for antenna in antennas if antenna.erp_w > 0)


def has_power(antennas: Sequence[Antenna]) -> bool:
    return exceeds(total_erp_w(antennas), SMALL_ERP_W)


def has_hours(antennas: Sequence[Antenna]) -> bool:
    return not exceeds(LEAST_HOURS_PER_YEAR, total_hours(antennas))


def is_long_or_medium_wave(antenna: Antenna) -> bool:
    return antenna.band_mhz[1] <= MEDIUM_WAVE_UP_TO_MHZ


def proximity_radius_m(limit_v_per_m: float, erp_w: float) -> float:
    """Nos. 72 and 82 do not say what is close. This carries the perimeter of no. 62 para. 4 over."""
    return _PERIMETER_V_PER_M / limit_v_per_m * sqrt(erp_w)


def are_one_installation(one: Sequence[Antenna], other: Sequence[Antenna], radius_m: float) -> bool:
    """Nos. 72 and 82, with the smaller of the two radii."""
    reach_m = max(SAME_MAST_M, radius_m)
    return any(not exceeds(hypot(a.x_m - b.x_m, a.y_m - b.y_m), reach_m) for a in one for b in other)
