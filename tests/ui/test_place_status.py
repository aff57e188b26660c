"""Every view shows the status that the judge gave a place. The wire causes 1 µT, the limit, for every 50 A."""

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QTransform

from nisv_desktop.ui.toolkit.theme import LIGHT
from nisv_desktop.ui.views.plan.places import PlacesLayer
from tests.single_wires import site
from tests.ui.driving import settle

OLD = {"permit_date": "1980-01-01", "exception_reasons": {"return_conductor": "Fitted."}}
OMEN_ROW = 1


def open_modified_railway(window, current_a, before_a):
    window.document.open(site("railway", current_a, before_a, **OLD))
    settle()


@pytest.mark.parametrize(
    ("current_a", "before_a", "text", "colour", "answer"),
    [
        (20, 100, "40.0 % ✓", LIGHT.good, "yes"),
        (70, 100, "140 % (✗)", LIGHT.caution, "no, but tolerated"),
        (70, 60, "140.0 % ✗", LIGHT.bad, "no"),
    ],
)
def test_the_table_gives_the_mark_colour_and_answer(window, current_a, before_a, text, colour, answer):
    open_modified_railway(window, current_a, before_a)
    table = window.workspace.locations.table
    column = table.column_of("field") + 1
    assert table.cells.look(OMEN_ROW, column)[:2] == (text, colour)
    assert table.cells.index(OMEN_ROW, column).data(Qt.ItemDataRole.ToolTipRole) == f"<qt>{answer}</qt>"


@pytest.mark.parametrize(
    ("current_a", "before_a", "mark", "colour"),
    [(20, 100, "", LIGHT.ink), (70, 100, " (✗)", LIGHT.caution), (70, 60, " ✗", LIGHT.bad)],
)
def test_plan_and_bars_give_the_same_mark(window, current_a, before_a, mark, colour):
    open_modified_railway(window, current_a, before_a)
    image = QImage(50, 50, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.setClipRect(QRectF(-50, -50, 100, 100))
        caption = PlacesLayer(window.document).draw(painter, QTransform())[OMEN_ROW]
    assert caption.text.endswith(f": {current_a / 50:.2f}{mark}")
    assert caption.colour == colour
    assert window.workspace.results.worst_omen.accessibleDescription().endswith(f"({2 * current_a} %){mark}")
