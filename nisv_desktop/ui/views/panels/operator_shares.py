"""The operators' shares at a place, which are also the legend of their colours."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from nisv_desktop.assessment.core.results import PlaceResult
from nisv_desktop.report.core.operators import operator_colours
from nisv_desktop.report.text.operator_text import share_texts
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.widgets import tooltip


class OperatorShares(QLabel):
    """A line with each operator's colour and share. It is hidden unless the installation has several operators."""

    def __init__(self, document: Document, *, with_field: bool = False) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self._document, self._with_field = document, with_field
        self.setToolTip(tooltip(_("Fields add in squares, so each operator's share is that of the squared field.")))
        self.hide()

    def show_place(self, place: PlaceResult | None) -> None:
        """Shows the shares at a place of the current installation, or nothing for None."""
        project, result = self._document.project, self._document.result
        texts = share_texts(project, result, place, with_field=self._with_field) if result and place else {}
        if place and texts:
            colours = operator_colours(project)
            lead = _("Shares of E² at {place}:").format(place=place_name(place.location))
            items = (
                f'<font color="{colours[name]}">■</font>&nbsp;{escape(text).replace(" ", "&nbsp;")}'
                for name, text in texts.items()
            )
            self.setText("&nbsp; ".join((escape(lead), *items)))
        self.setVisible(bool(texts))
