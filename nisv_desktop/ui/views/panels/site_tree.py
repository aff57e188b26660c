"""The site's parts as a tree."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from nisv_desktop.model.edits.antenna_edits import mast_key
from nisv_desktop.model.edits.surroundings_edits import areas
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.registry import kind_name
from nisv_desktop.model.project import Installation, Project
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.mobile.pages import mast_title
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import PROJECT, Selection
from nisv_desktop.ui.toolkit.widgets import WhileVisible, configured
from nisv_desktop.ui.views.surroundings.entries import area_title

_EVERY_ITEM = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
_MOST_AREAS = 100
_SELECTION = Qt.ItemDataRole.UserRole


@dataclass(frozen=True)
class _Node:
    text: str
    selection: Selection
    children: tuple["_Node", ...] = ()


class SiteTree(QTreeWidget):
    """The tree of installations, masts, places, areas and patterns, which follows and sets the selection."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        configured(self, headerHidden=True, indentation=14, rootIsDecorated=False)
        self.setAccessibleName(_("Site"))
        self._document = document
        self._nodes: tuple[_Node, ...] = ()
        self.itemSelectionChanged.connect(self._picked)
        self.itemClicked.connect(self._picked)
        WhileVisible(self, self._refresh, document.settled, document.selection_changed)

    def _picked(self) -> None:
        for item in self.selectedItems():
            self._document.select(item.data(0, _SELECTION))

    def _refresh(self) -> None:
        nodes, selection = tuple(_nodes(self._document.project)), self._document.selection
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


def _nodes(project: Project) -> Iterator[_Node]:
    yield _Node(project.site.name or _("Site"), PROJECT)
    for installation in project.installations:
        text = f"{installation.id}  {installation.name or kind_name(installation.kind)}"
        yield _Node(text, Selection("installation", installation.id), tuple(_groups(installation)))
    yield _Node(_("Locations ({count})").format(count=len(project.locations)), Selection("location"))
    yield _Node(_("Buildings ({count})").format(count=len(project.buildings)), Selection("building"))
    for kind, title in (("plot", _("Plots and playgrounds ({count})")), ("barrier", _("Barriers ({count})"))):
        if listed := areas(project, kind):
            children = (_Node(area_title(area), Selection(kind, area.id)) for area in listed[:_MOST_AREAS])
            yield _Node(title.format(count=len(listed)), Selection(kind, listed[0].id), tuple(children))
    yield _Node(_("Patterns ({count})").format(count=len(project.patterns)), Selection("pattern"))


def _groups(installation: Installation) -> Iterator[_Node]:
    if installation.kind != "mobile":
        yield from _masts(installation.antennas)
        return
    for label in dict.fromkeys(antenna.group for antenna in installation.antennas):
        children = _masts(antenna for antenna in installation.antennas if antenna.group == label)
        yield _Node(_("Group {id}").format(id=label), Selection("group", children[0].selection.id), children)


def _masts(antennas: Iterable[Antenna]) -> tuple[_Node, ...]:
    firsts: dict[object, Antenna] = {}
    for antenna in antennas:
        firsts.setdefault(mast_key(antenna), antenna)
    return tuple(_Node(mast_title(first), Selection("mast", first.id)) for first in firsts.values())


def _item(node: _Node) -> QTreeWidgetItem:
    item = QTreeWidgetItem([node.text])
    item.setData(0, _SELECTION, node.selection)
    item.addChildren([_item(child) for child in node.children])
    return item
