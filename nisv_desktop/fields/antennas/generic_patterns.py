"""Patterns made from a formula, for drafts and teaching where no vendor's file is at hand.

A beam is the parabola of 3GPP TR 36.814, section A.2.1.1: loss = min(12·(angle/beamwidth)², floor).
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.arrays import Floats, signed_deg
from nisv_desktop.model.pattern import Cut, Pattern

FRONT_TO_BACK_DB = 25
# Well past the vertical, since a tilt makes a place right below or above read the cut beyond 90°.
_REAR_FROM_DEG = (110, 120)
DEEPEST_NULL_DB = 20
"""Mast and feeders scatter, so no null of a dipole or a stack counts for more."""
STACK_SPACINGS = (0.7, 1.0)
"""The least and the largest distance between the centres of stacked dipoles, in wavelengths."""


@dataclass(frozen=True)
class GenericAntenna(ABC):
    """A kind of antenna whose pattern follows from a formula."""

    id: str

    @abstractmethod
    def pattern(self) -> Pattern:
        """Builds the pattern, marked as generic."""


@dataclass(frozen=True)
class BeamAntenna(GenericAntenna):
    """An antenna that is described by its beam widths and its side-lobe level."""

    horizontal_width_deg: float | None
    """The beam width between the half-power points. None is omnidirectional."""
    vertical_width_deg: float
    side_lobe_db: float
    frequency_range_mhz: tuple[float, float] | None = None
    beam_envelope: bool = False
    step_deg: float = 1
    """The angle between the knots of the vertical cut; twice that horizontally."""

    def pattern(self) -> Pattern:
        """Builds the pattern, with losses of min(12·(angle/beamwidth)², floor) dB and marked as generic.

        The floor is `side_lobe_db` vertically and `FRONT_TO_BACK_DB` horizontally.
        """
        around, fine = np.arange(0.0, 360, 2 * self.step_deg), np.arange(0.0, 360, self.step_deg)
        off_horizon = np.abs(signed_deg(fine))
        vertical = _lobe(np.minimum(off_horizon, 180 - off_horizon), self.vertical_width_deg, self.side_lobe_db)
        if self.horizontal_width_deg is None:
            horizontal = np.zeros_like(around)
        else:
            horizontal = _lobe(signed_deg(around), self.horizontal_width_deg, FRONT_TO_BACK_DB)
            # The formula has no rear lobe of its own: behind the panel both losses add up.
            vertical = vertical + np.interp(off_horizon, _REAR_FROM_DEG, (0, FRONT_TO_BACK_DB))
        return Pattern(
            id=self.id,
            horizontal=_cut(around, horizontal),
            vertical=_cut(fine, vertical),
            frequency_range_mhz=self.frequency_range_mhz,
            generic=True,
            envelope="beams" if self.beam_envelope else None,
        )


@dataclass(frozen=True)
class DipoleStack(GenericAntenna):
    """Vertical half-wave dipoles, one above the other and fed in phase."""

    dipoles: int

    def pattern(self) -> Pattern:
        """Builds the pattern: a dipole's cos(90°·sin ε)/cos ε at elevation ε, times the array factor."""
        angles = np.arange(0.0, 360, 0.5)
        sine, cosine = np.abs(np.sin(np.radians(angles))), np.abs(np.cos(np.radians(angles)))
        field = np.cos(np.pi / 2 * sine) / np.maximum(cosine, 1e-9) * self._array_factor(sine)
        losses = -20 * np.log10(np.clip(field, 10 ** (-DEEPEST_NULL_DB / 20), 1))
        return Pattern(id=self.id, horizontal=((0, 0),), vertical=_cut(angles, losses), generic=True)

    def _array_factor(self, sine: Floats) -> Floats:
        """Returns the most that |sin Nx / (N·sin x)| can be for any usual spacing s, with x = 180°·s·sin ε.

        Beyond the main lobe the numerator counts as 1, which joins the side lobes' peaks and fills the nulls.
        """
        x = np.maximum(np.pi * np.array(STACK_SPACINGS)[:, None] * sine, 1e-9)
        factors = np.sin(np.minimum(self.dipoles * x, np.pi / 2)) / (self.dipoles * np.sin(x))
        return np.asarray(np.minimum(factors.max(axis=0), 1))


GENERIC_LOW = BeamAntenna("Generic 700-900", 68, 12, 16, (690, 960))
GENERIC_HIGH = BeamAntenna("Generic 1400-2600", 65, 7, 17, (1400, 2700))
GENERIC_ADAPTIVE = BeamAntenna("Generic 3600 adaptive", 105, 22, 14, (3400, 3800), beam_envelope=True)
GENERIC_OMNI = BeamAntenna("Generic omni", None, 16, 14)
GENERIC_DIPOLE = DipoleStack("Generic dipole", 1)
GENERIC_STACKS = tuple(DipoleStack(f"Generic {count}-dipole stack", count) for count in (2, 4, 8))
GENERIC_RADAR = BeamAntenna("Generic radar", 1.5, 5, 20, step_deg=1 / 16)
GENERIC_ANTENNAS: tuple[GenericAntenna, ...] = (
    GENERIC_LOW,
    GENERIC_HIGH,
    GENERIC_ADAPTIVE,
    GENERIC_OMNI,
    GENERIC_DIPOLE,
    *GENERIC_STACKS,
    GENERIC_RADAR,
)


def _lobe(angle_deg: Floats, width_deg: float, floor_db: float) -> Floats:
    return np.minimum(12 * (angle_deg / width_deg) ** 2, floor_db)


def _cut(angles_deg: Floats, losses_db: Floats) -> Cut:
    """Returns a cut rounded down to 0.01 dB, without the knots in the middle of a flat stretch."""
    losses = np.floor(losses_db * 100 + 1e-9) / 100
    needed = (losses != np.roll(losses, 1)) | (losses != np.roll(losses, -1)) | (angles_deg == 0)
    return tuple(zip(angles_deg[needed].tolist(), losses[needed].tolist(), strict=True))
