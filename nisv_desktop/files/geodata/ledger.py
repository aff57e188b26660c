"""The account of what became of every object of a layer. Its counts add up to the number in the file."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from nisv_desktop.files.geodata.features import Fate, LayerKind
from nisv_desktop.files.geodata.formats import WITH_LAYERS, Format
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

LayerKey = tuple[str, str]
"""The name of a file, and that of a layer in it. An empty file name stands for every file."""

TAKEN_AS: dict[Fate, LayerKind] = {
    "buildings": "buildings",
    "planned": "buildings",
    "guessed": "buildings",
    "parcels": "parcels",
    "neighbours": "neighbours",
}
_UNUSABLE: tuple[Fate, ...] = ("open", "unreadable", "unplaced")
_WORDING: dict[Fate, str] = {
    "buildings": N_("taken as buildings"),
    "planned": N_("taken as planned buildings"),
    "guessed": N_("taken as buildings by a guess"),
    "parcels": N_("taken as parcels"),
    "neighbours": N_("taken as stations"),
    "beyond": N_("beyond the radius"),
    "repeated": N_("surfaces of buildings that are taken whole"),
    "zone": N_("zones, which are no buildings"),
    "cover": N_("land cover other than buildings"),
    "other": N_("objects of another kind"),
    "no_area": N_("points, lines and texts"),
    "tiny": N_("unnamed areas too small for a room"),
    "unwanted": N_("left out by your choice"),
    "open": N_("outlines that are not closed"),
    "unreadable": N_("shapes that are missing or cannot be read"),
    "unplaced": N_("coordinates outside Switzerland"),
}


_CHOICES: dict[str, LayerKind] = {
    "buildings": "buildings",
    "parcels": "parcels",
    "stations": "neighbours",
    "skip": "skipped",
}


def read_choices(choices: Iterable[str]) -> dict[str, LayerKind]:
    """Returns what layers hold, from texts such as `01211=buildings`."""
    kinds = {}
    for choice in choices:
        name, _equals, kind = choice.rpartition("=")
        if not name or kind not in _CHOICES:
            cause = _("a layer's name, = and one of these words are expected: {words}")
            raise InputError(cause.format(words=", ".join(_CHOICES)), place=f"--layer {choice}")
        kinds[name] = _CHOICES[kind]
    return kinds


@dataclass
class Layer:
    """What one layer of a file is taken to hold, and what became of its objects."""

    file: str
    name: str
    format: Format
    kind: LayerKind = "skipped"
    """What most of its usable objects are. Each is judged on its own."""
    systems: Counter[str] = field(default_factory=Counter)
    total: int = 0
    kept: int = 0
    fates: Counter[Fate] = field(default_factory=Counter)
    """The number of objects of each fate. Terrain has none."""
    held: Counter[LayerKind] = field(default_factory=Counter)
    """The number of buildings, parcels and stations in the whole layer, near or far."""
    unnumbered: int = 0
    """The number of kept parcels that only the layer's name shows to be parcels."""
    publisher: str = ""
    revised: str = ""
    """The latest revision that a kept object states."""
    stray: tuple[float, float] | None = None
    """An example of coordinates that have no place in Switzerland."""

    @property
    def title(self) -> str:
        """The file's name, with the layer's if the format has layers or it holds a city model's other objects."""
        is_named = self.format in WITH_LAYERS or (self.format in ("CityGML", "CityJSON") and self.name != "Building")
        return f"{self.file}, {self.name}" if is_named and self.name else self.file

    @property
    def unusable(self) -> int:
        """The number of objects without an area, or with no place in Switzerland."""
        return sum(self.fates[fate] for fate in _UNUSABLE)

    def enter(self, fate: Fate, count: int = 1) -> None:
        """Books that many objects under this fate."""
        self.fates[fate] += count
        self.total += count
        self.kept += count if fate in TAKEN_AS else 0

    def kept_as(self, kind: LayerKind) -> int:
        """Returns the number of objects that were taken as this kind."""
        return sum(count for fate, count in self.fates.items() if TAKEN_AS.get(fate) == kind)

    def entries(self) -> list[tuple[str, int]]:
        """Returns the wording and the count of each fate that occurred, beginning with what was taken."""
        return [(_(wording), self.fates[fate]) for fate, wording in _WORDING.items() if self.fates[fate]]

    @property
    def is_plain(self) -> bool:
        """Whether its objects are all of one known kind, so that "3 of 8 buildings" tells everything."""
        return self.kind != "skipped" and {*+self.fates} <= {self.kind, "beyond"}

    def account(self) -> str:
        """Returns one line that says what became of all its objects."""
        entries = " + ".join(f"{count} ({wording})" for wording, count in self.entries())
        if not entries:
            return _("{file}: the layer is empty.").format(file=self.title)
        text = _("{file}: objects in all: {total} = {entries}.")
        return text.format(file=self.title, total=self.total, entries=entries)
