"""How the user has composed the printed site plan."""

from typing import Annotated, Literal

from pydantic import Field

from nisv_desktop.model.base import Count, Flag, Label, Number, Offset, Record

Paper = Literal["A4", "A3", "A2"]
Orientation = Literal["portrait", "landscape"]

_Shift = Annotated[Number, Field(ge=-600, le=600)]


class PlanSettings(Record):
    """The paper, the ground shown and the labels of the site plan. What is None is chosen to show everything."""

    paper: Paper = "A4"
    orientation: Orientation = "landscape"
    scale: Annotated[Count, Field(ge=20, le=1_000_000)] | None = None
    """1000 stands for 1:1000."""
    centre_m: tuple[Offset, Offset] | None = None
    hidden_layers: tuple[Label, ...] = ()
    label_offsets_mm: Annotated[dict[Label, tuple[_Shift, _Shift]], Field(max_length=1_000)] = Field(
        default_factory=dict
    )
    """For each label that the user has moved, how far its middle stands right of and above its point on paper."""
    roof_detail: Flag = True
    elevation: Flag = True
    objection_map: Flag = True
