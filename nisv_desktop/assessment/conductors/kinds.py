"""The table of low-frequency kinds."""

from nisv_desktop.assessment.conductors.description import ConductorKind
from nisv_desktop.assessment.kinds.power_line.description import POWER_LINE
from nisv_desktop.assessment.kinds.railway.description import RAILWAY
from nisv_desktop.assessment.kinds.station.description import SUBSTATION, TRANSFORMER_STATION

KINDS: dict[str, ConductorKind] = {
    "power_line": POWER_LINE,
    "transformer_station": TRANSFORMER_STATION,
    "substation": SUBSTATION,
    "railway": RAILWAY,
}
