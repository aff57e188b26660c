"""What each kind of installation is called, in the order of their use."""

from nisv_desktop.support.translation import N_, _

KIND_NAMES = {
    "mobile": N_("Mobile base station"),
    "power_line": N_("Power line"),
    "transformer_station": N_("Transformer station"),
    "substation": N_("Substation"),
    "railway": N_("Railway"),
    "broadcast": N_("Broadcast or other radio"),
    "radar": N_("Radar"),
    "house_installation": N_("House installation"),
}


def kind_name(kind: str) -> str:
    """Returns the translated name of a kind of installation."""
    return _(KIND_NAMES[kind])
