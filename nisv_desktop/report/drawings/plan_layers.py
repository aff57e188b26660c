"""The layers of the site plan, which the user can hide."""

from collections.abc import Collection

from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_

LAYERS = {
    "installation": N_("Installation"),
    "places": N_("OMEN and OKA"),
    "barriers": N_("Barriers"),
    "neighbours": N_("Stations in OFCOM's list"),
    "names": N_("Addresses and parcel numbers"),
    "grid": N_("Coordinate grid"),
    "buildings": N_("Buildings"),
    "plots": N_("Plots"),
    "parcels": N_("Parcels"),
    "background": N_("Background plan"),
}
"""Each layer's name in `hidden_layers` and its English label, from the top down."""
MANDATORY_LAYERS = ("installation", "places")
"""What Art. 11 para. 2 let. d asks a site plan to show."""

_NOTHING = {"background": None, "parcels": (), "plots": (), "buildings": (), "neighbours": (), "barriers": ()}


def without_layers(project: Project, hidden: Collection[str]) -> Project:
    """Returns the project without the surroundings of these layers. It is for drawing, and is not checked again."""
    emptied = {key: nothing for key, nothing in _NOTHING.items() if key in hidden}
    return project.model_copy(update=emptied) if emptied else project
