"""The result for a broadcast or radar installation."""

from collections.abc import Mapping
from dataclasses import dataclass

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.ordinance.kinds.radio import RADIO_RULES, RadioRules


@dataclass(frozen=True, eq=False, kw_only=True)
class RadioResult(AntennaResult):
    """A radar's field is the mean over its scan."""

    members: tuple[Broadcast | Radar, ...]
    """This installation, and those that no. 72 or 82 joins to it."""
    strongest_erp_w: float
    """The sum of what each antenna radiates on average in its strongest direction."""
    safety_distances_m: Mapping[str, float]
    """By rule of Annex 2 no. 22: farther than this from every antenna, its sum is below 1 even in the main beam."""
    far_field_from_m: Mapping[str, float]
    """By antenna id."""

    @property
    def rules(self) -> RadioRules:
        return RADIO_RULES[self.installation.kind]

    @property
    def safety_distance_m(self) -> float:
        return max(self.safety_distances_m.values())
