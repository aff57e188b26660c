"""The materials of a building shell, by the names that people give them in four languages."""

import re
from collections.abc import Callable
from functools import cache

from nisv_desktop.files.tables.headers import in_every_language, plain_words
from nisv_desktop.model.location import Material
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_CONCRETE = ("concrete", "beton", "calcestruzzo", "cemento")
# The first name is the data sheet's, which its catalogues translate. The others are model-translated.
# "Ziegel" may be bricks too, but roof tiles attenuate less.
_MATERIALS = {
    Material.REINFORCED_CONCRETE: "reinforced concrete, Eisenbeton, Stahlbeton, armierter Beton, Betondecke, "
    "Betonwand, béton armé, dalle en béton, cemento armato, calcestruzzo armato, " + ", ".join(_CONCRETE),
    Material.METAL: "metal, Metall, Blech, Stahl, Stahlblech, Blechdach, Metallfassade, Aluminium, steel, "
    "sheet metal, tôle, acier, metallo, lamiera, acciaio",
    Material.BRICK: "brick, bricks, masonry, Backstein, Backsteine, Mauerwerk, brique, briques, maçonnerie, mattoni, "
    "mattone, laterizio, muratura",
    Material.WOOD: "wood, timber, Holz, bois, legno",
    Material.ROOF_TILES: "roof tiles, tiles, Dachziegel, Ziegel, Ziegeldach, tuiles, tuile, tegole, tegola",
    Material.GLASS: "glass, window, windows, Glas, Fenster, verre, vitre, vitrage, fenêtre, fenêtres, vetro, finestra, "
    "finestre",
    Material.WALL_WITH_WINDOWS: "wall with windows, Wand mit Fenstern, mur avec fenêtres, parete con finestre",
}
_WITH_WINDOWS = re.compile(r".+ (with windows?|mit fenstern?|avec fenetres?|con finestr[ae])")
_NONE = ("none", "keine", "kein", "aucun", "aucune", "nessuno", "nessuna")


def read_materials(text: str, otherwise: Callable[[str], Material] | None = None) -> tuple[Material, ...]:
    """Reads layers joined by `+`, such as `brick + Holz`. A name that is not known goes to `otherwise`."""
    if plain_words(text) in _NONE:
        return ()
    return tuple(_material(part) or (otherwise or _refuse)(part) for part in text.split("+"))


def names_plain_concrete(text: str) -> bool:
    """Tells whether a layer is called concrete, without saying that it is reinforced."""
    return any(plain_words(part) in _CONCRETE for part in text.split("+"))


def _material(name: str) -> Material | None:
    words = plain_words(name)
    return Material.WALL_WITH_WINDOWS if _WITH_WINDOWS.fullmatch(words) else _by_name().get(words)


def _refuse(name: str) -> Material:
    known = ", ".join(_(names.partition(",")[0]) for names in _MATERIALS.values())
    raise InputError(_("“{text}” is not one of: {choices}").format(text=name.strip()[:80], choices=known))


@cache
def _by_name() -> dict[str, Material]:
    return {
        plain_words(name): material
        for material, names in _MATERIALS.items()
        for name in (*names.split(", "), *in_every_language(names.partition(",")[0]))
    }
