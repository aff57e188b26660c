"""What the user decides about an import, and what the import has to tell in return."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from nisv_desktop.files.tables.headers import TableKind
from nisv_desktop.files.tables.layout import Corrections, Layout
from nisv_desktop.support.translation import _

Downtilt = Literal["negative", "positive"]
_NAMED = 5


@dataclass(frozen=True)
class Choices:
    """None leaves it to the table's content."""

    sheet: str | None = None
    kind: TableKind | None = None
    layout: Layout | None = None
    corrections: Mapping[TableKind, Corrections] = field(default_factory=dict)
    downtilt: Downtilt | None = None
    installation: str | None = None
    replace: bool = False
    pattern: str | None = None
    """Serves the antennas that name no known pattern."""
    pattern_names: Mapping[str, str] = field(default_factory=dict)
    """Further names of the project's patterns, with their ids. They go first."""


@dataclass
class Notes:
    """Each is told once, with the places that it concerns."""

    warnings: dict[str, list[str]] = field(default_factory=dict)
    assumptions: dict[str, list[str]] = field(default_factory=dict)

    def warn(self, text: str, *places: str) -> None:
        self.warnings.setdefault(text, []).extend(places)

    def assume(self, text: str, *places: str) -> None:
        self.assumptions.setdefault(text, []).extend(places)

    def texts(self) -> Iterator[str]:
        for frame, notes in ((_("Warning: {warning}"), self.warnings), (_("Assumed: {warning}"), self.assumptions)):
            for text, places in notes.items():
                yield frame.format(warning=f"{text} ({some_of(places)})" if places else text)


def some_of(names: Sequence[str]) -> str:
    listed = ", ".join(names[:_NAMED])
    return (
        listed if len(names) <= _NAMED else _("{names} and {more} more").format(names=listed, more=len(names) - _NAMED)
    )
