"""The kinds of installation, as the project file knows them."""

from dataclasses import dataclass
from typing import TypeAlias

from nisv_desktop.model.kinds.house import HouseInstallation
from nisv_desktop.model.kinds.mobile import Antenna, MobileInstallation
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.kinds.radio import Broadcast, BroadcastAntenna, Radar, RadarAntenna
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.kinds.station import Substation, TransformerStation
from nisv_desktop.support.translation import N_, _

AnyInstallation: TypeAlias = (
    MobileInstallation | Broadcast | Radar | PowerLine | TransformerStation | Substation | Railway | HouseInstallation
)


@dataclass(frozen=True)
class KindModel:
    """The records in which one kind of installation is entered."""

    name: str
    """What users call it, not yet translated."""
    record: type[AnyInstallation]
    antenna: type[Antenna] | None = None
    """None for a kind without antennas."""
    first_band_mhz: tuple[float, float] | None = None
    """The band that its first antenna starts with."""


KINDS = {
    "mobile": KindModel(N_("Mobile base station"), MobileInstallation, Antenna, (700, 900)),
    "power_line": KindModel(N_("Power line"), PowerLine),
    "transformer_station": KindModel(N_("Transformer station"), TransformerStation),
    "substation": KindModel(N_("Substation"), Substation),
    "railway": KindModel(N_("Railway"), Railway),
    "broadcast": KindModel(N_("Broadcast or other radio"), Broadcast, BroadcastAntenna, (87.5, 108)),
    "radar": KindModel(N_("Radar"), Radar, RadarAntenna, (2700, 2900)),
    "house_installation": KindModel(N_("House installation"), HouseInstallation),
}
"""In the order in which the window offers them."""


def kind_name(kind: str) -> str:
    """Returns the translated name of a kind of installation."""
    return _(KINDS[kind].name)
