"""The entries and codecs that places share with antennas and buildings: the position and the building shell."""

from nisv_desktop.files.tables.materials import read_materials
from nisv_desktop.report.text.change_labels import MATERIAL_NAMES
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.entries import METRES, Codec, Entry, one_of, optional

_MATERIAL = one_of(MATERIAL_NAMES)
MATERIALS = optional(
    Codec(
        lambda layers: " + ".join(map(_MATERIAL.show, layers)),
        lambda text: read_materials(text, _MATERIAL.read),
        "open_choice",
        choices=_MATERIAL.choices,
    ),
    empty=(),
)
SHELL_TIP = N_("What lies between the antennas and the place. Join layers with +, as in Brick + Wood.")
OWN_VALUE_TIP = N_("Leave it empty to use the value of the material. Another value needs a reason, which is printed.")

POSITION = (
    Entry("x_m", N_("East x"), METRES, "m", N_("x"), N_("East of the site's origin."), 7),
    Entry("y_m", N_("North y"), METRES, "m", N_("y"), N_("North of the site's origin."), 7),
)
