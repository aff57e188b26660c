"""An antenna pattern as two cuts."""

from typing import Annotated, Literal

from pydantic import Field

from nisv_desktop.model.base import Ascending, Flag, Id, Label, Loss, Number, Record, Text

Frequency = Annotated[Number, Field(gt=0, le=300_000)]
Tilt = Annotated[Number, Field(ge=-90, le=90)]
Cut = Annotated[
    tuple[tuple[Annotated[Number, Field(ge=-360, le=720)], Loss], ...], Field(min_length=1, max_length=36_001)
]


class Pattern(Record):
    """An antenna pattern as a horizontal and a vertical cut.

    Cuts are `(angle, loss in dB)`: horizontal clockwise from boresight, vertical downwards from the horizon.
    """

    id: Id
    electrical_tilt_deg: Tilt = 0
    """The tilt that the vertical cut already contains, negative downwards."""
    horizontal: Cut
    vertical: Cut
    frequency_mhz: Frequency | None = None
    frequency_range_mhz: Annotated[tuple[Frequency, Frequency], Ascending] | None = None
    """The frequencies it is valid for, where that is more than one."""
    gain_dbd: Annotated[Number, Field(ge=-100, le=100)] | None = None
    manufacturer: Label = ""
    generic: Flag = False
    """Made from a formula, not measured on a real antenna."""
    envelope: Literal["bands", "beams"] | None = None
    sources: tuple[Text, ...] = ()
    """The file it was read from, or the patterns that an envelope covers."""
