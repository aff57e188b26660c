import pytest
from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QFontMetrics

from nisv_desktop.files.examples import example_named
from nisv_desktop.ui.toolkit.entries import METRES
from nisv_desktop.ui.views.panels.verdict import two_lines
from nisv_desktop.ui.views.plots.distance import limit_label_area
from nisv_desktop.ui.views.plots.worst_omen import WorstOmenPlot


def test_a_long_place_name_leaves_the_verdicts_warning_in_view(qapp):
    metrics = QFontMetrics(qapp.font())
    width = metrics.horizontalAdvance("Open warnings: 2") + 10
    name, warning = two_lines("OMEN 1, a very long address\non two lines\nOpen warnings: 2", metrics, width)
    assert name.startswith("OMEN 1")
    assert name.endswith("…")
    assert warning == "Open warnings: 2"
    assert two_lines("Open warnings: 2 overall", metrics, width) == ["Open warnings: 2", "overall"]


@pytest.mark.parametrize(("value", "text"), [(12.3456789, "12.35"), (12.345, "12.345"), (-1e-7, "0"), (7, "7")])
def test_calculated_coordinates_are_shown_to_the_centimetre(value, text):
    assert METRES.show(value) == text


@pytest.mark.parametrize("taken", [QRectF(250, 40, 50, 30), QRectF(0, 52, 300, 20)])
def test_the_limits_label_gives_way_to_the_places(taken):
    area = QRectF(0, 0, 300, 200)
    spot = limit_label_area(QSize(90, 14), 50, area, taken, on_left=False)
    assert area.contains(spot)
    assert not spot.intersects(taken)


def test_empty_bars_ask_for_antennas_only_where_there_can_be_any(window):
    bars = window.workspace.results.findChild(WorstOmenPlot)
    window.files.new()
    assert "antennas" in bars.hint()
    window.files.open_example(example_named("house-installation"))
    assert "antennas" not in bars.hint()
