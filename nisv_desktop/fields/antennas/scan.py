"""A radar's scan, as the pattern of a resting antenna that causes the same mean power everywhere."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from math import log, radians, sin

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import RadarAntenna
from nisv_desktop.model.pattern import Cut, Pattern

LEAST_SCAN_DEG = 1.0
"""A narrower scan is not averaged: the beam counts as resting in its worst direction."""
_DEEPEST_DB = 80  # Keeps differences of the integral clear of rounding noise.
_TOLERANCE_DB = 2e-4
_MOST_HALVINGS = 14
_PROBES = np.array([0.25, 0.5, 0.75])[:, None]
_LOG_POWER_PER_DB = -log(10) / 10


def averaged_sector_deg(antenna: Antenna) -> float:
    """Returns the sector over which a radar's power is averaged, or 0 where nothing is averaged."""
    scan = antenna.scan_sector_deg if isinstance(antenna, RadarAntenna) else None
    return scan if scan is not None and scan >= LEAST_SCAN_DEG else 0


def scanned_tilts_deg(antenna: Antenna) -> tuple[float, float, float, float]:
    """Returns the ends of a mechanical and an electrical tilt range that cover e + m·cos Δ for every Δ of the scan."""
    (least, most), (lowest, highest) = antenna.mechanical_tilt_deg, antenna.electrical_tilt_deg
    swing, steepest = 2 * sin(radians(averaged_sector_deg(antenna) / 4)), max(-least, most)
    if swing >= 1:
        return 0, 0, lowest - steepest, highest + steepest
    return least, most, lowest - steepest * swing, highest + steepest * swing


def scan_relief_db(antenna: Antenna, patterns: Mapping[str, Pattern]) -> float:
    """Returns what the scan takes off the mean power in the direction in which that is highest; 0 without a scan."""
    if not (sector_deg := averaged_sector_deg(antenna)) or antenna.pattern is None:
        return 0
    cut = patterns[antenna.pattern].horizontal
    return max(0, min(loss for _angle, loss in scan_mean(cut, sector_deg)) - min(loss for _angle, loss in cut))


@lru_cache(maxsize=64)
def scan_mean(cut: Cut, sector_deg: float) -> Cut:
    """Returns the horizontal cut of the mean power while the beam sweeps a sector S evenly.

    loss(φ) = −10·log₁₀(1/S · ∫ 10^(−H(a)/10) da), over a from φ − S/2 to φ + S/2. H is the cut in dB, and φ counts in
    degrees from the middle of the sector. Its straight pieces err towards less loss.
    """
    angles, losses = knots(cut)
    integral = _power_integral(angles, np.minimum(losses, _DEEPEST_DB))

    def mean_db(angle_deg: Floats) -> Floats:
        power = (integral(angle_deg + sector_deg / 2) - integral(angle_deg - sector_deg / 2)) / sector_deg
        return np.asarray(np.log(power) / _LOG_POWER_PER_DB)

    if sector_deg >= 360:
        return ((0.0, max(0.0, float(mean_db(np.zeros(1))[0]))),)
    bends = np.concatenate([angles - sector_deg / 2, angles + sector_deg / 2]) % 360
    nodes = np.unique(np.round(np.concatenate([bends, [0, 360]]), 8))
    for halvings_left in range(_MOST_HALVINGS, -1, -1):
        at_nodes, steps = mean_db(nodes), np.diff(nodes)
        errors = at_nodes[:-1] + _PROBES * np.diff(at_nodes) - mean_db(nodes[:-1] + _PROBES * steps)
        coarse = np.abs(errors).max(axis=0) > _TOLERANCE_DB
        if not (coarse.any() and halvings_left):
            break
        nodes = np.union1d(nodes, (nodes[:-1] + steps / 2)[coarse])
    # Where a straight piece would attenuate more than the curve, both its ends are lowered by twice that.
    excess = 2 * np.maximum(errors.max(axis=0), 0)
    lowered = np.maximum(at_nodes[:-1] - np.maximum(excess, np.roll(excess, 1)), 0)
    return tuple(zip(nodes[:-1].tolist(), lowered.tolist(), strict=True))


def _power_integral(angles_deg: Floats, losses_db: Floats) -> Callable[[Floats], Floats]:
    """Returns the integral of the power from the first knot to an angle. Between knots the power is an exponential."""
    edges = np.append(angles_deg, angles_deg[0] + 360)
    logs = np.append(losses_db, losses_db[0]) * _LOG_POWER_PER_DB
    slopes = np.diff(logs) / np.diff(edges)

    def piece(start: Floats, exponent: Floats, width_deg: Floats) -> Floats:
        growth = np.divide(np.expm1(exponent), exponent, out=np.ones_like(exponent), where=exponent != 0)
        return np.asarray(np.exp(start) * growth * width_deg)

    sums = np.append(0, np.cumsum(piece(logs[:-1], np.diff(logs), np.diff(edges))))

    def integral(angle_deg: Floats) -> Floats:
        turns, rest = np.divmod(angle_deg - edges[0], 360)
        knot = np.minimum(np.searchsorted(edges - edges[0], rest, side="right"), len(slopes)) - 1
        width = rest - (edges[knot] - edges[0])
        return np.asarray(turns * sums[-1] + sums[knot] + piece(logs[knot], slopes[knot] * width, width))

    return integral
