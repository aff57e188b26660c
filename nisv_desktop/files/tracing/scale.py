"""A diagram's radial scale, found from its labelled rings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Law = Literal["linear", "logarithmic"]
"""The loss is a factor times 1 − r, or times −log₁₀ r: 20 if the radius is the field, 10 the power, 39.5 for ARRL."""

LEAST_RINGS = 2
_LAWS: tuple[Law, ...] = ("linear", "logarithmic")
_DEEPEST_DB = 40
_NEAR_CENTRE = 1e-6


@dataclass(frozen=True)
class Scale:
    """The laws that fit all rings, each with the least and the greatest factor that does."""

    factors: dict[Law, tuple[float, float]]

    @classmethod
    def fitted(cls, rings: Sequence[tuple[float, float]], doubt: float) -> "Scale":
        """Fits rings given as radius and dB below the outer ring. Each radius may be off by `doubt`.

        One ring fits any law. The second tells them apart, and shows a label that was misread.
        """
        if len({loss for _radius, loss in rings}) < LEAST_RINGS:
            raise InputError(_("Mark two inner rings with different values, so that the scale can be checked."))
        radii, losses = np.array(rings).T
        factors = {}
        if (radii + doubt < 1).all() and (losses > 0).all():
            for law in _LAWS:
                least, most = (losses / _depth(law, radii - doubt)).max(), (losses / _depth(law, radii + doubt)).min()
                if least <= most:
                    factors[law] = float(least), float(most)
        if not factors:
            raise InputError(_("The rings fit no known scale. Check their places, and their dB below the outer ring."))
        return cls(factors)

    def least_db(self, radius: ArrayLike) -> Floats:
        """Returns the least loss that the radii can stand for."""
        losses = [least * _depth(law, radius) for law, (least, _most) in self.factors.items()]
        return np.asarray(np.min(losses, axis=0).clip(0, _DEEPEST_DB))

    def most_db(self, radius: float) -> float:
        """Returns the greatest loss that a radius can stand for."""
        return max(0.0, *(most * float(_depth(law, radius)) for law, (_least, most) in self.factors.items()))

    def name(self) -> str:
        """Returns the kind of scale in the user's words."""
        if len(self.factors) > 1:
            return _("unclear, so the more cautious reading counts; mark a ring nearer the centre")
        if "linear" in self.factors:
            return _("linear in dB, with {loss:.0f} dB at the centre").format(loss=sum(self.factors["linear"]) / 2)
        least, most = self.factors["logarithmic"]
        known = ((20, _("linear in field strength")), (10, _("linear in power")))
        return next((name for factor, name in known if least <= factor <= most), _("logarithmic, like ARRL's"))


def _depth(law: Law, radius: ArrayLike) -> Floats:
    radii = np.asarray(radius, dtype=float)
    return np.asarray(1 - radii if law == "linear" else -np.log10(np.maximum(radii, _NEAR_CENTRE)))
