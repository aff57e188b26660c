"""What the window shows before a project is open."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCommandLinkButton, QMenu, QPushButton, QWidget

from nisv_desktop.files.examples import examples
from nisv_desktop.model.kinds.registry import KINDS, kind_name
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.forms.form import scrolling
from nisv_desktop.ui.toolkit.project_files import ProjectFiles
from nisv_desktop.ui.toolkit.theme import icon
from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME, action, box, configured, label, literal

_RECENT_SHOWN = 5
_COLUMN_WIDTH = 320
_ROW_HEIGHT = 38
_WIDEST = 1380
_FOCUS = ":focus { background: palette(base); border: 1px solid palette(highlight); border-radius: 3px }"


class StartPage(QWidget):
    """The page that offers new projects, recent files, examples and lessons."""

    def __init__(self, files: ProjectFiles, start_with: Callable[[str], None]) -> None:
        super().__init__()
        self.new_button = _link(_("New mobile site"), _("Start with an empty plan."), "new", files.new)
        kinds = QMenu(self)
        kinds.addActions([action(kinds, kind_name(kind), partial(start_with, kind)) for kind in list(KINDS)[1:]])
        self.other_button = _link(
            _("Other installation…"),
            _("Power line, station, railway, broadcast, radar."),
            "add",
            lambda: kinds.popup(self.other_button.mapToGlobal(self.other_button.rect().bottomLeft())),
        )
        recent = [
            _link(path.name, self._shortened(str(path.parent)), "open", partial(files.open, path))
            for path in files.recent()[:_RECENT_SHOWN]
        ]
        start_heading = label(_("Start"), bold=True, scale=1.2)
        open_link = _link(_("Open…"), _("A project file (.nisv)."), "open", files.choose_and_open)
        recent_part = [label(_("Recent"), bold=True, scale=1.2), *recent] if recent else []
        start = box("column", start_heading, self.new_button, self.other_button, open_link, *recent_part, None)
        self._start, self._open_link = start, open_link
        samples = box("column", label(_("Examples"), bold=True, scale=1.2), spacing=6)
        titles = [
            _row(action(self, literal(example.title), partial(files.open_example, example), icon_name="open"))
            for example in examples()
        ]
        title_width = max(title.sizeHint().width() for title in titles)
        for example, title in zip(examples(), titles, strict=True):
            summary = label(example.summary, muted=True, wrap=True)
            title.setFixedWidth(title_width)
            row = box("row", title, summary, spacing=8)
            row.setStretch(1, 1)
            summary.setMinimumWidth(_COLUMN_WIDTH - 80)
            summary.setMaximumWidth(_COLUMN_WIDTH + 80)
            samples.addLayout(row)
        samples.addStretch()
        self._teaching = box("column", label(_("Lessons"), bold=True, scale=1.2), None, spacing=2)
        purpose = _("The site data sheet of Art. 11 NISV, from the first antenna to the signature.")
        heading = box("column", label(APPLICATION_NAME, bold=True, scale=2.2), label(purpose, muted=True, scale=1.1))
        columns = box("row", start, samples, self._teaching, spacing=24)
        columns.setStretchFactor(samples, 1)
        body = box("column", None, heading, columns, None, None, spacing=28)
        content = QWidget()
        page = configured(QWidget(), maximumWidth=_WIDEST)
        page.setLayout(body)
        content.setLayout(centred := box("row", None, page, None, margin=16))
        centred.setStretchFactor(page, 1)
        self.setLayout(box("column", scrolling(content)))

    def offer_start(self, title: str, description: str, command: QAction) -> None:
        """Adds a way to start a site, below the new mobile site."""
        link = _link(title, description, "import", command.trigger)
        self._start.insertWidget(self._start.indexOf(self.new_button) + 1, link)

    def offer_teaching(self, actions: list[QAction]) -> None:
        """Adds a button for each action to the Lessons column."""
        for command in actions:
            self._teaching.insertWidget(self._teaching.count() - 1, _row(command))

    def offer_filed_sheet(self, run: Callable[[], object]) -> None:
        """Adds the button that starts from a filed sheet, below Open."""
        link = _link(_("Open a filed sheet…"), _("Read its PDF, and recheck it."), "open", run)
        self._start.insertWidget(self._start.indexOf(self._open_link) + 1, link)

    def _shortened(self, text: str) -> str:
        return self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, _COLUMN_WIDTH - 70)


def _row(command: QAction) -> QPushButton:
    button = QPushButton(command.text(), flat=True)
    button.setStyleSheet("* { text-align: left; font-weight: bold; padding: 0 6px }" + _FOCUS)
    button.setIcon(command.icon())
    button.setMinimumHeight(_ROW_HEIGHT)
    button.clicked.connect(command.trigger)
    return button


def _link(title: str, description: str, icon_name: str, run: Callable[[], object]) -> QCommandLinkButton:
    button = QCommandLinkButton(literal(title), literal(description))
    button.setIcon(icon(icon_name, "accent"))
    button.setStyleSheet(_FOCUS)
    button.setIconSize(QSize(22, 22))
    button.setFixedWidth(_COLUMN_WIDTH)
    button.setFixedHeight(button.heightForWidth(_COLUMN_WIDTH))
    button.clicked.connect(lambda _checked=False: run())
    return button
