"""The command that opens the plan composer, from the menu, the plan and the preview."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from nisv_desktop.support.translation import N_
from nisv_desktop.ui.features.command import Command, Context, Feature


def _compose(context: Context) -> None:
    from nisv_desktop.ui.features.plan_composer.dialog import ComposerDialog

    context.open_dialog(ComposerDialog)


def _has_installation(context: Context) -> bool:
    return bool(context.document.project.installations)


def _add_buttons(context: Context) -> None:
    compose, plan_bar = context.action(COMPOSE), context.workspace.plan.bar
    for bar in (plan_bar, context.workspace.preview.bar):
        bar.addAction(compose)
    # The plan's bar has no room for another text on a laptop.
    if isinstance(button := plan_bar.widgetForAction(compose), QToolButton):
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)


COMPOSE = Command(
    N_("Compose site plan…"),
    _compose,
    "export",
    icon="page",
    tip=N_("Compose the printed site plan: paper, scale, layers and labels"),
    button_text=N_("Site plan"),
    enabled=_has_installation,
    help_page="site-plan.md",
)
FEATURE = Feature([COMPOSE], install=_add_buttons)
