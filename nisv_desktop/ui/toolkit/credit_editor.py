"""Editors for the publisher and date of geodata."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem

from nisv_desktop.model.credit import PUBLISHERS, STATION_LIST, Credit
from nisv_desktop.report.drawings.credits import date_text, publisher_text
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.widgets import configured, tooltip

_LONGEST = 200


class CreditFields(QObject):
    """A field for the publisher, which offers the known ones, and one for the date."""

    edited = Signal()

    def __init__(self, parent: QObject, credit: Credit) -> None:
        super().__init__(parent)
        self._credit = credit
        self.publisher = configured(QComboBox(), editable=True, accessibleName=_("Source"), minimumContentsLength=8)
        self.publisher.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.publisher.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.publisher.addItems([_(known) for known in PUBLISHERS])
        typed = QLineEdit(maxLength=_LONGEST, placeholderText=_("not stated"))
        self.publisher.setLineEdit(typed)
        self.publisher.setCurrentText(publisher_text(credit.publisher))
        typed.setCursorPosition(0)
        self.date = QLineEdit(date_text(credit.date), maxLength=_LONGEST, placeholderText=_("not stated"))
        self.date.setAccessibleName(_("As of"))
        for signal in (self.publisher.currentTextChanged, self.date.textChanged):
            signal.connect(lambda _text: self.edited.emit())

    @property
    def entered(self) -> Credit:
        """Returns the credit in the fields. A known publisher is kept in English, to be printed in any language."""
        publisher, date = self.publisher.currentText().strip(), self.date.text().strip()
        known = {_(name): name for name in PUBLISHERS}
        is_untouched = date == date_text(self._credit.date)
        return Credit(publisher=known.get(publisher, publisher), date=self._credit.date if is_untouched else date)


class CreditList(QTreeWidget):
    """A row for each geodata file, with the publisher and date that the site plan prints for it."""

    def __init__(self) -> None:
        super().__init__()
        configured(self, rootIsDecorated=False, accessibleName=_("Sources"))
        self.setHeaderLabels([_("File"), _("Source"), _("As of")])
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.header().setStretchLastSection(False)
        self.setColumnWidth(2, 130)
        for column in (0, 1):
            self.header().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.fields: dict[str, CreditFields] = {}
        self.changes: dict[str, Credit] = {}
        """What the user has entered, by file."""

    def show_credits(self, credits: Mapping[str, Credit]) -> None:
        """Replaces the rows by these files and their credits."""
        self.clear()
        for fields in self.fields.values():
            fields.deleteLater()
        self.fields = {file: CreditFields(self, credit) for file, credit in credits.items()}
        for file, fields in self.fields.items():
            item = QTreeWidgetItem(self, [_("OFCOM's site list") if file == STATION_LIST else file])
            item.setToolTip(0, tooltip(item.text(0)))
            self.setItemWidget(item, 1, fields.publisher)
            self.setItemWidget(item, 2, fields.date)
            fields.edited.connect(partial(self._take, file))

    def _take(self, file: str) -> None:
        self.changes[file] = self.fields[file].entered
