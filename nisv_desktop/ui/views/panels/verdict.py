"""The verdict, which is always in sight."""

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from nisv_desktop.assessment.core.findings import Severity
from nisv_desktop.assessment.core.results import PlaceResult, PlaceStatus, Verdict
from nisv_desktop.assessment.core.search_results import AreaResult, WorstPoint
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.text.results_text import place_figure, place_title
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours, faded, icon
from nisv_desktop.ui.toolkit.widgets import tooltip

_ICONS = {Verdict.COMPLIES: ("check", "good"), Verdict.EXCEEDS: ("error", "bad")}
_MARGIN = 8


class VerdictPanel(QWidget):
    """The banner with the verdict and with the place or the finding behind it.

    It is painted rather than laid out from labels, so that a new text never resizes the window's panels.
    """

    findings_requested = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(accessibleName=_("Verdict"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._document = document
        self._icons = {verdict: icon(*_ICONS.get(verdict, ("warning", "caution"))) for verdict in Verdict}
        self._pending_icon = icon("pending", "muted")
        self._place: PlaceResult | None = None
        self._area: AreaResult | None = None
        self.pending = False
        """Whether the search runs, and no listed place decides the verdict already."""
        self.verdict, self.figure, self.detail = Verdict.INCOMPLETE, "", ""
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        assessment = self._document.assessment
        self.verdict, self.figure, self.detail, self._place = assessment.verdict, "", "", None
        self._area, deciding = None, assessment.deciding
        self.pending = assessment.pending and self._document.is_searching and self.verdict is Verdict.INCOMPLETE
        if deciding:
            self._place, result = deciding.place, deciding.result
            self.figure, self.detail = place_figure(self._place, result.unit), place_title(self._place.location)
            if len(assessment.installations) > 1:
                self.detail = f"{result.installation.id}: {self.detail}"
            if deciding.place.status is PlaceStatus.TOLERATED and assessment.compliant:
                self.detail = _("{place}: no increase").format(place=self.detail)
        errors = [finding for finding in assessment.findings if finding.severity is Severity.ERROR]
        if assessment.pending:
            state = _("Searching the surroundings…") if self._document.is_searching else _("The search has failed.")
            self.detail = "\n".join(filter(None, (self.detail, state)))
        elif errors and (deciding is None or deciding.place.status.complies or deciding.share <= 1):
            # What an installation lacks comes before the places that it lacks.
            cause = min(errors, key=lambda error: (not error.type.breaks_limit, error.subject.kind != "installation"))
            self.detail, self._place, self._area = cause.message, None, None
            if cause.type.breaks_limit or "field" in cause.parameters:
                self.figure = ""  # The finding has the figure that decides, such as a measured one.
        elif warnings := sum(
            finding.severity is Severity.WARNING and not finding.reason for finding in assessment.findings
        ):
            self.detail += "\n" + _("Open warnings: {count}").format(count=warnings)
        text = "\n".join(filter(None, (self.headline, self.figure, self.detail)))
        self.setAccessibleDescription(text)
        self.setToolTip(tooltip(text))
        self.update()

    @property
    def headline(self) -> str:
        """Returns the verdict's label, or "Pending" while it waits for the search."""
        return _("Pending") if self.pending else self.verdict.label

    def _large_font(self) -> QFont:
        font = QFont(self.font())
        font.setBold(True)
        font.setPointSizeF(font.pointSizeF() * 1.3)
        return font

    def sizeHint(self) -> QSize:
        return QSize(360, QFontMetrics(self._large_font()).height() + 2 * self.fontMetrics().height() + 2 * _MARGIN)

    def paintEvent(self, event: QPaintEvent) -> None:
        scheme, align = colours(), Qt.AlignmentFlag
        colour, large = scheme.muted if self.pending else scheme.of_verdict(self.verdict), self._large_font()
        height = QFontMetrics(large).height()
        text = self.rect().adjusted(2 * _MARGIN + height + 4, _MARGIN - 2, -_MARGIN, -2)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(scheme.paper))
            painter.fillRect(self.rect(), faded(colour, 0.13))
            painter.fillRect(0, 0, 4, self.height(), QColor(colour))
            symbol = self._pending_icon if self.pending else self._icons[self.verdict]
            symbol.paint(painter, QRect(_MARGIN + 4, text.top(), height, height))
            painter.setPen(QColor(scheme.ink))
            headline, detail = QRect(text.left(), text.top(), text.width(), height), self.detail
            room = text.width() - QFontMetrics(large).horizontalAdvance(self.headline) - _MARGIN
            if self.fontMetrics().horizontalAdvance(self.figure) <= room:
                painter.drawText(headline, align.AlignRight | align.AlignVCenter, self.figure)
            else:
                detail = f"{self.figure} · {detail}"
            lines = two_lines(detail, self.fontMetrics(), text.width())
            painter.drawText(text.adjusted(0, height + 2, 0, 0), align.AlignTop, "\n".join(lines))
            painter.setFont(large)
            painter.setPen(QColor(colour))
            painter.drawText(headline, align.AlignVCenter, self.headline)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._area is not None:
            self._document.show_field(Selection(self._area.kind, self._area.id), "")
        elif self._place is None:
            self.findings_requested.emit()
        else:
            self._document.show_working(self._place.location.id)


def two_lines(text: str, metrics: QFontMetrics, width: int) -> list[str]:
    """Fits a text into two lines of `width` pixels.

    The last line of the text keeps a line of its own, and a single one wraps. What does not fit ends in an ellipsis.
    """
    first, _break, second = text.rpartition("\n")
    if not first:
        words = second.split()
        fitting = (n for n in range(len(words), 1, -1) if metrics.horizontalAdvance(" ".join(words[:n])) <= width)
        count = next(fitting, 1)
        first, second = " ".join(words[:count]), " ".join(words[count:])
    return [metrics.elidedText(" ".join(line.split()), Qt.TextElideMode.ElideRight, width) for line in (first, second)]


def _point_figure(point: WorstPoint, unit: str) -> str:
    if point.limit is None:
        return f"{point.field:.2f} {unit}"
    field, percent = shown(point.field, point.limit), shown(100 * point.field / point.limit, 100, 0)
    message = _("{field} of {limit:.1f} {unit} ({percent} %)")
    return message.format(field=field, limit=point.limit, unit=unit, percent=percent)
