"""The figures of a broadcast or radar installation."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.core.results import KindResult
from nisv_desktop.assessment.kinds.radio.grouping import RadioGrouping
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.ordinance.kinds.radio import RadioRules


@dataclass(frozen=True, eq=False, kw_only=True)
class RadioFigures(AntennaFigures):
    """The forecast for a broadcast or radar installation. A radar's field is the mean over its scan."""

    joined: JoinedInstallation[Broadcast | Radar]
    rules: RadioRules
    grouping: RadioGrouping
    """All installations of this kind in the project."""
    strongest_erp_w: float
    """The sum of what each antenna radiates on average in its strongest direction."""
    safety_distances_m: Mapping[str, float]
    """By rule of Annex 2 no. 22: farther than this from every antenna, its sum is below 1 even in the main beam."""
    far_field_from_m: Mapping[str, float]
    """The distance from which the far-field formula holds, by antenna id."""

    @property
    def safety_distance_m(self) -> float:
        """Returns the distance from the antennas beyond which they alone keep every sum of Annex 2."""
        return max(self.safety_distances_m.values())


RadioResult: TypeAlias = KindResult[RadioFigures]
