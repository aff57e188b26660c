"""Shows, chooses and removes the logo of a document's project."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QWidget

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialog_parts import button
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.file_dialogs import choose_file
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, complain, configured, label

_PREVIEW = QSize(160, 44)


class LogoPicker(QWidget):
    """A preview of the sheet's logo, with buttons to choose and to remove it."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: bytes | None = None
        self.preview = configured(label(wrap=True, muted=True), accessibleName=_("Logo"))
        self.preview.setMinimumHeight(_PREVIEW.height())
        self.choose = configured(button(_("Choose…"), self._choose), accessibleName=_("Choose a logo"))
        self.remove = configured(button(_("Remove"), lambda: self._set(b"")), accessibleName=_("Remove the logo"))
        row = box("row", self.preview, self.choose, self.remove)
        row.setStretch(0, 1)
        self.setLayout(row)
        WhileVisible(self, self._refresh, document.settled)

    def take(self, path: Path) -> None:
        """Makes the picture in a file the project's logo, or tells the user why it cannot be used."""
        from nisv_desktop.report.core.logo import read_logo

        try:
            content = read_bytes(path)
            read_logo(content)
        except InputError as error:
            complain(self, error.located(file=path))
        else:
            self._set(content)

    def _choose(self) -> None:
        if path := choose_file(self, _("Logo"), _("Pictures (*.png *.jpg *.jpeg)"), "logo"):
            self.take(path)

    def _set(self, logo: bytes) -> None:
        self._document.edit(_("Change logo"), lambda project: set_value(project, "sheet.logo", logo))

    def _refresh(self) -> None:
        logo = self._document.project.sheet.logo
        if logo != self._shown:
            self._shown = logo
            self.remove.setEnabled(bool(logo))
            if logo:
                self._show(logo)
            else:
                self.preview.setText(_("None. PNG or JPEG."))

    def _show(self, logo: bytes) -> None:
        from nisv_desktop.report.core.logo import read_logo

        picture, ratio = QPixmap(), self.devicePixelRatioF()
        try:
            picture.loadFromData(read_logo(logo).png)
        except InputError as error:
            self.preview.setText(_("Choose another: {cause}.").format(cause=error))
            return
        smooth = Qt.TransformationMode.SmoothTransformation
        picture = picture.scaled(_PREVIEW * ratio, Qt.AspectRatioMode.KeepAspectRatio, smooth)
        picture.setDevicePixelRatio(ratio)
        self.preview.setPixmap(picture)
