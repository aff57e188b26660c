"""Curves with their axes, ready to be drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from nisv_desktop.fields.arrays import Floats

Role = Literal["field", "limit", "other"]


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    x: Floats
    y: Floats
    """NaN leaves a gap."""
    role: Role = "field"


@dataclass(frozen=True, eq=False)
class Chart:
    x_label: str
    y_label: str
    curves: tuple[Curve, ...] = ()
    marks: tuple[tuple[float, float, str], ...] = ()
    x_ticks: Mapping[float, str] = field(default_factory=dict)
    logarithmic: bool = False
    """Of the y axis."""
    to_scale: bool = False
    """Both axes are lengths."""
    cursor: float | None = None
    captions: tuple[tuple[float, float, str], ...] = ()
    """Of limits. Each stands above its point."""
