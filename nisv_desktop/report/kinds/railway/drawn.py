"""A railway as the drawings of a route need it."""

from nisv_desktop.assessment.kinds.railway.currents import RETURNING
from nisv_desktop.assessment.kinds.railway.states import LaidRailway
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.report.conductors.drawn_route import DrawnRoute, DrawnWire
from nisv_desktop.report.kinds.railway.labels import mast_m
from nisv_desktop.support.translation import _


def drawn_wires(railway: Railway, prefix: str = "") -> list[DrawnWire]:
    """Returns the wires and rails of the railway's cross-section. The rails get no caption."""
    return [
        DrawnWire(
            "" if wire.role == "rail" else prefix + wire.id,
            wire.position_m,
            wire.role not in RETURNING,
            mast_m(railway, wire),
            wire.role == "rail",
        )
        for wire in railway.wires
    ]


def drawn_railway(laid: LaidRailway) -> DrawnRoute:
    """Returns the railway's route with the names of its wires and points."""
    railway = laid.railway
    points = [_("Point {id}").format(id=laid.prefix + point.id) for point in railway.route]
    name = _("Railway {id}").format(id=railway.id)
    return DrawnRoute(name, "railway", laid.route, drawn_wires(railway, laid.prefix), points)
