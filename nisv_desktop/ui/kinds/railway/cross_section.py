"""The tab that shapes the cross-section: from a template, by dragging, or by typing."""

from collections.abc import Sequence

from nisv_desktop.model.edits.railway_edits import TEMPLATES, wires_moved, with_railway
from nisv_desktop.model.kinds.power_line import Position
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.drawn_route import DrawnWire
from nisv_desktop.report.kinds.railway.drawn import drawn_wires
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.cross_section import CrossSectionPane
from nisv_desktop.ui.kinds.conductors.wire_rows import WireRow, WireRows
from nisv_desktop.ui.toolkit.entries import NUMBER, Entry
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.theme import series_colour
from nisv_desktop.ui.toolkit.widgets import WhileVisible, label


class _RailwayWires(WireRows):
    columns = (
        WireRows.columns[0],
        Entry("up_m", N_("Height"), NUMBER, "m", tip=N_("Above the top of the rails."), width=6),
    )

    def records(self, project: Project) -> Sequence[WireRow]:
        railway: Railway | None = self.editor.installation(project)
        if railway is None:
            return ()
        return tuple(
            WireRow(wire.part.id, index, wire.id, series_colour(railway.parts.index(wire.part)), *wire.position_m)
            for index, wire in enumerate(railway.wires)
        )

    def drawn(self, project: Project) -> Sequence[DrawnWire]:
        railway: Railway | None = self.editor.installation(project)
        return drawn_wires(railway) if railway else ()

    def moved(self, project: Project, moves: dict[WireRow, Position]) -> Project:
        by_index = {wire.index: to for wire, to in moves.items()}
        return with_railway(project, wires_moved(self.editor.installation(project), by_index))


class CrossSectionTab(CrossSectionPane):
    """The editor of a railway's cross-section, with heights above the top of the rails."""

    def __init__(self, editor: PartsEditor) -> None:
        note = _("Templates are examples. Fd is a track's contact wire, Ts its catenary, and S1 and S2 are its rails.")
        super().__init__(_RailwayWires(editor), TEMPLATES, label(note, wrap=True, muted=True))
        WhileVisible(self, self.view.refresh, editor.document.changed)
