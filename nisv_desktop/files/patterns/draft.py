"""What a format's reader hands over: a pattern in the program's directions, not yet checked."""

from dataclasses import dataclass, field
from functools import lru_cache

from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_POINTS = 36_001
_LARGEST_VALUE = 1_000
_LONGEST_NUMBER = 60


@dataclass
class DraftCut:
    """A horizontal or vertical cut as it was read, with the number of points that the file announces."""

    stated_count: float | None = None
    points: list[tuple[float, float]] = field(default_factory=list)
    """The pairs of angle and value, in the file's order."""
    holds_gains: bool = False
    """Whether the format defines the values as gains in dB relative to the peak, and not as losses."""

    def add(self, angle_deg: float, value: float) -> None:
        """Appends a point. Refuses an impossible angle or value, and too many points."""
        if not -360 <= angle_deg <= 360:
            raise InputError(_("the angle {angle:g}° is not between −360° and 360°").format(angle=angle_deg))
        if abs(value) > _LARGEST_VALUE:
            raise InputError(_("{value:g} dB is no value of an antenna pattern").format(value=value))
        if len(self.points) == MAX_POINTS:
            raise InputError(_("a cut has more than {most} points").format(most=MAX_POINTS))
        self.points.append((angle_deg, value))


@dataclass
class Draft:
    """A pattern as it was read. The header's values are text as the file gives them, and empty where it gives none."""

    name: str = ""
    place: str = ""
    """Where the pattern stands in a file of several."""
    manufacturer: str = ""
    comment: str = ""
    frequency: str = ""
    frequency_range: str = ""
    gain: str = ""
    """The gain with its unit."""
    downtilt: str = ""
    horizontal: DraftCut | None = None
    vertical: DraftCut | None = None
    sense_disputed: bool = False
    """Whether the format leaves open which way round the horizontal angles run."""
    warnings: list[str] = field(default_factory=list)


@lru_cache(maxsize=16_384)
def pattern_number(text: str) -> float:
    """Reads a number in which a comma is a decimal mark. Cached, as the same angles and losses fill every file."""
    if len(text) > _LONGEST_NUMBER:
        raise InputError(_("“{text}” is not a number").format(text=text[:_LONGEST_NUMBER] + "…"))
    return read_number(text.replace(",", "."))


def at_line(number: int) -> str:
    """Returns "line 12" in the current language, as the place for an `InputError`."""
    return _("line {number}").format(number=number)
