"""Drawing and editing buildings and plots, and the search among them."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from nisv_desktop.model.edits.surroundings_edits import rings
from nisv_desktop.model.surroundings import Outline
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.plan.layer import Point
from nisv_desktop.ui.toolkit.plan.shapes import Shape, snap_to
from nisv_desktop.ui.toolkit.widgets import action, complain
from nisv_desktop.ui.views.surroundings import layers, operations
from nisv_desktop.ui.views.surroundings.search_layers import ReachLayer, WorstPointsLayer

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow

_MESSAGE_MS = 8000


def install(window: "MainWindow") -> None:
    document, plan, table = window.document, window.workspace.plan, window.workspace.buildings
    for area_layer in (layers.ParcelsLayer, layers.PlotsLayer, layers.BuildingsLayer, layers.BarriersLayer):
        plan.view.add_layer(area_layer(document, plan.view))
    for layer in (layers.OriginLayer, layers.NeighboursLayer, ReachLayer, WorstPointsLayer):
        plan.view.add_layer(layer(document))
    plan.view.deletion_requested.connect(partial(operations.delete_selected, document))
    plan.view.menu_requested.connect(partial(_show_menu, window))
    table.adopted.connect(partial(_tell_adopted, window))

    drawing = QMenu(_("Draw"), window)
    for menu in (plan.draw_menu, drawing):
        menu.triggered.connect(lambda _action: window.workspace.focus_plan())
    plan.draw_menu.addActions(tools := _tools(window))
    drawing.addActions(tools)
    window.menus.add("surroundings", drawing, table.adopt)


def _tools(window: "MainWindow") -> list[QAction]:
    plan, document = window.workspace.plan, window.document
    corners = _("Click the corners. Enter or a double click ends, Backspace takes one back, Escape cancels.")
    outlines = (
        (_("Building"), "building", operations.add_building),
        (_("Vacant plot"), "plot", operations.add_plot),
        (_("Playground"), "playground", operations.add_playground),
        (_("Barrier"), "barrier", operations.add_barrier),
    )
    ridge = _("Click both ends of the ridge, over its building. Escape cancels.")
    return [
        *(plan.sketch_tool(text, icon, corners, partial(add, document)) for text, icon, add in outlines),
        plan.sketch_tool(_("Ridge of a roof"), "ridge", ridge, partial(operations.add_ridge, document), is_line=True),
    ]


def _tell_adopted(window: "MainWindow", count: int) -> None:
    text = _("Places added or moved: {count}").format(count=count) if count else _("No place was added or moved.")
    window.statusBar().showMessage(text, _MESSAGE_MS)
    if count:
        window.workspace.show_page(window.workspace.locations)


def _show_menu(window: "MainWindow", x_m: float, y_m: float, on_screen: QPoint) -> None:
    document = window.document
    menu = QMenu(window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if (area := operations.selected_area(document)) is not None:
        commands: dict[str, Callable[[], None]] = {_("Make it a vacant plot"): partial(operations.make_plot, document)}
        if document.selection.kind != "parcel":
            commands = _corner_commands(window, area, (x_m, y_m))
        commands[_("Delete outline")] = partial(operations.delete_selected, document)
        menu.addActions([action(menu, text, partial(_run, window, command)) for text, command in commands.items()])
        menu.addSeparator()
    menu.addActions(window.workspace.plan.view.picture_actions)
    menu.popup(on_screen)


def _corner_commands(window: "MainWindow", area: Outline, point_m: Point) -> dict[str, Callable[[], None]]:
    snap = snap_to([Shape(area)], point_m, 1.5 * window.workspace.plan.view.reach_m)
    if snap is None:
        return {}
    ring, index = [(ring, index) for ring, each in enumerate(rings(area)) for index in range(len(each))][snap.edge]
    step = _("Delete corner") if snap.to_corner else _("Insert corner")
    start, corners = (index, []) if snap.to_corner else (index + 1, [snap.point_m])
    return {step: partial(operations.change_corners, window.document, step, ring, start, index + 1, corners)}


def _run(window: "MainWindow", command: Callable[[], None]) -> None:
    try:
        command()
    except InputError as error:
        complain(window, error)
