from collections import Counter
from string import ascii_lowercase

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu

from nisv_desktop.support.translation import LANGUAGE_NAMES
from nisv_desktop.ui.shell.languages import speaking
from nisv_desktop.ui.toolkit.mnemonics import distinct, mnemonic
from tests.ui.driving import CONTROL, Key, press


@pytest.fixture(params=LANGUAGE_NAMES)
def each_language(request, qapp):
    with speaking(request.param):
        yield


def repeated(keys):
    return [key for key, count in Counter(keys).items() if count > 1]


def menus_below(holder):
    for menu in filter(None, map(QMenu.menuInAction, holder.actions())):
        menu.aboutToShow.emit()
        yield menu
        yield from menus_below(menu)


def test_a_taken_letter_gives_way_to_the_start_of_a_word():
    assert distinct(["Save all", "&Save", "&Sort", "R&&D"]) == ["Save &all", "&Save", "S&ort", "&R&&D"]


def test_no_menu_repeats_a_letter_or_leaves_an_item_without_a_free_one(each_language, rooftop):
    bar = rooftop.menuBar()
    for menu in (bar, *menus_below(bar)):
        texts = [each.text() for each in menu.actions() if each.isVisible() and not each.isSeparator()]
        assert not repeated(filter(None, map(mnemonic, texts))), texts
        unmarked = "".join(each.lower() for each in texts if not mnemonic(each))
        assert set(unmarked) & set(ascii_lowercase) <= set(map(mnemonic, texts)), texts


def test_no_key_means_two_things_in_any_place(each_language, rooftop):
    actions = rooftop.findChildren(QAction)
    everywhere = {each for each in actions if each.shortcutContext() == Qt.ShortcutContext.WindowShortcut}
    bar_keys = [f"Alt+{mnemonic(each.text()).upper()}" for each in rooftop.menuBar().actions()]
    for place in {each.parent() for each in actions}:
        offered = everywhere | {each for each in actions if each.parent() is place}
        assert not repeated(bar_keys + [key.toString() for each in offered for key in each.shortcuts()])


def test_every_page_and_table_has_a_key_that_puts_the_cursor_there(rooftop):
    workspace = rooftop.workspace
    for tabs, first, modifier in (
        (workspace.pages, Key.Key_1, CONTROL),
        (workspace.tables, Key.Key_F5, Qt.KeyboardModifier.NoModifier),
    ):
        for index in reversed(range(tabs.count())):
            press(Key(first + index), modifier)
            assert tabs.currentIndex() == index
            assert tabs.currentWidget().isAncestorOf(QApplication.focusWidget()), tabs.tabText(index)
