"""A broadcast or other radio installation in the window."""

from nisv_desktop.ui.kinds.mobile.plan_layer import MobileLayer
from nisv_desktop.ui.kinds.radio.pages import BroadcastPage, RadioAntennaPage
from nisv_desktop.ui.kinds.radio.plan_layer import SafetyLayer
from nisv_desktop.ui.kinds.registry import KindViews

KIND = KindViews(
    BroadcastPage, layers=[MobileLayer, SafetyLayer], antenna_page=RadioAntennaPage, help_page="broadcast-and-radar.md"
)
