"""What the window has for each kind of installation. A kind's code is loaded when a project first holds one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from nisv_desktop.model.project import Project
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.plan.layer import Layer

if TYPE_CHECKING:
    from nisv_desktop.ui.views.plan.page import PlanPage

_PACKAGES = {
    "mobile": "mobile",
    "power_line": "power_line",
    "broadcast": "radio",
    "radar": "radar",
    "transformer_station": "station",
    "substation": "substation",
    "railway": "railway",
    "house_installation": "house",
}
"""Each of these packages has a module `kind` with a `KIND`."""


@dataclass(frozen=True)
class KindViews:
    """The pages, editor, plan layers and tools that the window has for one kind of installation."""

    page: type[PropertyPage]
    """The page of the installation's properties."""
    parts: type[PartsEditor] | None = None
    """The editor that is shown under the plan. With None it is the table of antennas."""
    layers: Sequence[type[Layer]] = ()
    """The plan's layers. Each is added once, and draws all installations that it knows."""
    plan_tools: Callable[["PlanPage"], Sequence[QAction]] | None = None
    """Makes the tools that take the place of the Mast tool, with the page's `point_tool` or `sketch_tool`."""
    add: Callable[[Project], Project] | None = None
    """Appends an installation with typical parts to the project. With None an empty one is added."""
    antenna_page: type[PropertyPage] | None = None
    """The properties of one of its antennas, if they are not those of a mobile one."""
    help_page: str = field(kw_only=True)
    """The page of the manual that F1 opens where no widget names one."""


def ui_of(kind: str) -> KindViews:
    """Returns the views for a kind of installation, importing its package on first use."""
    found: KindViews = import_module(f"nisv_desktop.ui.kinds.{_PACKAGES[kind]}.kind").KIND
    return found
