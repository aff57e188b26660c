"""A power line as the drawings of a route need it."""

from nisv_desktop.assessment.kinds.power_line.states import StrungLine
from nisv_desktop.model.kinds.power_line import Circuit, PowerLine
from nisv_desktop.report.conductors.drawn_route import DrawnRoute, DrawnWire
from nisv_desktop.report.kinds.power_line.labels import TECHNOLOGIES, wire_names
from nisv_desktop.support.translation import _


def drawn_wires(line: PowerLine, prefix: str = "") -> list[DrawnWire]:
    """Returns the phases and earth wires of the line's cross-section."""
    return [
        DrawnWire(prefix + name, at, isinstance(part, Circuit), None if line.is_cable else 0)
        for part in line.parts
        for name, at in zip(wire_names(part), part.positions_m, strict=True)
    ]


def drawn_line(strung: StrungLine) -> DrawnRoute:
    """Returns the line's route with the names of its wires and towers."""
    line = strung.line
    point = _("Point {id}") if line.is_cable else _("Tower {id}")
    return DrawnRoute(
        f"{_(TECHNOLOGIES[line.technology])} {line.id}",
        line.technology,
        strung.route,
        drawn_wires(line, strung.prefix),
        [point.format(id=strung.prefix + tower.id) for tower in line.towers],
        () if line.is_cable else line.sags_m,
    )
