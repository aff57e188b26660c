"""The plan with its tools."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from nisv_desktop.assessment.core.placing import placed
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.location import LocationKind
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.registry import current_views
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.plan.layer import Point
from nisv_desktop.ui.toolkit.plan.sketch import Sketch
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.settings import settings
from nisv_desktop.ui.toolkit.theme import icon
from nisv_desktop.ui.toolkit.widgets import action, box, button_bar, complaining
from nisv_desktop.ui.views.location_table import HEIGHT, new_location
from nisv_desktop.ui.views.plan.view import PlanView


class PlanPage(QWidget):
    """The Plan page: the plan, under a bar with its tools and its Draw and Layers menus."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.view = PlanView(document)
        self._tools = QActionGroup(self)
        self.pick = self.point_tool(_("Select"), "pointer", None, _("Click to select, drag to move. The wheel zooms."))
        omen_hint = _("Click a place of sensitive use.")
        self.omen = self.point_tool(_("OMEN"), "omen", partial(self._add_place, "omen"), omen_hint)
        self.oka = self.point_tool(_("OKA"), "oka", partial(self._add_place, "oka"), _("Click an accessible place."))
        self.pick.setChecked(True)
        self.pick.setShortcut(Qt.Key.Key_Escape)
        self.pick.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.addAction(self.pick)
        self.fit = action(self, _("Show all"), self.view.fit, "Ctrl+0", "fit")
        self.ruler = self.sketch_tool(_("Ruler"), "ruler", _("Click two points to measure. Escape ends."), None, True)
        tip = _("Snap to corners and edges. Hold Shift to suspend it.")
        self.snap = action(self, _("Snap"), self._switch_snapping, icon_name="snap", tip=tip)
        self.snap.setCheckable(True)
        self.view.snapping = bool(settings().value("plan/snapping", True, bool))
        self.snap.setChecked(self.view.snapping)
        self.bar = button_bar(self.pick, self.omen, self.oka)
        self.draw_menu = self._menu_button(_("Draw"), "draw")
        self.bar.addSeparator()
        self.fit.setToolTip(self.fit.text())
        self.ruler.setToolTip(_("Ruler: distance and azimuth"))
        for command in (self.ruler, self.snap, self.fit):
            self.bar.addAction(command)
            if isinstance(button := self.bar.widgetForAction(command), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        self.layers_menu = self._menu_button(_("Layers"), "layers")
        self.layers_menu.aboutToShow.connect(self._list_layers)
        self.setLayout(box("column", self.bar, self.view, spacing=0))
        self.setFocusProxy(self.view)
        self._kind_tools: dict[object, Sequence[QAction]] = {}
        self._offered: Sequence[QAction] = ()
        self._offer_kind_tools()
        document.changed.connect(self._offer_kind_tools)
        document.replaced.connect(self._drop_tool)

    def _offer_kind_tools(self) -> None:
        """Puts the tools for the current installation's kind on the bar, in place of the previous kind's."""
        make = current_views(self.document).plan_tools
        if make not in self._kind_tools:
            self._kind_tools[make] = make(self)
        if (tools := self._kind_tools[make]) is not self._offered:
            for tool in self._offered:
                self.bar.removeAction(tool)
                if tool.isChecked():
                    self._drop_tool()
            self.bar.insertActions(self.omen, tools)
            self._offered = tools
            hint = _("Choose {tool} above, then click on the plan.")
            self.view.empty_hint = hint.format(tool=tools[0].text()) if tools else ""

    def _menu_button(self, title: str, icon_name: str) -> QMenu:
        menu = QMenu(title, self, toolTipsVisible=True)
        menu.setIcon(icon(icon_name))
        self.bar.addAction(menu.menuAction())
        if isinstance(button := self.bar.widgetForAction(menu.menuAction()), QToolButton):
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return menu

    def _list_layers(self) -> None:
        self.layers_menu.clear()
        from_the_top = sorted(self.view.all_layers, key=lambda layer: -layer.depth)
        for name, layer in {layer.name: layer for layer in from_the_top if layer.name}.items():
            item = action(self.layers_menu, _(name), partial(self.view.show_layer, layer, not layer.visible))
            item.setCheckable(True)
            item.setChecked(layer.visible)
            self.layers_menu.addAction(item)

    def _switch_snapping(self) -> None:
        self.view.snapping = self.snap.isChecked()
        settings().setValue("plan/snapping", self.view.snapping)

    def _drop_tool(self) -> None:
        self.pick.setChecked(True)
        self.view.use()

    def sketch_tool(
        self,
        text: str,
        icon_name: str,
        hint: str,
        finish: Callable[[list[Point]], None] | None,
        is_line: bool = False,
        is_open: bool = False,
    ) -> QAction:
        """Returns a tool that collects clicked points for `finish`. If that refuses them, they stay to be corrected."""

        def end(points: list[Point]) -> None:
            assert finish is not None
            with complaining(self):
                finish(points)
                self._drop_tool()

        sketch = partial(Sketch, hint, end if finish else None, is_line, is_open)
        return self._add_tool(text, icon_name, hint, lambda: self.view.use(sketch=sketch()))

    def point_tool(self, text: str, icon_name: str, place: Callable[[float, float], None] | None, tip: str) -> QAction:
        """Returns a tool that hands one clicked point to `place` and then switches back to Select."""

        def use_once(x_m: float, y_m: float) -> None:
            self.pick.trigger()
            with complaining(self):
                if place is not None:
                    place(x_m, y_m)

        return self._add_tool(text, icon_name, tip, lambda: self.view.use(use_once if place else None))

    def _add_tool(self, text: str, icon_name: str, tip: str, use: Callable[[], None]) -> QAction:
        def choose() -> None:
            use()
            self.view.setFocus()

        tool = action(self._tools, text, choose, icon_name=icon_name, tip=tip)
        tool.setCheckable(True)
        return self._tools.addAction(tool)

    def _add_place(self, kind: LocationKind, x_m: float, y_m: float) -> None:
        """Adds a place and goes to its height, which is only a guess until the user types it."""
        location = placed(self.document.project, new_location(self.document.project, kind, x_m, y_m))
        self.document.edit(_("Add place"), lambda project: project_edits.add_locations(project, [location]))
        self.document.show_field(Selection("location", location.id), HEIGHT.key)
