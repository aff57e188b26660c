"""The picture under the site plan."""

from typing import Self

from pydantic import model_validator

from nisv_desktop.model.base import Embedded, Label, Record
from nisv_desktop.model.surroundings import Corner
from nisv_desktop.support.translation import _


class BackgroundPlan(Record):
    """A PNG or JPEG, placed by the local coordinates of three of its outer corners."""

    image: Embedded
    top_left_m: Corner
    top_right_m: Corner
    bottom_left_m: Corner
    source: Label = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        (x, y), (right_x, right_y), (bottom_x, bottom_y) = self.top_left_m, self.top_right_m, self.bottom_left_m
        if abs((right_x - x) * (bottom_y - y) - (right_y - y) * (bottom_x - x)) < 1:
            raise ValueError(_("the picture must cover at least a square metre"))
        return self
