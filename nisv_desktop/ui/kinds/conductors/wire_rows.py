"""The wires of a cross-section, one by one."""

from collections.abc import Sequence
from dataclasses import dataclass

from nisv_desktop.model.kinds.power_line import Position
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.drawn_route import DrawnWire
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.entries import NUMBER, Entry
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.tables.model import Changes, ResultColumn, Rows


@dataclass(frozen=True)
class WireRow:
    """One wire of a cross-section, as its table shows it."""

    part_id: str
    index: int
    name: str
    colour: str
    across_m: float
    up_m: float


class WireRows(Rows):
    """The base of the rows that list a cross-section's wires, with their positions across and up."""

    columns: Sequence[Entry | ResultColumn] = (
        Entry("across_m", N_("Across"), NUMBER, "m", tip=N_("To the right, looking along the route."), width=6),
        Entry("up_m", N_("Height"), NUMBER, "m", tip=N_("Above the ground. Negative for a buried cable."), width=6),
    )
    can_grow = False
    empty_hint = N_("Choose a template.")

    def __init__(self, editor: PartsEditor) -> None:
        self.editor = editor

    def drawn(self, project: Project) -> Sequence[DrawnWire]:
        """Returns the wires as the sheet draws them, in the order of the rows."""
        raise NotImplementedError

    def moved(self, project: Project, moves: dict[WireRow, Position]) -> Project:
        """Returns the project with the wires at new positions, each across and up in metres."""
        raise NotImplementedError

    def change(self, project: Project, changes: Changes) -> Project:
        wires = self.records(project)
        moves = {
            wires[row]: (values.get("across_m", wires[row].across_m), values.get("up_m", wires[row].up_m))
            for row, values in changes.items()
            if row < len(wires)
        }
        return self.moved(project, moves)

    def heading(self, row: int, record: WireRow) -> str:
        return record.name

    def swatch(self, record: WireRow) -> str:
        return record.colour
