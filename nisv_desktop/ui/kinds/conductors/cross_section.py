"""The wires of a cross-section as a table and as a drawing, beside a menu of templates."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QPushButton, QWidget

from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.conductors.cross_section_view import CrossSectionView
from nisv_desktop.ui.kinds.conductors.parts import Template, template_menu
from nisv_desktop.ui.kinds.conductors.wire_rows import WireRows
from nisv_desktop.ui.toolkit.tables.view import Spreadsheet
from nisv_desktop.ui.toolkit.widgets import box


class CrossSectionPane(QWidget):
    """A Template button, the table of wires and their drawing, side by side."""

    def __init__(self, rows: WireRows, templates: Sequence[Template], *below_templates: QWidget) -> None:
        super().__init__()
        self.table = Spreadsheet(rows.editor.document, rows, _("Wires"))
        self.table.setFixedWidth(self.table.horizontalHeader().length() + 76)
        self.view = CrossSectionView(rows)
        self.templates = template_menu(rows.editor, templates)
        template = QPushButton(_("Template"))
        template.setMenu(self.templates)
        controls = QWidget()
        controls.setFixedWidth(165)
        controls.setLayout(box("column", template, *below_templates, None))
        self.setLayout(layout := box("row", controls, self.table, self.view, margin=4))
        layout.setStretch(2, 1)
        self.setFocusProxy(self.table)
        self.view.picked.connect(lambda row: self.table.go_to(row, None))
        self.table.selectionModel().currentChanged.connect(self._mark)

    def _mark(self, current: QModelIndex) -> None:
        self.view.current = current.row()
        self.view.overlay.update()
