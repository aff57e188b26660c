"""The ground around the site."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from nisv_desktop.model.base import Count, Embedded, Label, Number, Offset, Record
from nisv_desktop.support.translation import _

_BYTES_PER_LEVEL = 4
Cells = Annotated[Count, Field(ge=2, le=4_000)]


class Terrain(Record):
    """The ground levels on a square grid, whose first point is its south-western one."""

    x_m: Offset
    y_m: Offset
    step_m: Annotated[Number, Field(ge=0.1, le=1_000)]
    columns: Cells
    rows: Cells
    levels_m: Embedded
    """Levels above Höhenkote 0, row by row from south to north, as little-endian 32-bit floats. NaN is no data."""
    source: Label = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.levels_m) != self.columns * self.rows * _BYTES_PER_LEVEL:
            raise ValueError(_("the levels do not fill its rows and columns"))
        return self
