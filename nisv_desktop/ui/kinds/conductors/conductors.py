"""The raw list of conductors: the fallback for what a kind's own parts cannot describe."""

from nisv_desktop.files.values import read_number, read_supply_frequency
from nisv_desktop.model.kinds.low_frequency import Conductor, LowFrequencyInstallation
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.entries import NUMBER, TEXT, Codec, Entry, optional, show_number
from nisv_desktop.ui.toolkit.parts_editor import PartRows, PartsEditor, next_part_id

_FREQUENCY = Codec(show_number, read_supply_frequency, numeric=True)


def path_codec(axes: str) -> Codec:
    """Returns a codec for a path whose points have a coordinate for each letter of `axes`.

    Points are parted by semicolons, and their coordinates by spaces: the comma may be a decimal one.
    """

    def read(text: str) -> tuple[tuple[float, ...], ...]:
        points = [point.replace(", ", " ").split() for point in text.split(";") if point.strip()]
        for number, point in enumerate(points, start=1):
            if len(point) != len(axes):
                message = _("point {number} must be “{axes}”, with a semicolon before the next")
                raise InputError(message.format(number=number, axes=" ".join(axes)))
        return tuple(tuple(map(read_number, point)) for point in points)

    return Codec(lambda path: "; ".join(" ".join(map(show_number, point)) for point in path), read)


PATH = path_codec("xyz")
_COLUMNS = (
    Entry("id", N_("Label"), TEXT, width=6),
    Entry("group", N_("Source"), TEXT, width=6, tip=N_("Conductors with the same source are shown together.")),
    Entry("path_m", N_("Path: x y z; x y z; …"), PATH, "m", width=26, tip=N_("The current follows the points.")),
    Entry("current_a", N_("Current"), NUMBER, "A", tip=N_("In the reference operating mode.")),
    Entry("phase_deg", N_("Phase"), NUMBER, "°", width=5),
    Entry("frequency_hz", N_("Frequency"), _FREQUENCY, "Hz", short_label=N_("f"), width=5),
    Entry("max_current_a", N_("Highest current"), optional(NUMBER), "A", tip=N_("In any operating state.")),
    Entry("voltage_v", N_("Voltage to earth"), optional(NUMBER), "V", tip=N_("The highest. 0 if earthed or screened.")),
    Entry("diameter_m", N_("Diameter"), optional(NUMBER), "m"),
)


def add_conductors_tab(editor: PartsEditor) -> None:
    """Adds the table of the installation's single conductors to its editor."""
    hint = N_("Single conductors, for whatever the other tabs cannot describe.")
    conductor_rows = PartRows(editor, "conductors", _COLUMNS, _new_conductor, hint)
    editor.add_table(_("Single conductors"), conductor_rows, _("Add conductor"))


def _new_conductor(installation: LowFrequencyInstallation) -> Conductor:
    """Returns a conductor without current, so that nothing complies before one is entered."""
    new = {"id": next_part_id(installation.conductors), "path_m": ((-50, 0, 10), (50, 0, 10)), "current_a": 0}
    # By way of the installation, which may give it its own frequency.
    return installation.replace(conductors=[new]).conductors[0]
