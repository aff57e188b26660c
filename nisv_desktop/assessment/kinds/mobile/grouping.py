"""Antenna groups, their perimeters, and which of them the ordinance joins into one installation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product
from math import hypot

from nisv_desktop.assessment.antennas.chains import chains
from nisv_desktop.assessment.kinds.mobile.hosts import Hosts
from nisv_desktop.fields.antennas.pattern_shape import shape_of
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
    """A group as the user declared it, without its exempt antennas."""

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
class Grouping:
    """The groups of all mobile installations in a project, and how Annex 1 no. 62 joins them."""

    groups: tuple[Group, ...]
    on_one_mast: tuple[tuple[Group, ...], ...]
    """Declared groups that are one group under no. 62 para. 1."""
    lawful: tuple[tuple[Group, ...], ...]
    """The installations of no. 62 para. 2 and 3, whatever was declared."""
    assessed: tuple[tuple[MobileInstallation, ...], ...]
    """Declared installations that are assessed as one, because the ordinance joins groups of theirs."""
    hosts: Hosts

    def by_building(self, group: Group) -> list[Group]:
        """Returns the group in pieces if its antennas are on buildings that stand apart, and else whole."""
        if len(self.hosts.of(group.antennas)) < 2:
            return [group]
        masts = chains(group.antennas, partial(_on_one_mast, labels_count=False))
        on_buildings = [mast for mast in masts if self.hosts.of(mast)]
        apart = chains(on_buildings, lambda a, b: self.hosts.adjoin(self.hosts.of(a), self.hosts.of(b)))
        if len(apart) < 2:
            return [group]
        pieces = [*(sum(adjoining, ()) for adjoining in apart), *(mast for mast in masts if mast not in on_buildings)]
        return [replace(group, antennas=antennas) for antennas in pieces]

    def limits_by_building(self) -> dict[str, float | None]:
        """Returns each antenna's installation limit by id, if each piece of `by_building` were declared as a group."""
        pieces = [piece for group in self.groups for piece in self.by_building(group)]
        bounds = (united(part).bound for part in _joined(_masts(pieces, self.hosts)))
        return {antenna.id: limit for antennas, limit in bounds for antenna in antennas}


def grouping(
    installations: Sequence[MobileInstallation],
    exemptions: Mapping[str, Clause],
    patterns: Mapping[str, Pattern],
    hosts: Hosts,
) -> Grouping:
    """Forms the declared groups without their exempt antennas, and joins them as Annex 1 no. 62 does."""
    groups = tuple(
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
    )
    masts = _masts(groups, hosts)
    lawful = _joined(masts)
    parts_of: dict[str, set[int]] = {installation.id: set() for installation in installations}
    for index, part in enumerate(lawful):
        for group in part:
            parts_of[group.installation.id].add(index)
    assessed = chains(installations, lambda a, b: not parts_of[a.id].isdisjoint(parts_of[b.id]))
    return Grouping(groups, tuple(mast for mast in masts if len(mast) > 1), lawful, assessed, hosts)


def united(groups: Sequence[Group]) -> AntennaSet:
    """Returns the antennas of several groups as one set."""
    if len(groups) == 1:
        return groups[0]
    antennas = tuple(antenna for group in groups for antenna in group.antennas)
    return AntennaSet(antennas, groups[0].patterns if groups else {})


def _masts(groups: Sequence[Group], hosts: Hosts) -> tuple[tuple[Group, ...], ...]:
    """Returns the groups in sets that are on one mast or building (no. 62 para. 1)."""

    def together(one: Group, other: Group) -> bool:
        if not hosts.of(one.antennas).isdisjoint(hosts.of(other.antennas)):
            return True
        labels_count = one.installation is other.installation
        return any(_on_one_mast(a, b, labels_count) for a, b in product(one.antennas, other.antennas))

    return chains([group for group in groups if group.antennas], together)


def _on_one_mast(a: Antenna, b: Antenna, labels_count: bool) -> bool:
    return hypot(a.x_m - b.x_m, a.y_m - b.y_m) <= SAME_MAST_M or (labels_count and a.mast != "" and a.mast == b.mast)


def _joined(masts: Sequence[tuple[Group, ...]]) -> tuple[tuple[Group, ...], ...]:
    """Returns the groups in sets that transmit in close proximity, and so are one installation (no. 62 para. 3)."""
    # Only the perimeter of the whole group counts. Joining on any other could lift a neighbour's limit from 4 to 5.
    whole = {mast: united(mast) for mast in masts}

    def close(one: tuple[Group, ...], other: tuple[Group, ...]) -> bool:
        a, b = whole[one], whole[other]
        return in_close_proximity(a.antennas, a.perimeter_m, b.antennas, b.perimeter_m)

    return tuple(tuple(group for mast in chain for group in mast) for chain in chains(masts, close))


def part_name(groups: Sequence[Group]) -> str:
    """Returns what findings call groups that form one installation, such as "A/1 + B/1"."""
    return " + ".join(group.name for group in groups)
