"""The settings that several low-frequency kinds share."""

from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.entries import FLAG, NUMBER, Entry

OBJECTION_CORRIDOR = (
    Entry("objection_factor", N_("Objection corridor: factor"), NUMBER, tip=N_("Times the 1 µT corridor.")),
    Entry("least_objection_m", N_("Objection corridor: at least"), NUMBER, "m"),
)
WHOLE_ROOMS = Entry(
    "whole_rooms", N_("Check whole rooms"), FLAG, tip=N_("From 0.2 to 2 m above the floor, not just at 1.5 m.")
)
