"""A place at which the field is reported."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from nisv_desktop.model.base import Flag, Height, Id, Label, Loss, Number, Offset, Record, Text

BuildingLoss = Annotated[Number, Field(ge=0, le=100)]
LocationKind = Literal["omen", "oka"]


class Material(StrEnum):
    """A material of a building shell, for which the forecast gives an attenuation."""

    REINFORCED_CONCRETE = "reinforced_concrete"
    METAL = "metal"
    BRICK = "brick"
    WOOD = "wood"
    ROOF_TILES = "roof_tiles"
    GLASS = "glass"
    WALL_WITH_WINDOWS = "wall_with_windows"


class Shielding(Record):
    """The building shell between an antenna and a place."""

    materials: Annotated[tuple[Material, ...], Field(max_length=10)] = ()
    """Layers, one behind the other."""
    attenuation_db: BuildingLoss | None = None
    """Replaces the value of the materials."""
    reason: Text = ""


class StatedAngles(Record):
    """The angles between place and permitted main directions for which an attenuation was read off."""

    horizontal_deg: tuple[Number, Number]
    vertical_deg: tuple[Number, Number]


class Origin(Record):
    """The search that found a place. Pinning its result again moves that place."""

    area: Label = ""
    """Its building or plot. Empty on open ground."""
    installation: Label = ""
    """Empty for the OKA with the highest exposure ratio of all installations together."""
    description: Text = ""
    use: Label = ""
    """Both as the search worded them, so that the user's own words can be told apart and kept."""


class Location(Record):
    """A place with sensitive use (OMEN) or for short stays (OKA), at which the field is reported."""

    id: Id
    kind: LocationKind
    description: Text = ""
    use: Label = ""
    x_m: Offset
    y_m: Offset
    z_m: Height
    """The point assessed, which lies 1.50 m above floor or ground."""
    ground_z_m: Height = 0
    building: Label = ""
    """The id of the building that it belongs to. Without values of its own, it takes that roof and those facades."""
    building_materials: Annotated[tuple[Material, ...], Field(max_length=10)] = ()
    building_attenuation_db: BuildingLoss | None = None
    building_attenuation_reason: Text = ""
    shielding_by_antenna: Mapping[Id, Shielding] = Field(default_factory=dict)
    stated_attenuation_db: Mapping[Id, tuple[Loss, Loss]] = Field(default_factory=dict)
    """Horizontal and vertical attenuation by antenna id, which replace that antenna's pattern."""
    stated_angles: Mapping[Id, StatedAngles] = Field(default_factory=dict)
    barrier: Flag = False
    """A barrier is planned that keeps people out of more exposed spots near this OKA."""
    workplace_of: Annotated[tuple[Id, ...], Field(max_length=100)] = ()
    """It lies in the premises of the company that runs these installations (Art. 14 para. 3)."""
    remark: Text = ""
    origin: Origin | None = None

    @field_validator("stated_angles")
    @classmethod
    def _of_stated_only(cls, angles: Mapping[str, StatedAngles], info: ValidationInfo) -> Mapping[str, StatedAngles]:
        """Angles go with their attenuation, or one that is stated later would inherit them."""
        stated = info.data.get("stated_attenuation_db", {})
        return {id_: read for id_, read in angles.items() if id_ in stated}

    @property
    def position_m(self) -> tuple[float, float, float]:
        """The x, y and z of the point assessed."""
        return self.x_m, self.y_m, self.z_m

    @property
    def height_above_ground_m(self) -> float:
        """How far the point assessed lies above the ground at this place."""
        return self.z_m - self.ground_z_m

    @property
    def is_shielded(self) -> bool:
        """Whether any building shell is entered, in general or towards single antennas."""
        return bool(self.building_materials or self.building_attenuation_db or self.shielding_by_antenna)

    @property
    def has_own_shell(self) -> bool:
        """Whether anything is entered about its building shell, even an attenuation of 0 dB."""
        return self.is_shielded or self.building_attenuation_db is not None

    @property
    def shielding(self) -> Shielding:
        """The shell towards every antenna that has no entry of its own."""
        return Shielding(
            materials=self.building_materials,
            attenuation_db=self.building_attenuation_db,
            reason=self.building_attenuation_reason,
        )

    def shielding_towards(self, antenna_id: str) -> Shielding:
        """Returns the shell towards an antenna: its own entry, or else the general one."""
        return self.shielding_by_antenna.get(antenna_id) or self.shielding


PER_ANTENNA_KEYS = ("shielding_by_antenna", "stated_attenuation_db", "stated_angles")
"""The keys of a location that refer to antennas by id."""
