"""The site's parts as a tree."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from nisv_desktop.model.edits.surroundings_edits import areas
from nisv_desktop.model.kinds.registry import kind_name
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.kind_views import TreeNode
from nisv_desktop.ui.kinds.registry import ui_of
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.place_marks import marked_title
from nisv_desktop.ui.toolkit.selection import PROJECT, Selection
from nisv_desktop.ui.toolkit.widgets import WhileVisible, configured
from nisv_desktop.ui.views.surroundings.entries import area_title

_EVERY_ITEM = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
_MOST_AREAS = 100
_MOST_FOUND = 12
_SELECTION = Qt.ItemDataRole.UserRole


class SiteTree(QTreeWidget):
    """The tree of installations, masts, places, areas and patterns, which follows and sets the selection."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        configured(self, headerHidden=True, indentation=14, rootIsDecorated=False)
        self.setAccessibleName(_("Site"))
        self._document = document
        self._nodes: tuple[TreeNode, ...] = ()
        self.itemSelectionChanged.connect(self._picked)
        self.itemClicked.connect(self._picked)
        WhileVisible(self, self._refresh, document.settled, document.selection_changed)

    def _picked(self) -> None:
        for item in self.selectedItems():
            self._document.select(item.data(0, _SELECTION))

    def _refresh(self) -> None:
        document = self._document
        nodes, selection = tuple(_nodes(document.project, document.assessment.found)), document.selection
        with QSignalBlocker(self):
            if nodes != self._nodes:
                self._nodes = nodes
                self.clear()
                self.addTopLevelItems([_item(node) for node in nodes])
                self.expandAll()
            items = {item.data(0, _SELECTION): item for item in self.findItems("", _EVERY_ITEM)}
            item = items.get(selection) or items.get(Selection(selection.kind))
            if item is None:
                self.clearSelection()
            elif not item.isSelected():
                self.setCurrentItem(item)


def _nodes(project: Project, found: Sequence[Location]) -> Iterator[TreeNode]:
    yield TreeNode(project.site.name or _("Site"), PROJECT)
    for installation in project.installations:
        text = f"{installation.id}  {installation.name or kind_name(installation.kind)}"
        children = ui_of(installation.kind).tree_nodes(installation)
        yield TreeNode(text, Selection("installation", installation.id), children)
    places = tuple(
        TreeNode(marked_title(place, True), Selection("location", place.id)) for place in found[:_MOST_FOUND]
    )
    count = len(project.locations) + len(found)
    yield TreeNode(_("Locations ({count})").format(count=count), Selection("location"), places)
    yield TreeNode(_("Buildings ({count})").format(count=len(project.buildings)), Selection("building"))
    for kind, title in (("plot", _("Plots and playgrounds ({count})")), ("barrier", _("Barriers ({count})"))):
        if listed := areas(project, kind):
            children = tuple(TreeNode(area_title(area), Selection(kind, area.id)) for area in listed[:_MOST_AREAS])
            yield TreeNode(title.format(count=len(listed)), Selection(kind, listed[0].id), children)
    yield TreeNode(_("Patterns ({count})").format(count=len(project.patterns)), Selection("pattern"))


def _item(node: TreeNode) -> QTreeWidgetItem:
    item = QTreeWidgetItem([node.text])
    item.setData(0, _SELECTION, node.selection)
    item.addChildren([_item(child) for child in node.children])
    return item
