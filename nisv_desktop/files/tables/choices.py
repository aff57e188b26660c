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
    """The user's decisions on how to import a table. Whatever is None is left to the table's content."""

    sheet: str | None = None
    kind: TableKind | None = None
    layout: Layout | None = None
    corrections: Mapping[TableKind, Corrections] = field(default_factory=dict)
    downtilt: Downtilt | None = None
    installation: str | None = None
    replace: bool = False
    pattern: str | None = None
    """The id of the pattern for the antennas that name no known one."""
    pattern_names: Mapping[str, str] = field(default_factory=dict)
    """Further names of the project's patterns, with their ids. They go first."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """The key of the answer to each `OpenQuestionError`, by its topic."""


@dataclass
class Notes:
    """The warnings and assumptions of an import. Each is told once, with the places that it concerns."""

    warnings: dict[str, list[str]] = field(default_factory=dict)
    assumptions: dict[str, list[str]] = field(default_factory=dict)

    def warn(self, text: str, *places: str) -> None:
        """Records something that the user should check, and where in the table it arose."""
        self.warnings.setdefault(text, []).extend(places)

    def assume(self, text: str, *places: str) -> None:
        """Records something that the import took for granted, and where in the table it did."""
        self.assumptions.setdefault(text, []).extend(places)

    def texts(self) -> Iterator[str]:
        """Yields one line for each warning, then one for each assumption."""
        for frame, notes in ((_("Warning: {warning}"), self.warnings), (_("Assumed: {warning}"), self.assumptions)):
            for text, places in notes.items():
                yield frame.format(warning=f"{text} ({some_of(places)})" if places else text)


def some_of(names: Sequence[str]) -> str:
    """Lists the first few names with commas, and says how many more there are."""
    listed = ", ".join(names[:_NAMED])
    more = len(names) - _NAMED
    return _("{names} and {more} more").format(names=listed, more=more) if more > 0 else listed
