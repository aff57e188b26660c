"""The sources of a low-frequency field. All values are rms, and a phasor is magnitude · exp(+j·angle)."""

from cmath import rect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi, radians, sin
from typing import TypeAlias

import numpy as np

from nisv_desktop.fields.arrays import Floats

Ground: TypeAlias = Callable[[Floats, Floats], Floats]
"""From x and y to the level of the ground."""

_NEAREST_M = 1e-3


def phasor(magnitude: float, angle_deg: float) -> complex:
    return rect(magnitude, radians(angle_deg))


@dataclass(frozen=True, eq=False)
class Wire:
    id: str
    source: str
    """The circuit, run or track that it belongs to. Plots and sheet give the field of each source."""
    path_m: Floats
    """Shaped (points, 3). The current counts in their order."""
    current_a: complex
    frequency_hz: float = 50
    voltage_v: complex | None = None
    """Against earth. 0 is an earthed bare wire; None has no part in the electric field, like a screened cable."""
    diameter_m: float = 0.01
    bundle: int = 1
    bundle_spacing_m: float = 0
    """Between neighbours in a bundle, which lie on a circle."""

    @cached_property
    def shape(self) -> bytes:
        """The same for wires that follow the same path."""
        return np.asarray(self.path_m, dtype=float).tobytes()

    @property
    def outer_radius_m(self) -> float:
        return self._circle_m + self.diameter_m / 2

    @property
    def equivalent_radius_m(self) -> float:
        """Of the single wire that takes the same charge as the bundle."""
        return float((self.bundle * self.diameter_m / 2 * self._circle_m ** (self.bundle - 1)) ** (1 / self.bundle))

    @property
    def _circle_m(self) -> float:
        return self.bundle_spacing_m / (2 * sin(pi / self.bundle)) if self.bundle > 1 else 0


@dataclass(frozen=True)
class StrayField:
    """A flux density known by its magnitude alone, as from a supplier. It is added as if it were in step."""

    source: str
    centre_m: tuple[float, float, float]
    field_ut: float
    distance_m: float
    """From the centre to where it has that value."""
    exponent: float = 3
    """It falls with this power of the distance."""
    frequency_hz: float = 50

    def at(self, points_m: Floats, within_m: Floats) -> Floats:
        """The highest so near each point."""
        distances_m = np.linalg.norm(points_m - self.centre_m, axis=1) - within_m
        return np.asarray(self.field_ut * (self.distance_m / np.maximum(distances_m, _NEAREST_M)) ** self.exponent)


@dataclass(frozen=True, eq=False)
class Case:
    """One operating state: all that is live at the same time. Wires on the same path cost no more in further cases."""

    wires: Sequence[Wire] = ()
    strays: Sequence[StrayField] = ()
    name: object = ""
    """Shown through `str`, so it may be translated late."""

    @property
    def parts(self) -> tuple[Wire | StrayField, ...]:
        return (*self.wires, *self.strays)

    @property
    def corners_m(self) -> list[Floats]:
        """Of each part, shaped (points, 3)."""
        return [
            *(wire.path_m for wire in self.wires),
            *(np.array([stray.centre_m], dtype=float) for stray in self.strays),
        ]

    def only(self, *sources: str) -> "Case":
        wires = [wire for wire in self.wires if wire.source in sources]
        return Case(wires, [stray for stray in self.strays if stray.source in sources], self.name)


@dataclass(frozen=True, eq=False)
class Shielding:
    sources: frozenset[str]
    """Those that it encloses."""
    share: Callable[[Floats, Floats], Floats]
    """From points and radii to the largest share of their flux density that gets through anywhere so near each."""


def frequencies_of(cases: Sequence[Case]) -> list[float]:
    return sorted({part.frequency_hz for case in cases for part in case.parts})
