"""The fields for the site plan's paper, scale, centre, layers and further sheets."""

import re
from collections.abc import Callable
from functools import partial
from typing import get_args

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from nisv_desktop.files.values import read_number
from nisv_desktop.model.plan_settings import Paper, PlanSettings
from nisv_desktop.report.drawings.plan_layers import LAYERS
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.plan_composer.composition import Composition
from nisv_desktop.ui.toolkit.widgets import box, configured, label, literal

_ORIENTATIONS = {"landscape": N_("Landscape"), "portrait": N_("Portrait")}
_FURTHER_SHEETS = {
    "roof_detail": N_("Roof detail"),
    "elevation": N_("Elevation"),
    "objection_map": N_("Map of the objection radius"),
}
_USUAL_SCALES = (100, 200, 250, 500, 750, 1000, 1500, 2000, 2500, 5000, 10000)


class SettingsForm(QWidget):
    """Shows a composition's settings, and changes them as the user enters others."""

    refused = Signal(str)

    def __init__(self, composition: Composition, has_antennas: bool) -> None:
        super().__init__()
        self._composition = composition
        self.paper = configured(QComboBox(), accessibleName=_("Paper"))
        self.paper.addItems(get_args(Paper))
        self.orientation = configured(QComboBox(), accessibleName=_("Orientation"))
        self.orientation.addItems([_(name) for name in _ORIENTATIONS.values()])
        self.scale = configured(QComboBox(), editable=True, accessibleName=_("Scale"))
        self.scale.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.scale.addItems([_("Automatic"), *(f"1:{scale}" for scale in _USUAL_SCALES)])
        self.scale.setLineEdit(typed_scale := QLineEdit())
        self.scale.setCompleter(None)  # type: ignore[arg-type]  # It would make 1:100 of 1:1.
        self.centre = configured(QLineEdit(), clearButtonEnabled=True, accessibleName=_("Centre x / y [m]"))
        self.layers = {name: QCheckBox(literal(_(title))) for name, title in LAYERS.items()}
        self.sheets = {key: QCheckBox(_(title)) for key, title in _FURTHER_SHEETS.items()}

        form = QFormLayout()
        form.addRow(_("Paper"), box("row", self.paper, self.orientation))
        form.addRow(_("Scale"), self.scale)
        form.addRow(_("Centre x / y [m]"), self.centre)
        layers = box("column", label(_("Layers"), bold=True), *self.layers.values(), spacing=1)
        sheets = QWidget()
        sheets.setLayout(box("column", label(_("Further sheets"), bold=True), *self.sheets.values(), spacing=1))
        self.setLayout(box("column", form, layers, sheets, None, margin=8, spacing=10))
        sheets.setVisible(has_antennas)

        self.paper.textActivated.connect(lambda paper: composition.change(paper=paper))
        self.orientation.activated.connect(lambda index: composition.change(orientation=list(_ORIENTATIONS)[index]))
        self.scale.activated.connect(lambda _index: self.enter_typed())
        for editor in (typed_scale, self.centre):
            editor.editingFinished.connect(self.enter_typed)
        self.centre.textEdited.connect(lambda text: text or self.enter_typed())
        for name, tick in self.layers.items():
            tick.clicked[bool].connect(partial(composition.show_layer, name))  # type: ignore[index]
        for key, tick in self.sheets.items():
            tick.clicked[bool].connect(partial(self._enclose, key))  # type: ignore[index]
        composition.changed.connect(self._show_settings)
        self._show_settings()

    def _enclose(self, key: str, is_enclosed: bool) -> None:
        self._composition.change(None, **{key: is_enclosed})

    def show_frame(self, frame: Frame) -> None:
        """Shows, in the fields that are left empty, what the program has chosen."""
        if typed_scale := self.scale.lineEdit():
            typed_scale.setPlaceholderText(_("automatic: {value}").format(value=frame.scale_text))
        self.centre.setPlaceholderText(_("automatic: {value}").format(value=_centre_text(frame.centre_m)))

    def _show_settings(self) -> None:
        settings = self._composition.settings
        self.paper.setCurrentText(settings.paper)
        self.orientation.setCurrentIndex(list(_ORIENTATIONS).index(settings.orientation))
        self.scale.setCurrentIndex(self.scale.findText(_scale_text(settings.scale)))
        self.scale.setEditText(_scale_text(settings.scale))
        self.centre.setText(_centre_text(settings.centre_m))
        for name, tick in self.layers.items():
            tick.setChecked(name not in settings.hidden_layers)
        for key, tick in self.sheets.items():
            tick.setChecked(getattr(settings, key))

    def enter_typed(self) -> bool:
        """Takes the scale and the centre as they are typed. Returns False, and says why, if one of them is no good."""
        settings = self._composition.settings
        typed: list[tuple[str, str, str, Callable[[str], object]]] = [
            ("scale", self.scale.currentText(), _scale_text(settings.scale), _read_scale),
            ("centre_m", self.centre.text(), _centre_text(settings.centre_m), _read_centre),
        ]
        try:
            self._composition.change(None, **{key: read(text) for key, text, shown, read in typed if text != shown})
        except InputError as error:
            self.refused.emit(error.cause)
            return False
        finally:
            self._show_settings()
        return True


def _scale_text(scale: int | None) -> str:
    return f"1:{scale}" if scale else ""


def _centre_text(centre_m: tuple[float, float] | None) -> str:
    return "{:z.1f} / {:z.1f}".format(*centre_m) if centre_m else ""


def _read_scale(text: str) -> int | None:
    if text.strip() in ("", _("Automatic")):
        return None
    try:
        return PlanSettings.checked({"scale": round(read_number(re.sub(r"^\s*1\s*:", "", text)))}).scale
    except InputError:
        raise InputError(_("Give a scale from 1:20 to 1:1'000'000, or none for the automatic one.")) from None


def _read_centre(text: str) -> tuple[float, float] | None:
    if not text.strip():
        return None
    try:
        return PlanSettings.checked({"centre_m": [read_number(part) for part in re.split("[/;]", text)]}).centre_m
    except InputError:
        raise InputError(_("Give the centre in local metres as x / y, such as 12.5 / -40.")) from None
