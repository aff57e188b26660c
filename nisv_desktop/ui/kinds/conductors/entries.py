"""The entries that several low-frequency kinds share."""

from nisv_desktop.files.values import read_supply_frequency
from nisv_desktop.model.kinds.power_line import RAILWAY_HZ
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.entries import FLAG, NUMBER, TEXT, Codec, Entry, optional

OPTIONAL = optional(NUMBER)
LABEL = Entry("id", N_("Label"), TEXT, width=4)
FREQUENCY = Codec(NUMBER.show, read_supply_frequency, "choice", choices=lambda _project: ["50", str(RAILWAY_HZ)])
OBJECTION_CORRIDOR = (
    Entry("objection_factor", N_("Objection corridor: factor"), NUMBER, tip=N_("Times the 1 µT corridor.")),
    Entry("least_objection_m", N_("Objection corridor: at least"), NUMBER, "m"),
)
WHOLE_ROOMS = Entry(
    "whole_rooms", N_("Check whole rooms"), FLAG, tip=N_("From 0.2 to 2 m above the floor, not just at 1.5 m.")
)
