"""What changed since the last issued revision, as the sheet would print it."""

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.report.core.blocks import Heading, Table, Text, Title, Tone
from nisv_desktop.report.sheet.changes import changes_part
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialog_parts import Listing, closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.form import scrolling
from nisv_desktop.ui.toolkit.widgets import box, configured, label


class ChangesDialog(QDialog):
    """Lists the changes since the last issued revision, and offers to print them on the sheet."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        """Raises `InputError` if there is no revision to compare with."""
        part = changes_part(document.assessment)
        if part is None:
            raise InputError(_("No revision has been issued yet, so there is nothing to compare with."))
        super().__init__(parent)
        configured(self, windowTitle=_("Changes since the last revision"))
        self.resize(800, 600)
        self._document = document
        widgets: list[QWidget] = []
        heading = ""
        for block in part.blocks:
            match block:
                case Title():
                    widgets.append(label(block.subtitle, wrap=True))
                case Heading():
                    heading = block.text
                    widgets.append(label(heading, bold=True))
                case Text():
                    widgets.append(label(block.text, wrap=True, muted=block.tone is Tone.NOTE))
                case Table():
                    widgets.append(_listing(heading, block))
        content = QWidget()
        content.setLayout(box("column", *widgets, spacing=8))
        self.printed = QCheckBox(_("Print this list on the sheet"))
        self.printed.setChecked(document.project.sheet.print_changes)
        self.printed.toggled.connect(self._set_printed)
        ending = box("row", self.printed, closing_buttons(self))
        self.setLayout(box("column", scrolling(content), ending, margin=12, spacing=10))

    def _set_printed(self, on: bool) -> None:
        self._document.edit(_("Print changes"), lambda project: set_value(project, "sheet.print_changes", on))


def _listing(name: str, table: Table) -> Listing:
    listing = Listing(name, ())
    listing.setMinimumHeight(140)
    listing.show_table(table)
    return listing
