"""The picture under the plan."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QMessageBox

from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.background_plan.layer import PictureLayer
from nisv_desktop.ui.toolkit.drops import DropTarget, deliver
from nisv_desktop.ui.toolkit.file_dialogs import choose_file
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.widgets import action, ask, complain

if TYPE_CHECKING:
    from nisv_desktop.files.plans.georeference import Georeference
    from nisv_desktop.files.plans.picture import PlanPicture
    from nisv_desktop.ui.shell.main_window import MainWindow

_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff")


def install(window: "MainWindow") -> None:
    BackgroundPlanCommands(window)


class BackgroundPlanCommands(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.job = LatestJob(self)
        self.job.done.connect(lambda loaded: self._place(*loaded))
        self.job.refused.connect(partial(complain, window))
        self._document.replaced.connect(self.job.drop)
        window.workspace.plan.view.add_layer(PictureLayer(self._document))
        self._target = DropTarget(lambda path: path.suffix.lower() in _SUFFIXES, self._dropped)
        window.drop_targets.append(self._target)

        menu = QMenu(_("Background plan"), window)
        existing = [action(self, _("Place again…"), self.place_again), action(self, _("Remove"), self.remove)]
        menu.addActions(existing)

        def offer() -> None:
            for each in existing:
                each.setEnabled(self._document.project.background is not None)

        menu.aboutToShow.connect(offer)
        window.menus.add("surroundings", menu)
        window.menus.add("geodata", action(self, _("Import background plan…"), self._choose), needs_project=False)

    def load(self, path: Path) -> None:
        from nisv_desktop.ui.features.background_plan.loading import load_picture

        self._window.ensure_project()
        self._window.statusBar().showMessage(_("Reading {name}…").format(name=path.name), 3000)
        self.job.start(lambda: (load_picture(path), None))

    def place_again(self) -> None:
        from nisv_desktop.files.plans.picture import embedded_picture

        if background := self._document.project.background:
            self.job.start(partial(embedded_picture, background))

    def remove(self) -> None:
        self._document.edit(_("Remove background plan"), lambda project: project.replace(background=None))

    def _choose(self) -> None:
        kinds = _("Plans ({patterns});;All files (*)").format(patterns=" ".join(f"*{each}" for each in _SUFFIXES))
        if path := choose_file(self._window, _("Import background plan"), kinds, "plans"):
            self.load(path)

    def _dropped(self, paths: Sequence[Path]) -> None:
        """Several PDFs are enclosures; a single one could be either."""
        others = [target for target in self._window.drop_targets if target is not self._target]
        pictures = [path for path in paths if path.suffix.lower() != ".pdf"]
        if len(paths) == 1 and not pictures:
            buttons = QMessageBox.StandardButton
            question = _("Lay “{name}” under the site plan? With No, it is enclosed with the sheet.")
            answer = ask(self._window, question.format(name=paths[0].name), buttons.Yes | buttons.No | buttons.Cancel)
            if answer == buttons.Cancel:
                return
            pictures = list(paths) if answer == buttons.Yes else []
        if len(pictures) > 1:
            complain(self._window, _("A project has one background plan. Drop one picture at a time."))
            return
        deliver(self._window, [path for path in paths if path not in pictures], others)
        if pictures:
            self.load(pictures[0])

    def _place(self, picture: "PlanPicture", present: "Georeference | None") -> None:
        from nisv_desktop.ui.features.background_plan.dialog import PlacementDialog

        dialog = PlacementDialog(self._window, self._document.project, picture, present)

        def placed(project: Project) -> Project:
            origin = dict(zip(("east_m", "north_m"), dialog.origin or (), strict=False))
            return project.replace(background=dialog.background, site=project.site.replace(**origin))

        try:
            if dialog.exec():
                self._document.edit(_("Place background plan"), placed)
                self._window.workspace.show_page(self._window.workspace.plan)
        except InputError as error:
            complain(self._window, error)
        dialog.deleteLater()
