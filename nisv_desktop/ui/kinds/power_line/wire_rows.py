"""The wires of a power line's cross-section, one by one."""

from collections.abc import Sequence

from nisv_desktop.model.edits.power_line_edits import wires_moved, with_line
from nisv_desktop.model.kinds.power_line import Circuit, Position, PowerLine
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.drawn_route import DrawnWire
from nisv_desktop.report.kinds.power_line.drawn import drawn_wires
from nisv_desktop.report.kinds.power_line.labels import wire_names
from nisv_desktop.ui.kinds.conductors.wire_rows import WireRow, WireRows
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.theme import SERIES, series_colour


class LineWireRows(WireRows):
    """The rows of a power line's wires, at the tower `tower_id` or for the whole line."""

    def __init__(self, editor: PartsEditor) -> None:
        super().__init__(editor)
        self.tower_id: str | None = None
        """None: the cross-section of the whole line."""

    def records(self, project: Project) -> Sequence[WireRow]:
        line: PowerLine | None = self.editor.installation(project)
        if line is None:
            return ()
        tower = next((tower for tower in line.towers if tower.id == self.tower_id), None)
        rows = []
        for number, part in enumerate(line.parts):
            names = wire_names(part)
            colour = series_colour(number) if isinstance(part, Circuit) else SERIES[-1]
            positions = tower.positions_of(part) if tower else part.positions_m
            rows += [WireRow(part.id, index, names[index], colour, *at) for index, at in enumerate(positions)]
        return tuple(rows)

    def drawn(self, project: Project) -> Sequence[DrawnWire]:
        line: PowerLine | None = self.editor.installation(project)
        pairs = zip(drawn_wires(line) if line else (), self.records(project), strict=True)
        return [wire._replace(position_m=(row.across_m, row.up_m)) for wire, row in pairs]

    def moved(self, project: Project, moves: dict[WireRow, Position]) -> Project:
        by_wire = {(wire.part_id, wire.index): to for wire, to in moves.items()}
        return with_line(project, wires_moved(self.editor.installation(project), self.tower_id, by_wire))
