"""Makes a lesson from a copy of the open project."""

from collections import Counter
from pathlib import Path

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.files.lessons import LESSON_SUFFIX, save_lesson
from nisv_desktop.model.history import History
from nisv_desktop.model.lesson import MOST_SLIDERS, Lesson, Slider, numbers_in, value_at
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.file_dialogs import choose_target, file_stem
from nisv_desktop.ui.toolkit.widgets import box, complain, label

_UNITS = {"w": "W", "m": "m", "deg": "°", "a": "A", "kva": "kVA", "hz": "Hz", "us": "µs", "ut": "µT", "percent": "%"}
_NAMES = {
    "erp_w": N_("ERP"),
    "x_m": N_("East"),
    "y_m": N_("North"),
    "z_m": N_("Height"),
    "azimuth_deg": N_("Azimuth"),
    "mechanical_tilt_deg": N_("Mechanical tilt"),
    "electrical_tilt_deg": N_("Electrical tilt"),
    "current_a": N_("Current"),
    "sag_m": N_("Sag"),
    "sag_percent": N_("Sag"),
    "correction_factor": N_("K_AA"),
    "extra_height_m": N_("Extra height"),
    "phase_shift_deg": N_("Phase shift"),
    "rated_power_kva": N_("Rated power"),
    "rotation_deg": N_("Turned"),
    "spacing_m": N_("Spacing"),
    "stray_field_ut": N_("Stray field"),
    "mean_current_a": N_("Mean current"),
    "across_m": N_("Across"),
    "pulse_rate_hz": N_("Pulse rate"),
    "pulse_width_us": N_("Pulse width"),
    "scan_sector_deg": N_("Scan sector"),
}


class SliderRow:
    """The editors of one slider of a new lesson: the value that it changes, its label and its range."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self.value, self.name = QComboBox(), QLineEdit()
        self.lowest, self.highest = (QDoubleSpinBox(minimum=-1e9, maximum=1e9) for _end in range(2))
        parts = (self.value, self.name, self.lowest, self.highest)
        for part, name in zip(parts, (_("Value"), _("Label"), _("From"), _("To")), strict=True):
            part.setAccessibleName(name)
        self.value.setMinimumWidth(260)
        self.value.currentIndexChanged.connect(self._propose)
        self.layout = box("row", *parts[:2], label(_("From")), self.lowest, label(_("To")), self.highest)

    def offer(self, names_by_path: dict[str, str]) -> None:
        """Lists the values to choose from. What is chosen stays so, if it is still on offer."""
        chosen = self.value.currentData()
        self.value.blockSignals(True)
        self.value.clear()
        self.value.addItem(_("none"))
        for path, name in names_by_path.items():
            self.value.addItem(name, path)
        self.value.setCurrentIndex(max(0, self.value.findData(chosen)))
        self.value.blockSignals(False)
        if not self.value.currentIndex():
            self._propose()

    def slider(self) -> dict[str, object]:
        """Returns what the editors hold, as the fields of a `Slider`."""
        path = self.value.currentData()
        unit = _UNITS.get(path.rpartition("_")[2], "")
        span = self.lowest.value(), self.highest.value()
        return {"label": self.name.text(), "unit": unit, "paths": [path], "span": span, "steps": 20}

    def _propose(self) -> None:
        path = self.value.currentData()
        for part in (self.name, self.lowest, self.highest):
            part.setEnabled(bool(path))
        self.name.setText(self.value.currentText() if path else "")
        if path:
            value = value_at(self._project, path)
            start = value[0] if isinstance(value, tuple) else value
            either_way = 10 if path.endswith(("x_m", "y_m", "z_m", "_deg")) else abs(start) / 2
            for end, reach in ((self.lowest, -either_way), (self.highest, either_way or 1)):
                trials = (round(start + share * reach, 2) for share in (1, 0.5, 0.2))
                end.setValue(next((trial for trial in trials if _may_hold(self._project, path, trial)), start))


def _may_hold(project: Project, path: str, value: float) -> bool:
    try:
        Slider(label="trial", paths=(path,)).applied(project, value)
    except InputError:
        return False
    return True


class SaveLessonDialog(QDialog):
    """The dialog that asks for a lesson's texts, place and sliders, and saves it to a file."""

    def __init__(self, parent: QWidget, project: Project, installation_id: str, place_id: str | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Save as a lesson"))
        self._project, self._installation_id = project.replace(history=History()), installation_id
        self.saved: Lesson | None = None
        self.title, self.place = QLineEdit(), QComboBox()
        self.question, self.answer = (QPlainTextEdit(tabChangesFocus=True) for _text in range(2))
        for location in project.locations:
            self.place.addItem(f"{location.kind.upper()} {location.id} {location.description[:60]}", location.id)
        self.place.setCurrentIndex(max(0, self.place.findData(place_id)))
        self.rows = [SliderRow(project) for _row in range(MOST_SLIDERS)]
        form = QFormLayout()
        form.addRow(_("Title"), self.title)
        form.addRow(_("Question"), self.question)
        form.addRow(_("Hidden answer"), self.answer)
        form.addRow(_("Place"), self.place)
        for number, row in enumerate(self.rows, start=1):
            form.addRow(_("Slider {number}").format(number=number), row.layout)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        note = _("The lesson holds a copy of the project, with its names and addresses. The first slider is plotted.")
        self.setLayout(box("column", label(note, wrap=True, muted=True), form, buttons, margin=10))
        self.place.currentIndexChanged.connect(self._offer)
        self._offer()
        self.rows[0].value.setCurrentIndex(1)
        self.resize(900, 480)

    def propose_strongest_antenna(self, result: InstallationResult) -> None:
        """Makes the power of the strongest antenna at the place the first slider. A weak one would plot a flat line."""
        place = result.places_by_id.get(self.place.currentData())
        if place is None or not result.figures.source_ids:
            return
        antenna_id = result.figures.source_ids[int(place.source_fields.argmax())]
        for number, installation in enumerate(self._project.installations):
            if antenna_id in (ids := [antenna.id for antenna in installation.antennas]):
                path, first = f"installations.{number}.antennas.{ids.index(antenna_id)}.erp_w", self.rows[0].value
                first.setCurrentIndex(max(1, first.findData(path)))

    def lesson(self) -> Lesson:
        """Returns the lesson as entered. Raises `InputError` if it is invalid or lacks a title or a slider."""
        sliders = [row.slider() for row in self.rows if row.value.currentData()]
        if not sliders or not self.title.text().strip():
            raise InputError(_("A lesson needs a title and at least one slider."))
        return Lesson.checked(
            {
                "title": self.title.text(),
                "question": self.question.toPlainText(),
                "answer": self.answer.toPlainText(),
                "installation": self._installation_id,
                "place": self.place.currentData(),
                "sliders": sliders,
                "charts": ["sweep", "distance"] if self.place.count() else ["distance"],
                "project": self._project,
            }
        )

    def _offer(self) -> None:
        project, at = self._project, self.place.currentIndex()
        installations = enumerate(project.installations)
        numbers = [item for n, part in installations for item in numbers_in(part, f"installations.{n}")]
        if project.locations:
            numbers += numbers_in(project.locations[at], f"locations.{at}", (_("Place"),))
        names, seen = {}, Counter[str]()
        for path, ids in numbers:
            key = path.rpartition(".")[2]
            if key in _NAMES and (key != "correction_factor" or _may_hold(project, path, 0.5)):
                name = f"{' / '.join(filter(None, ids))}: {_(_NAMES[key])}"
                # Parts without an id, such as the points of a cable, are told apart by number.
                seen[name] += 1
                names[path] = name if seen[name] == 1 else f"{name} ({seen[name]})"
        for row in self.rows:
            row.offer(names)

    def _save(self) -> None:
        try:
            lesson = self.lesson()
            proposal = Path(file_stem(lesson.title) + LESSON_SUFFIX)
            kinds = f"{_('Lessons')} (*{LESSON_SUFFIX})"
            if path := choose_target(self, self.windowTitle(), kinds, "lessons", proposal):
                save_lesson(lesson, path)
                self.saved = lesson
                self.accept()
        except InputError as error:
            complain(self, error)
