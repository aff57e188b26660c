"""The page that all plans share: the picture, and a narrow strip with table, legend, sources and title block."""

from collections.abc import Sequence
from dataclasses import dataclass

from nisv_desktop.model.project import Project
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.place_table import PlaceTable
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.scene import LegendEntry
from nisv_desktop.report.scene.shapes import Shape, Text

_STROKE_PT = 0.5
_STRIP_PT = 150.0
_TABLE_COLUMN_PT = 118.0
_TITLE_PT = 88.0
_ORIENTATION_PT = 38.0
_USUAL_LEGEND_PT = 195.0
_NOTES_PT = 16.0
_LEAST_FOOT_PT = 200.0
_PADDING_PT = 6.0
_SOURCE_PT = 5.5
_SOURCE_LEADING_PT = 6.5
_MOST_SOURCE_LINES = 10


@dataclass(frozen=True)
class PlanPage:
    """How a page is divided. The strip stands at the right, or at the foot of an upright page."""

    size_pt: tuple[float, float]
    picture: Box
    legend: Box
    title: Box
    """The column whose foot holds the title block. It may be the legend's."""
    table: Box | None
    """The column of a table that is too long to stand above the legend."""

    @classmethod
    def of(
        cls,
        width_pt: float,
        height_pt: float,
        table: PlaceTable | None = None,
        entries: Sequence[LegendEntry] | None = None,
        sources: Sequence[str] = (),
    ) -> "PlanPage":
        """Divides a page of that size, with room for the table and for this legend or else a usual one."""
        left, low, right, high = Box(0, 0, width_pt, height_pt).inset(_STROKE_PT)
        left, high = left + furniture.GRID_MARGIN_PT, high - furniture.GRID_MARGIN_PT
        table_pt = table.height_pt(_TABLE_COLUMN_PT) if table else 0
        if height_pt > width_pt:
            legend_pt = _legend_pt(entries, right - left - _STRIP_PT - _TABLE_COLUMN_PT)
            top = low + min(max(_LEAST_FOOT_PT, table_pt, legend_pt), 0.4 * height_pt)
            title = Box(right - _STRIP_PT, low, right, top)
            column = Box(left, low, left + _TABLE_COLUMN_PT, top) if table_pt else None
            legend = Box(column.x_max if column else left, low, title.x_min, top)
            return cls((width_pt, height_pt), Box(left, top, right, high), legend, title, column)
        strip = Box(right - _STRIP_PT, low, right, high)
        below_pt = _TITLE_PT + _ORIENTATION_PT + _sources_pt(_source_lines(sources)) + _legend_pt(entries, _STRIP_PT)
        if table_pt <= max(strip.height - below_pt, 0):
            return cls((width_pt, height_pt), Box(left, low, strip.x_min, high), strip, strip, None)
        column = Box(strip.x_min - _TABLE_COLUMN_PT, low, strip.x_min, high)
        return cls((width_pt, height_pt), Box(left, low, column.x_min, high), strip, strip, column)

    def strip(
        self,
        project: Project,
        frame: Frame,
        title: str,
        entries: Sequence[LegendEntry],
        *,
        notes: Sequence[str] = (),
        sources: Sequence[str] = (),
        table: PlaceTable | None = None,
        is_map: bool = True,
    ) -> dict[str, list[Shape]]:
        """Draws all that surrounds the picture, as the layers of a drawing. The notes are printed in bold."""
        left, low, right, high = self.title
        title_box = Box(left, low, right, low + _TITLE_PT)
        scale_box = Box(left, title_box.y_max, right, title_box.y_max + _ORIENTATION_PT)
        lines = _source_lines(sources)
        legend_box, table_box = self.legend, self.table
        if legend_box == self.title:
            high = scale_box.y_max + _sources_pt(lines)
            legend_box = legend_box._replace(y_min=high)
        if table and table_box is None:
            spare_pt = legend_box.height - furniture.legend_height_pt(entries, notes, legend_box.width)
            table_pt = min(table.height_pt(legend_box.width), max(spare_pt, legend_box.height / 3))
            table_box = legend_box._replace(y_min=legend_box.y_max - table_pt)
            legend_box = legend_box._replace(y_max=table_box.y_min)
        written = [
            Text((left + _PADDING_PT, high - 8 - row * _SOURCE_LEADING_PT), line, _SOURCE_PT, colour=pen.MUTED)
            for row, line in enumerate(lines)
        ]
        return {
            "border": [pen.rectangle(self.picture)],
            "table": table.draw(table_box) if table and table_box else [],
            "legend": furniture.legend(entries, notes, legend_box),
            "sources": [pen.rectangle(Box(left, scale_box.y_max, right, high)), *written],
            "orientation": furniture.orientation(frame, project.site, scale_box, is_map),
            "title_block": furniture.title_block(project, frame, title_box, title),
        }


def _legend_pt(entries: Sequence[LegendEntry] | None, width_pt: float) -> float:
    return _USUAL_LEGEND_PT if entries is None else furniture.legend_height_pt(entries, (), width_pt) + _NOTES_PT


def _sources_pt(lines: Sequence[str]) -> float:
    return len(lines) * _SOURCE_LEADING_PT + _PADDING_PT if lines else 0


def _source_lines(sources: Sequence[str]) -> list[str]:
    lines = [line for source in sources for line in pen.wrapped(source, _STRIP_PT - 2 * _PADDING_PT, _SOURCE_PT)]
    return lines if len(lines) <= _MOST_SOURCE_LINES else [*lines[: _MOST_SOURCE_LINES - 1], "…"]
