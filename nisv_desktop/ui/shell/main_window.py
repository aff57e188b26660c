"""The main window: the start page until a project is open, then the workspace."""

from functools import partial

import numpy as np
from PySide6.QtCore import QByteArray, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from nisv_desktop.files.project_file import SUFFIX
from nisv_desktop.model.edits import project_edits
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.background_plan import commands as background_plan
from nisv_desktop.ui.features.checking import commands as checking
from nisv_desktop.ui.features.export.dialog import ExportDialog
from nisv_desktop.ui.features.exposure import commands as exposure
from nisv_desktop.ui.features.geodata import commands as geodata
from nisv_desktop.ui.features.manual import commands as manual
from nisv_desktop.ui.features.maps import commands as maps
from nisv_desktop.ui.features.office import commands as office
from nisv_desktop.ui.features.optimiser import commands as optimiser
from nisv_desktop.ui.features.patterns import commands as patterns
from nisv_desktop.ui.features.recovery import commands as recovery
from nisv_desktop.ui.features.site_data import commands as site_data
from nisv_desktop.ui.features.surroundings import commands as surroundings
from nisv_desktop.ui.features.table_import import commands as table_import
from nisv_desktop.ui.features.teaching import commands as teaching
from nisv_desktop.ui.features.variants import commands as variants
from nisv_desktop.ui.kinds.registry import ui_of
from nisv_desktop.ui.shell.menus import Menus
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.drops import DropTarget, deliver, local_files
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.project_files import ProjectFiles
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.settings import settings
from nisv_desktop.ui.toolkit.theme import icon
from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME, label
from nisv_desktop.ui.views.panels.start_page import StartPage
from nisv_desktop.ui.views.workspace import Workspace

_MESSAGE_MS = 5000
_USUAL_SIZE = QSize(1500, 900)


class MainWindow(QMainWindow):
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle(f"{APPLICATION_NAME}[*]")
        self.setWindowIcon(icon("app"))
        self.document = Document(self)
        self.files = ProjectFiles(self, self.document)
        self.start_page, self.workspace = StartPage(self.files, self.add_installation), Workspace(self.document)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start_page)
        self._stack.addWidget(self.workspace)
        self.setCentralWidget(self._stack)
        self.menus = Menus(self)
        self.drop_targets = [
            DropTarget(lambda path: path.suffix.lower() == SUFFIX, lambda paths: self.files.open(paths[0]))
        ]
        """In the order in which they are asked, and served."""
        for commands in (
            patterns,
            geodata,
            background_plan,
            office,
            table_import,
            site_data,
            surroundings,
            maps,
            exposure,
            variants,
            checking,
            optimiser,
            teaching,
            recovery,
            manual,
        ):
            commands.install(self)
        self.menus.complete()
        self.setAcceptDrops(True)
        self.rules = label(muted=True)
        self.statusBar().addPermanentWidget(self.rules)

        self.document.replaced.connect(lambda: self._stack.setCurrentWidget(self.workspace))
        self.document.settled.connect(self._refresh)
        self.document.undo_stack.cleanChanged.connect(self._show_modified)
        self.files.saved.connect(self._saved)
        self.workspace.plan.view.pointed_at.connect(self._show_position)
        geometry = settings().value("layout/window")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(self.screen().availableSize().boundedTo(_USUAL_SIZE))
            if self.size() != _USUAL_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def ensure_project(self) -> None:
        """For commands that work from the start page too: they then work on a new site."""
        if self._stack.currentWidget() is self.start_page:
            self.files.new()

    def add_installation(self, kind: str) -> None:
        self.ensure_project()
        self.document.edit(_("Add installation"), ui_of(kind).add or partial(project_edits.add_installation, kind=kind))
        self.document.show_field(Selection("installation", self.document.project.installations[-1].id), "name")
        self.workspace.plan.view.fit()

    def export(self) -> None:
        commit_typing(self)
        dialog = ExportDialog(self, self.document)
        dialog.exec()
        dialog.deleteLater()

    def _refresh(self) -> None:
        project = self.document.project
        self.setWindowTitle(f"{self.files.name}[*] – {APPLICATION_NAME}")
        text = _("Ordinance {edition}, forecast rules {rules}")
        self.rules.setText(text.format(edition=project.ordinance, rules=project.forecast))

    def _show_modified(self, clean: bool) -> None:
        self.setWindowModified(not clean)

    def _saved(self) -> None:
        self._refresh()
        self.statusBar().showMessage(_("Saved {path}").format(path=self.document.path), _MESSAGE_MS)

    def _show_position(self, x_m: float, y_m: float) -> None:
        site, result, profile = (
            self.document.project.site,
            self.document.result,
            self.workspace.results.distance.profile,
        )
        parts = [f"x {x_m:.1f} m, y {y_m:.1f} m"]
        if site.east_m is not None and site.north_m is not None:
            parts.insert(0, f"LV95 {site.east_m + x_m:,.1f} / {site.north_m + y_m:,.1f}".replace(",", "'"))
        if result is not None and profile is not None:
            field = result.total_field_at(np.array([[x_m, y_m, profile.height_m]]))[0]
            text = _("{field:.2f} {unit} in the open at z {height:.1f} m")
            parts.append(text.format(field=field, unit=result.unit, height=profile.height_m))
        self.statusBar().showMessage("     ".join(parts), _MESSAGE_MS)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if local_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = local_files(event.mimeData())
        event.acceptProposedAction()
        # Later, or the program that the files come from would hang while a dialog is open here.
        QTimer.singleShot(0, self, lambda: deliver(self, paths, self.drop_targets))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_close():
            event.ignore()
            return
        settings().setValue("layout/window", self.saveGeometry())
        self.workspace.remember_layout()
        self.document.stop_search()
        for job in self.findChildren(LatestJob):
            job.close()
        self.closed.emit()
        event.accept()
