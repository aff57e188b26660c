"""Cross-sections to start from. Their dimensions and currents are plausible, and those of no real line."""

from dataclasses import dataclass
from typing import Any

from nisv_desktop.model.kinds.power_line import RAILWAY_HZ, Position, PowerLine, Technology
from nisv_desktop.support.translation import N_

_Part = dict[str, Any]


@dataclass(frozen=True)
class LineTemplate:
    """A named cross-section of a power line, with its circuits and earth wires."""

    name: str
    circuits: tuple[_Part, ...]
    earth_wires_m: tuple[Position, ...] = ()
    sag_m: float = 10
    technology: Technology = "overhead"

    def applied_to(self, line: PowerLine) -> PowerLine:
        """Replaces circuits and earth wires, and keeps the route."""
        circuits = [{"id": str(number), **circuit} for number, circuit in enumerate(self.circuits, 1)]
        earth_wires = [{"id": f"E{number}", "position_m": at} for number, at in enumerate(self.earth_wires_m, 1)]
        towers = [tower.replace(positions_m={}) for tower in line.towers]
        return line.replace(
            technology=self.technology, sag_m=self.sag_m, circuits=circuits, earth_wires=earth_wires, towers=towers
        )


def _pair(rating: _Part, *right_m: Position) -> tuple[_Part, _Part]:
    """Returns two circuits that mirror each other."""
    return {**rating, "positions_m": [(-across, up) for across, up in right_m]}, {**rating, "positions_m": right_m}


_380 = {"voltage_kv": 380, "current_a": 1920, "bundle": 2, "diameter_mm": 32}
_220 = {"voltage_kv": 220, "current_a": 1500, "bundle": 2, "diameter_mm": 26}
_110 = {"voltage_kv": 110, "current_a": 700, "diameter_mm": 23}
_16 = {"voltage_kv": 16, "current_a": 300, "diameter_mm": 13}
_RAILWAY = {"voltage_kv": 132, "current_a": 700, "diameter_mm": 23, "frequency_hz": RAILWAY_HZ, "phases": "U V"}

TEMPLATES = (
    LineTemplate(N_("380 kV, two circuits, three cross-arms"), _pair(_380, (7, 44), (10, 35), (8, 26)), ((0, 53),)),
    LineTemplate(N_("380 kV, two circuits, two cross-arms"), _pair(_380, (11, 37), (14.5, 26), (7.5, 26)), ((0, 47),)),
    LineTemplate(
        N_("380 kV, one circuit, one level"),
        ({**_380, "positions_m": [(-10, 26), (0, 26), (10, 26)]},),
        ((-6.5, 32), (6.5, 32)),
    ),
    LineTemplate(
        N_("380 kV, two circuits, above two of 16.7 Hz"),
        (*_pair(_380, (7, 50), (10, 41), (8, 32)), *_pair(_RAILWAY, (8, 23), (4, 23))),
        ((0, 59),),
    ),
    LineTemplate(N_("220 kV, two circuits"), _pair(_220, (5, 37), (7.5, 30.5), (5.5, 24)), ((0, 44),)),
    LineTemplate(N_("132 kV, two circuits of 16.7 Hz"), _pair(_RAILWAY, (3, 25), (4, 21)), ((0, 30),)),
    LineTemplate(N_("110 kV, two circuits"), _pair(_110, (2.6, 28), (3.6, 24.5), (2.9, 21)), ((0, 32),)),
    LineTemplate(
        N_("16 kV, one circuit on poles"), ({**_16, "positions_m": [(-0.8, 11), (0, 12), (0.8, 11)]},), (), 25
    ),
    LineTemplate(
        N_("Cable, 110 kV, one circuit, flat"),
        ({**_110, "positions_m": [(-0.25, -1.2), (0, -1.2), (0.25, -1.2)]},),
        technology="cable",
    ),
    LineTemplate(
        N_("Cable, 110 kV, one circuit, triangle"),
        ({**_110, "positions_m": [(-0.1, -1.3), (0, -1.13), (0.1, -1.3)]},),
        technology="cable",
    ),
    LineTemplate(
        N_("Cable, 220 kV, two circuits in a duct block"),
        _pair({"voltage_kv": 220, "current_a": 1200}, (0.3, -1.2), (0.3, -1.5), (0.3, -1.8)),
        technology="cable",
    ),
)
