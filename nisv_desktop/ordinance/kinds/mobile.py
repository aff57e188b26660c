"""Annex 1 no. 6: mobile base stations, in the order of the statute."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from math import hypot, sqrt

from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.duties import LegalStatus, Regime, binding_regime
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.ordinance.exposure_limits import MHZ

# No. 61: scope

SMALL_ERP_W = 6
NEARBY_M = 5
LEAST_HOURS_PER_YEAR = 800


def exemption(antenna: Antenna, all_antennas: Sequence[Antenna], edition: EditionRules) -> Clause | None:
    """Returns the letter of no. 61 para. 1 that takes the antenna out of Annex 1, if any."""
    if antenna.erp_w <= SMALL_ERP_W:
        # Includes the antenna itself, so this covers both numbers of let. c.
        nearby = [other for other in all_antennas if exceeds(NEARBY_M, _gap_m(antenna, other))]
        own_w = sum(other.erp_w for other in nearby if _is_one_antenna(antenna, other))
        if antenna.indoor and not exceeds(own_w, SMALL_ERP_W):
            return annex_1(61, 1, "b")
        if not exceeds(sum(other.erp_w for other in nearby), SMALL_ERP_W):
            return annex_1(61, 1, "c")
    if edition.exempts_short_use and antenna.hours_per_year < LEAST_HOURS_PER_YEAR:
        # The columns of one panel are one antenna, and may transmit in turn.
        columns = [other for other in all_antennas if other.erp_w > 0 and _is_one_antenna(antenna, other)]
        if sum(column.hours_per_year for column in columns) < LEAST_HOURS_PER_YEAR:
            return annex_1(61, 1, "d")
    return None


def _is_one_antenna(one: Antenna, other: Antenna) -> bool:
    """Returns whether two columns belong to one physical antenna, for which the 6 W and 800 hours count."""
    return _gap_m(one, other) == 0 or (one.panel != "" and (one.mast, one.panel) == (other.mast, other.panel))


def _gap_m(one: Antenna, other: Antenna) -> float:
    """Returns the distance between the nearest points of two panels."""
    vertical = max(0, one.z_m - other.z_m - other.length_m, other.z_m - one.z_m - one.length_m)
    return hypot(one.x_m - other.x_m, one.y_m - other.y_m, vertical)


# No. 62 para. 4 let. a and no. 64: what follows from the bands

# The statute names bands ("around 900 MHz") and gives no edges; these are our reading.
LOW_BANDS_UP_TO_MHZ = 1000
HIGH_BANDS_FROM_MHZ = 1700


class BandClass(Enum):
    """The bands that antennas use, with their installation limit (no. 64) and frequency factor (no. 62 para. 4)."""

    LOW = (4.0, 2.63, "a")
    HIGH = (6.0, 1.76, "b")
    OTHER = (5.0, 2.10, "c")

    def __init__(self, limit_v_per_m: float, frequency_factor: float, letter: str) -> None:
        self.limit_v_per_m = limit_v_per_m
        self.frequency_factor = frequency_factor
        self.limit_clause = annex_1(64, letter=letter)


def band_class(antennas: Iterable[Antenna]) -> BandClass | None:
    """Returns the class of the bands in use, or None if no antenna transmits: a column at 0 W uses no band."""
    return class_of_edges(_band_edges_mhz(antennas))


def class_of_edges(edges: Sequence[float]) -> BandClass | None:
    """Returns the class of the bands with these edges in MHz, or None if there are none."""
    if not edges:
        return None
    if max(edges) <= LOW_BANDS_UP_TO_MHZ:
        return BandClass.LOW
    return BandClass.HIGH if min(edges) >= HIGH_BANDS_FROM_MHZ else BandClass.OTHER


def limit_is_unwritten(antennas: Sequence[Antenna], edition: EditionRules) -> bool:
    """Returns whether no letter of no. 64 covers these bands.

    The 2012 text has none for the 1400 MHz band, unless a low and a high band are used too.
    """
    if edition.has_limit_for_all_other_bands or band_class(antennas) is not BandClass.OTHER:
        return False
    edges = _band_edges_mhz(antennas)
    return min(edges) > LOW_BANDS_UP_TO_MHZ or max(edges) < HIGH_BANDS_FROM_MHZ


def _band_edges_mhz(antennas: Iterable[Antenna]) -> list[float]:
    return [edge for antenna in antennas if antenna.erp_w > 0 for edge in antenna.band_mhz]


# No. 62 para. 3 and 4: perimeter and close proximity

SECTOR_DEG = 90
_EDGE_DEG = 1e-9


@dataclass(frozen=True)
class Sector:
    """The 90° sector with the highest cumulative ERP. Its edges may cross north."""

    from_deg: float
    erp_w: float
    antenna_ids: tuple[str, ...]

    @property
    def to_deg(self) -> float:
        """The azimuth at which the sector ends, clockwise from `from_deg`."""
        return (self.from_deg + SECTOR_DEG) % 360


def worst_sector(antennas: Sequence[Antenna], is_omnidirectional: Callable[[Antenna], bool]) -> Sector:
    """Returns the 90° sector into which the most ERP is sent (no. 62 para. 4 let. b).

    Both edges count. A range of azimuths counts if it touches the sector, an omnidirectional antenna always.
    """
    reaches = [
        (
            antenna,
            antenna.azimuth_deg[0] - SECTOR_DEG,
            360 if is_omnidirectional(antenna) else antenna.azimuth_width_deg,
        )
        for antenna in antennas
    ]

    def sector_from(start: float) -> Sector:
        inside = [
            antenna
            for antenna, first, width in reaches
            if (start - first + _EDGE_DEG) % 360 <= width + SECTOR_DEG + 2 * _EDGE_DEG
        ]
        return Sector(start, sum(antenna.erp_w for antenna in inside), tuple(antenna.id for antenna in inside))

    # Turning a sector clockwise loses nothing until its first edge leaves the end of some range.
    starts = sorted({antenna.azimuth_deg[1] % 360 for antenna in antennas})
    return max(map(sector_from, starts), key=lambda sector: sector.erp_w, default=Sector(0, 0, ()))


def perimeter_radius_m(bands: BandClass, erp90_w: float) -> float:
    """Returns the radius of an antenna group's perimeter, r = F·√ERP90 (no. 62 para. 4)."""
    return bands.frequency_factor * sqrt(erp90_w)


def in_close_proximity(
    one: Sequence[Antenna], one_radius_m: float, other: Sequence[Antenna], other_radius_m: float
) -> bool:
    """Returns whether each of two groups has an antenna in the other's perimeter (no. 62 para. 3)."""
    if not one or not other:
        return False
    nearest_m = min(hypot(a.x_m - b.x_m, a.y_m - b.y_m) for a in one for b in other)
    return not exceeds(nearest_m, min(one_radius_m, other_radius_m))


# No. 63 para. 2 and 3: adaptive antennas

LOWEST_CORRECTION_FACTORS = ((64, 0.10), (32, 0.13), (16, 0.20), (8, 0.40))
"""Pairs of a number of sub-arrays and the lowest K_AA that is allowed from that number up."""


def lowest_correction_factor(sub_arrays: int) -> float:
    """Returns the lowest K_AA that no. 63 para. 3 allows, which is 1 where it allows no correction."""
    return next((factor for fewest, factor in LOWEST_CORRECTION_FACTORS if sub_arrays >= fewest), 1.0)


# No. 65: new and old installations


def regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a base station, old or new: to keep the limit, without exception (no. 65)."""
    return binding_regime(65, (), status, edition)


# Enforcement recommendation and case law

DOWNLINK_MHZ: dict[float, tuple[float, float]] = {
    700: (738, 788),
    800: (791, 821),
    900: (921, 960),
    1400: (1427, 1517),
    1800: (1805, 1880),
    2100: (2110, 2170),
    2600: (2570, 2690),
    3600: (3400, 3800),
}
"""The frequencies on which base stations transmit, by the band's name."""


def downlink_mhz(band_mhz: tuple[float, float]) -> tuple[float, float]:
    """Returns the lowest and highest frequency of a column's bands. A number that names no band is a frequency."""
    lowest, highest = (DOWNLINK_MHZ.get(edge, (edge, edge)) for edge in band_mhz)
    return min(lowest[0], highest[0]), max(lowest[1], highest[1])


@lru_cache(maxsize=256)
def downlink_hz(band_mhz: tuple[float, float]) -> tuple[float, float]:
    """Returns the range of `downlink_mhz` in Hz."""
    lowest, highest = downlink_mhz(band_mhz)
    return lowest * MHZ, highest * MHZ


def objection_distance_m(limit_v_per_m: float, sector_erp_w: float) -> float:
    """Returns how far the right to object reaches: to 10 % of the installation limit (BGE 128 II 168)."""
    return 70 / limit_v_per_m * sqrt(sector_erp_w)
