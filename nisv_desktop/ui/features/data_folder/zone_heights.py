"""Asks for the permitted height of each building zone that has vacant plots."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QFormLayout, QGroupBox, QLineEdit, QWidget

from nisv_desktop.files.data_folder.zones import VacantLand, Zone
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.forms.form import scrolling
from nisv_desktop.ui.toolkit.widgets import box, configured, literal

_TALLEST_PX = 130


class ZoneHeights(QGroupBox):
    """A row for each zone: whether to take its plots, and how high one may build there."""

    def __init__(self) -> None:
        super().__init__(_("Vacant plots: permitted height by zone (m)"))
        self.rows: dict[Zone, tuple[QCheckBox, QLineEdit]] = {}
        """The rows of all zones met so far, so that moving the site loses nothing that was typed."""
        self._shown: list[Zone] = []
        self._content = QWidget()
        self._form = QFormLayout(self._content)
        self._area = scrolling(self._content)
        self.setLayout(box("column", self._area))
        self.hide()

    def show_land(self, land: Sequence[VacantLand]) -> None:
        """Shows the zones of this land, and hides itself if there is none."""
        counts = Counter(vacant.zone for vacant in land)
        self._shown = list(counts)
        for zone in counts:
            if zone not in self.rows:
                taken = configured(QCheckBox(), checked=True)
                height = QLineEdit(placeholderText=_("from the building regulations"))
                height.setAccessibleName(zone.title)
                taken.toggled.connect(height.setEnabled)
                self.rows[zone] = taken, height
                self._form.addRow(taken, height)
        for zone, (taken, _height) in self.rows.items():
            taken.setText(literal(f"{zone.title} ({counts[zone]})"))
            self._form.setRowVisible(taken, zone in counts)
        self.setVisible(bool(counts))
        self._area.setFixedHeight(min(_TALLEST_PX, 20 + 30 * len(counts)))

    def heights_m(self) -> dict[Zone, float]:
        """Returns the height of each zone that is ticked. Raises `InputError` if one is missing or no number."""
        heights = {}
        for zone in self._shown:
            taken, height = self.rows[zone]
            try:
                if taken.isChecked() and not height.text().strip():
                    raise InputError(_("enter the permitted height, or untick the zone to leave its plots out"))
                if taken.isChecked():
                    heights[zone] = read_number(height.text().strip().removesuffix("m"))
            except InputError as error:
                height.setFocus()
                raise error.located(place=zone.title) from None
        return heights
