"""The tab that shows the railway with and without return conductors."""

from PySide6.QtWidgets import QPushButton, QWidget

from nisv_desktop.model.edits.railway_edits import with_railway
from nisv_desktop.report.kinds.railway.returns import comparison, notes
from nisv_desktop.studies.return_study import ReturnStudy, return_study
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.blocks_view import BlocksView
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, label


class ReturnsTab(QWidget):
    """A comparison of the railway with and without return conductors, and a button that fits proposed ones."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.view = BlocksView(_("With and without return conductors"))
        self.view.document().setDocumentMargin(0)
        self.note = label(wrap=True, muted=True)
        self.fit = QPushButton(_("Fit the proposed ones"))
        beside = box(
            "column", label(_("With and without return conductors"), bold=True, wrap=True), self.note, None, self.fit
        )
        self.setLayout(layout := box("row", self.view, beside, margin=4, spacing=10))
        layout.setStretch(0, 2)
        layout.setStretch(1, 1)
        self.fit.clicked.connect(self._fit)
        WhileVisible(self, self._refresh, document.settled)

    def _study(self) -> ReturnStudy | None:
        result = self._document.result
        return return_study(result, self._document.project) if result else None

    def _refresh(self) -> None:
        study = self._study()
        self.view.show_blocks([comparison(study)] if study else [])
        self.note.setText(notes(study) if study else _("This needs a route, and a track with alternating current."))
        self.fit.setVisible(study is not None and study.is_proposal)

    def _fit(self) -> None:
        if study := self._study():
            self._document.edit(_("Fit return conductors"), lambda project: with_railway(project, study.fitted.railway))
