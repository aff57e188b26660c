"""A radar installation in the window."""

from nisv_desktop.ui.kinds.mobile.plan_layer import MobileLayer
from nisv_desktop.ui.kinds.radio.pages import RadarAntennaPage, RadioPage
from nisv_desktop.ui.kinds.radio.plan_layer import SafetyLayer
from nisv_desktop.ui.kinds.registry import KindViews

KIND = KindViews(
    RadioPage,
    layers=[MobileLayer, SafetyLayer],
    antenna_page=RadarAntennaPage,
    help_page="broadcast-and-radar.md#radar",
)
