"""The layers, drawing tools and context menu for buildings and plots."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from nisv_desktop.model.edits.surroundings_edits import rings
from nisv_desktop.model.surroundings import Outline
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Context, Feature, Listed, Submenu, has_project
from nisv_desktop.ui.toolkit.plan.layer import Point
from nisv_desktop.ui.toolkit.plan.shapes import Shape, snap_to
from nisv_desktop.ui.toolkit.widgets import action
from nisv_desktop.ui.views.pin_dialog import found_proposal, pin
from nisv_desktop.ui.views.surroundings import layers, operations
from nisv_desktop.ui.views.surroundings.search_layers import ReachLayer, WorstPointLayer

_MESSAGE_MS = 8000


def _install(context: Context) -> None:
    document, plan = context.document, context.workspace.plan
    for area_layer in (layers.ParcelsLayer, layers.PlotsLayer, layers.BuildingsLayer, layers.BarriersLayer):
        plan.view.add_layer(area_layer(document, plan.view))
    for layer in (layers.OriginLayer, layers.NeighboursLayer, ReachLayer, WorstPointLayer):
        plan.view.add_layer(layer(document))
    plan.view.deletion_requested.connect(partial(operations.delete_selected, document))
    plan.view.menu_requested.connect(partial(_show_menu, context))
    for table in (context.workspace.locations, context.workspace.buildings):
        table.pinned.connect(partial(_tell_pinned, context))
    plan.draw_menu.addActions(context.shared(_tools))
    plan.draw_menu.triggered.connect(lambda _action: context.workspace.focus_plan())


def _tools(context: Context) -> list[QAction]:
    plan, document = context.workspace.plan, context.document
    corners = _("Click the corners. Enter or a double click ends, Backspace takes one back, Escape cancels.")
    outlines = (
        (_("Building"), "building", operations.add_building),
        (_("Vacant plot"), "plot", operations.add_plot),
        (_("Playground"), "playground", operations.add_playground),
        (_("Barrier"), "barrier", operations.add_barrier),
    )
    ridge = _("Click both ends of the ridge, over its building. Escape cancels.")
    outline_tools = (plan.sketch_tool(text, icon, corners, partial(add, document)) for text, icon, add in outlines)
    add_ridge = partial(operations.add_ridge, document)
    return [*outline_tools, plan.sketch_tool(_("Ridge of a roof"), "ridge", ridge, add_ridge, is_line=True)]


def _tell_pinned(context: Context, count: int) -> None:
    text = _("Places added or moved: {count}").format(count=count) if count else _("No place was added or moved.")
    context.show_status(text, _MESSAGE_MS)
    if count:
        context.workspace.show_page(context.workspace.locations)


def _show_menu(context: Context, x_m: float, y_m: float, on_screen: QPoint) -> None:
    document = context.document
    menu = QMenu(context.window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if document.selection.kind == "location" and document.found(document.selection.id):
        ids, window = [document.selection.id], context.window
        menu.addAction(action(menu, _("Pin"), lambda: pin(window, document, found_proposal(document, ids))))
        menu.addSeparator()
    if (area := operations.selected_area(document)) is not None:
        commands: dict[str, Callable[[], None]] = {_("Make it a vacant plot"): partial(operations.make_plot, document)}
        if document.selection.kind != "parcel":
            commands = _corner_commands(context, area, (x_m, y_m))
        commands[_("Delete outline")] = partial(operations.delete_selected, document)
        for text, edit in commands.items():
            menu.addAction(action(menu, text, partial(context.run, partial(_edit, edit))))
        menu.addSeparator()
    menu.addActions(context.workspace.plan.view.picture_actions)
    menu.popup(on_screen)


def _edit(edit: Callable[[], None], _context: Context) -> None:
    edit()


def _corner_commands(context: Context, area: Outline, point_m: Point) -> dict[str, Callable[[], None]]:
    snap = snap_to([Shape(area)], point_m, 1.5 * context.workspace.plan.view.reach_m)
    if snap is None:
        return {}
    ring, index = [(ring, index) for ring, points in enumerate(rings(area)) for index in range(len(points))][snap.edge]
    step = _("Delete corner") if snap.to_corner else _("Insert corner")
    start, corners = (index, []) if snap.to_corner else (index + 1, [snap.point_m])
    return {step: partial(operations.change_corners, context.document, step, ring, start, index + 1, corners)}


FEATURE = Feature(
    [
        Submenu(N_("Draw"), [Listed(lambda context: context.shared(_tools))], "surroundings", exclusive=True),
        Listed(
            lambda context: [context.workspace.locations.pin, context.workspace.locations.pin_all],
            "surroundings",
            enabled=has_project,
        ),
    ],
    install=_install,
)
