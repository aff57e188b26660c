"""The forecast rules of the FOEN's enforcement recommendation (Art. 12 para. 2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nisv_desktop.model.location import Material, Shielding
from nisv_desktop.model.project import ForecastYear

HEIGHT_ABOVE_FLOOR_M = 1.5
MEASUREMENT_FROM_SHARE = 0.8
"""The share of the installation limit from which an acceptance measurement is normally ordered."""


@dataclass(frozen=True)
class ForecastRules:
    """The attenuation that one issue of the recommendation lets a forecast claim for direction and for buildings."""

    directional_cap_db: float
    material_db: Mapping[Material, float]
    layers_add: bool
    building_cap_db: float

    def materials_db(self, materials: Sequence[Material]) -> float:
        """Returns the attenuation of a building shell made of these materials.

        Layers add up to the cap where the rules allow it; otherwise the weakest material counts.
        """
        if not materials:
            return 0
        values = [self.material_db[material] for material in materials]
        return min(sum(values), self.building_cap_db) if self.layers_add else min(values)

    def building_attenuation_db(self, shielding: Shielding) -> float:
        """Returns the attenuation that a place's shielding claims, by its stated value or else its materials."""
        return self.shell_db(shielding.materials, shielding.attenuation_db)

    def shell_db(self, materials: Sequence[Material], attenuation_db: float | None) -> float:
        """Returns the stated attenuation or, if there is none, that of the materials."""
        return self.materials_db(materials) if attenuation_db is None else attenuation_db


FORECAST_RULES: dict[ForecastYear, ForecastRules] = {
    "2002": ForecastRules(
        directional_cap_db=15,
        material_db={
            Material.REINFORCED_CONCRETE: 15,
            Material.METAL: 15,
            Material.BRICK: 5,
            Material.WOOD: 0,
            Material.ROOF_TILES: 0,
            Material.GLASS: 0,
            Material.WALL_WITH_WINDOWS: 0,
        },
        layers_add=False,
        building_cap_db=15,
    ),
    # The supplement of 22 November 2024, known from a secondary source.
    "2024": ForecastRules(
        directional_cap_db=30,
        material_db={
            Material.REINFORCED_CONCRETE: 15,
            Material.METAL: 20,
            Material.BRICK: 5,
            Material.WOOD: 1,
            Material.ROOF_TILES: 1,
            Material.GLASS: 0,
            Material.WALL_WITH_WINDOWS: 0,
        },
        layers_add=True,
        building_cap_db=30,
    ),
}
