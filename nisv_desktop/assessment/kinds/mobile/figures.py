"""The result for a mobile installation."""

from collections.abc import Mapping
from dataclasses import dataclass

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.antennas.limit_checks import Bound
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, Group, part_name, united
from nisv_desktop.assessment.kinds.mobile.measured import Measured
from nisv_desktop.model.kinds.mobile import MobileInstallation


@dataclass(frozen=True, eq=False, kw_only=True)
class MobileResult(AntennaResult):
    members: tuple[MobileInstallation, ...]
    """This installation, and those that no. 62 para. 3 joins to it."""
    groups: tuple[Group, ...]
    """Of all members."""
    on_one_mast: tuple[tuple[Group, ...], ...]
    """Declared groups that are one group under no. 62 para. 1."""
    parts: tuple[tuple[Group, ...], ...]
    """The installations that the ordinance sees in these groups."""
    regulated: AntennaSet
    """Those that count for limit, objection distance and OMEN."""
    measured: tuple[Measured, ...] = ()

    @property
    def limited_sets(self) -> Mapping[str, Bound]:
        parts = {part_name(part): united(part).bound for part in self.parts} if len(self.parts) > 1 else {}
        return {**super().limited_sets, **parts}
