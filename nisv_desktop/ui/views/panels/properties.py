"""The properties of whatever is selected."""

from PySide6.QtWidgets import QScrollArea, QSizePolicy, QStackedWidget, QWidget

from nisv_desktop.model.project import Project
from nisv_desktop.ui.kinds.registry import ui_of
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.form import reveal, scrolling
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, label
from nisv_desktop.ui.views.general_pages import LocationPage, PatternPage, ProjectPage
from nisv_desktop.ui.views.surroundings.pages import AREA_PAGES

_PAGES: dict[str, type[PropertyPage]] = {"location": LocationPage, "pattern": PatternPage, **AREA_PAGES}


class Properties(QWidget):
    """The panel that shows the property page of the selected object, or else that of the project."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._title = label(bold=True)
        self._title.setContentsMargins(6, 4, 6, 0)
        self._title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._stack = QStackedWidget()
        self._pages: dict[type[PropertyPage], PropertyPage] = {}
        self._areas: dict[PropertyPage, QScrollArea] = {}
        self._shown: tuple[Project, PropertyPage, str, object] | None = None
        self.page = self._page(ProjectPage)
        self.setLayout(box("column", self._title, self._stack, spacing=0))
        WhileVisible(self, self._refresh, document.settled, document.selection_changed)

    def show_field(self, key: str) -> None:
        """Brings the editor of an entry into view, if the current page has one."""
        if key in self.page.form.editors:
            reveal(self._areas[self.page], self.page.form.editors[key])

    def _refresh(self) -> None:
        selection, project = self._document.selection, self._document.project
        pages = _PAGES
        if installation := self._document.selected_installation:
            views = ui_of(installation.kind)
            pages = {"installation": views.page, **views.part_pages}
        page = self._page(pages.get(selection.kind, ProjectPage))
        if (page, selection.id) != (self.page, self.page.id):
            # What is still being typed belongs to the object that was shown.
            self.page.form.commit()
        page.id = selection.id
        if page.record(self._document.project) is None:
            page = self._page(ProjectPage)
        self.page, record = page, page.record(self._document.project)
        self._title.setText(page.title(record))
        if self._shown is not None and self._shown[0] is project and self._shown[1:] == (page, page.id, record):
            # Only a search has ended, which must not disturb what is being typed.
            page.note.setText(summary := page.summary(record))
            page.note.setVisible(bool(summary))
        else:
            page.refresh(record)
        self._shown = project, page, page.id, record
        self._stack.setCurrentWidget(self._areas[page])

    def _page(self, type_: type[PropertyPage]) -> PropertyPage:
        """Returns the page of a type. It is built on first use, which keeps the start quick."""
        if type_ not in self._pages:
            page = self._pages[type_] = type_(self._document)
            self._areas[page] = scrolling(page)
            self._stack.addWidget(self._areas[page])
        return self._pages[type_]
