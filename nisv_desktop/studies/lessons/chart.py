"""Curves with their axes, ready to be drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from nisv_desktop.fields.arrays import Floats

Role = Literal["field", "limit", "other"]


@dataclass(frozen=True, eq=False)
class Curve:
    """One named line of a chart. Its role decides how it is drawn."""

    name: str
    x: Floats
    y: Floats
    """NaN leaves a gap."""
    role: Role = "field"


@dataclass(frozen=True, eq=False)
class Chart:
    """A plot of curves and labelled points, described without any toolkit."""

    x_label: str
    y_label: str
    curves: tuple[Curve, ...] = ()
    marks: tuple[tuple[float, float, str], ...] = ()
    x_ticks: Mapping[float, str] = field(default_factory=dict)
    logarithmic: bool = False
    """Whether the y axis is logarithmic."""
    to_scale: bool = False
    """Both axes are lengths."""
    cursor: float | None = None
    captions: tuple[tuple[float, float, str], ...] = ()
    """Labels for the limits, as x, y and text. Each stands above its point."""
