"""A mobile base station in the window."""

from nisv_desktop.ui.kinds.mobile.pages import MobilePage
from nisv_desktop.ui.kinds.mobile.plan_layer import MobileLayer
from nisv_desktop.ui.kinds.registry import KindViews

KIND = KindViews(MobilePage, layers=[MobileLayer], help_page="first-site.md")
