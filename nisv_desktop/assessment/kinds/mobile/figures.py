"""The figures of a mobile installation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.antennas.limit_checks import Bound
from nisv_desktop.assessment.core.figures import LimitedField
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.core.results import KindResult
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, Group, Grouping, LawfulGroup, part_name, united
from nisv_desktop.fields.antennas.far_field import total_field
from nisv_desktop.model.kinds.mobile import MobileInstallation


@dataclass(frozen=True, eq=False, kw_only=True)
class MobileFigures(AntennaFigures):
    """The forecast for a mobile installation, with its groups and their perimeters."""

    joined: JoinedInstallation[MobileInstallation]
    grouping: Grouping
    """The groups of all mobile installations in the project."""
    groups: tuple[Group, ...]
    """The declared groups of all members."""
    lawful_groups: tuple[LawfulGroup, ...]
    """The groups that no. 62 para. 1 sees in these."""
    parts: tuple[tuple[Group, ...], ...]
    """The installations that the ordinance sees in these groups."""
    regulated: AntennaSet
    """The antennas that count for limit, objection distance and OMEN."""

    @property
    def on_one_mast(self) -> list[tuple[Group, ...]]:
        """Returns the sets of declared groups that are one group under no. 62 para. 1."""
        return [group.pieces for group in self.lawful_groups if len(group.pieces) > 1]

    @property
    def limited_sets(self) -> Mapping[str, Bound]:
        parts = {part_name(part): united(part).bound for part in self.parts} if len(self.parts) > 1 else {}
        return {**super().limited_sets, **parts}

    @property
    def limited_fields(self) -> Sequence[LimitedField]:
        if len(self.parts) < 2:
            return super().limited_fields
        row_of, bounds = self.transmitters.row_of, {part_name(part): united(part).bound for part in self.parts}
        return [
            LimitedField(name, limit, total_field(self.source_fields[[row_of[antenna.id] for antenna in antennas]]))
            for name, (antennas, limit) in bounds.items()
            if limit is not None
        ]


MobileResult: TypeAlias = KindResult[MobileFigures]
