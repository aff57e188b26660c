"""The table of the low-frequency kinds' data sheets."""

from nisv_desktop.report.conductors.hooks import SheetKind
from nisv_desktop.report.kinds.power_line.sheet import POWER_LINE_SHEET
from nisv_desktop.report.kinds.railway.sheet import RAILWAY_SHEET
from nisv_desktop.report.kinds.station.sheet import SUBSTATION_SHEET, TRANSFORMER_STATION_SHEET

SHEET_KINDS: dict[str, SheetKind] = {
    "power_line": POWER_LINE_SHEET,
    "transformer_station": TRANSFORMER_STATION_SHEET,
    "substation": SUBSTATION_SHEET,
    "railway": RAILWAY_SHEET,
}
