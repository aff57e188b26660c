"""The field map, the section and their exports."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.maps.map_popup import MapPopup
from nisv_desktop.ui.features.maps.plan_map import PlanMap
from nisv_desktop.ui.features.maps.section_page import SectionPage
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    plan = window.workspace.plan
    plan_map, section = PlanMap(plan.view, window.document), SectionPage(window.document, plan.view)
    window.workspace.pages.insertTab(1, section, _("Section"))

    popup = MapPopup(plan, plan_map)

    def choose() -> None:
        window.workspace.show_page(plan)
        popup.open_below(plan.bar.widgetForAction(settings) or plan.bar)

    settings = action(plan, _("Map"), choose, "Ctrl+M", tip=_("What the map shows, and at which height (Ctrl+M)"))
    plan.bar.addAction(settings)
    window.workspace.addAction(settings)

    def export_picture(of_section: bool) -> None:
        from nisv_desktop.ui.features.maps import exports

        if of_section:
            exports.export_picture(window, section, section.view, section.view.complete)
        else:
            exports.export_picture(window, plan, plan.view, plan_map.complete)

    def export_geodata(format_name: str) -> None:
        from nisv_desktop.ui.features.maps import exports

        exports.export_geodata(window, plan_map, format_name)

    menu = QMenu(_("Export &map"), window)
    menu.addActions(
        [
            action(menu, _("&Plan as PNG…"), lambda: export_picture(of_section=False)),
            action(menu, _("&Section as PNG…"), lambda: export_picture(of_section=True)),
            action(menu, _("Isolines and places as &GeoJSON…"), lambda: export_geodata("GeoJSON")),
            action(menu, _("Isolines and places as &DXF…"), lambda: export_geodata("DXF")),
        ]
    )
    window.menus.add("export", menu)
