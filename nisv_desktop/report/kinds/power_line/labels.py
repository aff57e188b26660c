"""Words that sheet and window share."""

from nisv_desktop.model.kinds.power_line import Circuit, EarthWire
from nisv_desktop.support.translation import N_

TECHNOLOGIES = {"overhead": N_("Overhead line"), "cable": N_("Cable line")}
LOAD_FLOWS = {"forward": N_("with the route"), "backward": N_("against the route")}


def wire_names(part: Circuit | EarthWire) -> list[str]:
    """Returns a name for each wire: a circuit's id with each of its phases, or an earth wire's id."""
    return [f"{part.id} {phase}" for phase in part.phases.split()] if isinstance(part, Circuit) else [part.id]
