"""Antenna groups, their perimeters, and which of them the ordinance joins into one installation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product, starmap
from math import dist

from nisv_desktop.assessment.antennas.chains import chains
from nisv_desktop.assessment.antennas.hosts import ONE_ROOF_M, WIDEST_BUILDING_M, Footing, Hosts
from nisv_desktop.fields.antennas.pattern_shape import shape_of
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.edits.antenna_edits import mast_key
from nisv_desktop.model.kinds.mobile import Antenna, MobileInstallation
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.kinds.mobile import (
    BandClass,
    Sector,
    band_class,
    in_close_proximity,
    perimeter_radius_m,
    worst_sector,
)

SAME_MAST_M = 1.0
"""Antennas this close together on the plan are on one mast or building, whatever groups they are declared in."""


@dataclass(frozen=True, eq=False)
class AntennaSet:
    """Antennas that Annex 1 applies to, and what the ordinance derives from them together."""

    antennas: tuple[Antenna, ...]
    patterns: Mapping[str, Pattern]

    @cached_property
    def bands(self) -> BandClass | None:
        """Returns the class of the bands in use, which sets the limit (no. 64), or None if nothing transmits."""
        return band_class(self.antennas)

    @property
    def bound(self) -> tuple[tuple[Antenna, ...], float | None]:
        """Returns the antennas with their installation limit in V/m, which is None if nothing transmits."""
        return self.antennas, self.bands.limit_v_per_m if self.bands else None

    @cached_property
    def sector(self) -> Sector:
        """Returns the 90° sector into which the antennas send the most ERP."""
        return worst_sector(self.antennas, self.is_omnidirectional)

    @cached_property
    def perimeter_m(self) -> float:
        """Returns the radius of the perimeter, r = F·√ERP90 with ERP90 in W (Annex 1 no. 62 para. 4)."""
        return 0.0 if self.bands is None else perimeter_radius_m(self.bands, self.sector.erp_w)

    def is_omnidirectional(self, antenna: Antenna) -> bool:
        """Tells whether an antenna's pattern radiates all round. One without a pattern does not count as such."""
        return antenna.pattern is not None and shape_of(self.patterns[antenna.pattern]).omnidirectional


@dataclass(frozen=True, eq=False)
class Group(AntennaSet):
    """A group as the user declared it, without its exempt antennas, or the piece of one that is on one building."""

    id: str
    installation: MobileInstallation

    @property
    def name(self) -> str:
        """Returns "installation/group", which is unique in the project. The id is so only in its installation."""
        return f"{self.installation.id}/{self.id}"

    @property
    def description(self) -> str:
        """Returns the user's description of the group, which may be empty."""
        return self.installation.group_descriptions.get(self.id, "")

    @property
    def mast_count(self) -> int:
        """Returns how many masts its antennas are on."""
        return len(set(map(mast_key, self.antennas)))


@dataclass(frozen=True, eq=False)
class Support(AntennaSet):
    """Antennas that are certainly one group: on one spot, or on one drawn building."""

    footing: Footing


@dataclass(frozen=True, eq=False)
class LawfulGroup(AntennaSet):
    """A group under no. 62 para. 1. If it has several supports, only the user's labels say that they are one."""

    footing: Footing
    supports: tuple[Support, ...]
    pieces: tuple[Group, ...]
    """What it holds of each declared group."""


@dataclass(frozen=True, eq=False)
class Grouping:
    """The groups of all mobile installations in a project, and how Annex 1 no. 62 joins them."""

    pieces: Mapping[Group, Sequence[Group]]
    """Each declared group in the pieces that masts and buildings part it into. Most are their own single piece."""
    installations: tuple[tuple[LawfulGroup, ...], ...]
    """The installations of no. 62 para. 2 and 3, whatever was declared."""
    assessed: tuple[tuple[MobileInstallation, ...], ...]
    """Declared installations that are assessed as one, because the ordinance joins groups of theirs."""
    hosts: Hosts

    @cached_property
    def clusters(self) -> tuple[tuple[LawfulGroup, ...], ...]:
        """Returns the sets of several groups that may be on one building, although nothing says that they are."""
        groups = (group for part in self.installations for group in part if group.bands)
        found = chains(groups, lambda a, b: self.hosts.may_be_one_building(a.footing, b.footing, ONE_ROOF_M))
        return tuple(cluster for cluster in found if len(cluster) > 1)


def grouping(
    installations: Sequence[MobileInstallation],
    exemptions: Mapping[str, Clause],
    patterns: Mapping[str, Pattern],
    hosts: Hosts,
) -> Grouping:
    """Forms the groups and installations of Annex 1 no. 62 from the antennas that are not exempt."""
    declared = [
        Group(
            tuple(
                antenna for antenna in installation.antennas if antenna.group == label and antenna.id not in exemptions
            ),
            patterns,
            label,
            installation,
        )
        for installation in installations
        for label in dict.fromkeys(antenna.group for antenna in installation.antennas)
    ]
    antennas = [antenna for group in declared for antenna in group.antennas]
    buildings = _labelled_as_one(list(_supports(antennas, patterns, hosts)), declared, hosts)
    index_of = {a.id: index for index, supports in enumerate(buildings) for a in united(supports).antennas}
    pieces = {group: _pieces(group, index_of) for group in declared}
    held: list[list[Group]] = [[] for _supports in buildings]
    for piece in (piece for own in pieces.values() for piece in own):
        held[index_of[piece.antennas[0].id]].append(piece)
    groups = []
    for supports, own in zip(buildings, held, strict=True):
        whole = united(own).antennas
        groups.append(LawfulGroup(whole, patterns, hosts.footing(whole), tuple(supports), tuple(own)))
    # Only the perimeter of the whole group counts. Joining on any other could lift a neighbour's limit from 4 to 5.
    lawful = chains(groups, are_close)
    parts_of: dict[str, set[int]] = {installation.id: set() for installation in installations}
    for index, part in enumerate(lawful):
        for piece in pieces_of(part):
            parts_of[piece.installation.id].add(index)
    assessed = chains(installations, lambda a, b: not parts_of[a.id].isdisjoint(parts_of[b.id]))
    return Grouping(pieces, lawful, assessed, hosts)


def united(sets: Sequence[AntennaSet]) -> AntennaSet:
    """Returns the antennas of several sets as one."""
    if len(sets) == 1:
        return sets[0]
    antennas = tuple(antenna for one in sets for antenna in one.antennas)
    return AntennaSet(antennas, sets[0].patterns if sets else {})


def are_close(one: AntennaSet, other: AntennaSet) -> bool:
    """Tells whether two groups transmit in close proximity, and so are one installation (no. 62 para. 3)."""
    return in_close_proximity(one.antennas, one.perimeter_m, other.antennas, other.perimeter_m)


def pieces_of(groups: Sequence[LawfulGroup]) -> tuple[Group, ...]:
    """Returns the declared groups, or pieces of them, that these groups consist of."""
    return tuple(piece for group in groups for piece in group.pieces)


def _supports(antennas: Sequence[Antenna], patterns: Mapping[str, Pattern], hosts: Hosts) -> Iterator[Support]:
    buildings_at = {(antenna.x_m, antenna.y_m): hosts.footing([antenna]).buildings for antenna in antennas}

    def together(a: Point, b: Point) -> bool:
        return dist(a, b) <= SAME_MAST_M or not buildings_at[a].isdisjoint(buildings_at[b])

    for spots_m in chains(buildings_at, together):
        own = tuple(antenna for antenna in antennas if (antenna.x_m, antenna.y_m) in spots_m)
        yield Support(own, patterns, hosts.footing_at(spots_m))


def _labelled_as_one(supports: Sequence[Support], declared: Sequence[Group], hosts: Hosts) -> list[list[Support]]:
    """Returns the supports in sets that share a group or mast label, as far as each set can be on one building."""
    owner = {antenna.id: group.installation.id for group in declared for antenna in group.antennas}
    labels = {
        support: {
            (owner[antenna.id], key, label)
            for antenna in support.antennas
            for key, label in (("group", antenna.group), ("mast", antenna.mast))
            if label
        }
        for support in supports
    }

    def may_be_one(a: Support, b: Support) -> bool:
        return hosts.may_be_one_building(a.footing, b.footing, WIDEST_BUILDING_M)

    links = [(a, b) for a, b in combinations(supports, 2) if not labels[a].isdisjoint(labels[b]) and may_be_one(a, b)]
    set_of = {support: [support] for support in supports}
    # The nearest first, and each pair must fit: a spot between two buildings must not tie them together.
    for a, b in sorted(links, key=lambda link: link[0].footing.gap_m(link[1].footing)):
        if set_of[a] is not set_of[b] and all(starmap(may_be_one, product(set_of[a], set_of[b]))):
            both = set_of[a] + set_of[b]
            set_of |= dict.fromkeys(both, both)
    return list({id(members): members for members in set_of.values()}.values())


def _pieces(group: Group, index_of: Mapping[str, int]) -> list[Group]:
    indices = dict.fromkeys(index_of[antenna.id] for antenna in group.antennas)
    if len(indices) == 1:
        return [group]
    return [
        replace(group, id=f"{group.id}#{number}", antennas=tuple(a for a in group.antennas if index_of[a.id] == index))
        for number, index in enumerate(indices, start=1)
    ]


def part_name(groups: Sequence[Group]) -> str:
    """Returns what findings call groups that form one installation, such as "A/1 + B/1"."""
    return " + ".join(group.name for group in groups)
