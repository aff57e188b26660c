"""The table beside a plan, which gives the values at the numbered places."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, PlaceResult, PlaceStatus
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.places import bubble, by_importance, further_exceedances
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.shapes import Shape, Symbol, Text
from nisv_desktop.report.text.results_text import exposure_share
from nisv_desktop.report.text.status_text import is_own_workplace, status_remark
from nisv_desktop.support.translation import _

_PADDING_PT = 6.0
_ROW_PT = 10.5
_SMALL_PT = 5.5
_SMALL_LEADING_PT = 6.5
_BUBBLE_PT = 4.2
_COLUMN_ENDS = (0.44, 0.72, 1.0)
_MOST_ROWS = 150  # More than any paper holds.


class _Row(NamedTuple):
    """Shapes in points from the row's upper left corner."""

    shapes: list[Shape]
    height_pt: float


@dataclass(frozen=True)
class PlaceTable:
    """The height, field and share of the limit of each place on a plan."""

    assessment: Assessment
    result: InstallationResult
    places: Sequence[PlaceResult]

    def height_pt(self, width_pt: float) -> float:
        """Returns the height at which a table of that width holds every place."""
        return self._height_pt(self.places[:_MOST_ROWS], width_pt) if self.places else 0

    def draw(self, box: Box) -> list[Shape]:
        """Draws the framed table. If room is short it keeps the gravest places, and counts the others."""
        if not self.places or box.height < 3 * _ROW_PT:
            return []
        kept = list(filter(set(self.places).__contains__, by_importance(self.result)))[:_MOST_ROWS]
        while kept and (excess_pt := self._height_pt(kept, box.width) - box.height) > 0.01:
            del kept[-max(1, int(excess_pt / (3 * _ROW_PT))) :]
        shapes: list[Shape] = [pen.rectangle(box)]
        y = box.y_max - _PADDING_PT / 2
        for row in self._rows(set(kept), box.width - 2 * _PADDING_PT):
            shapes.append(Symbol((box.x_min + _PADDING_PT, y), row.shapes))
            y -= row.height_pt
        return shapes

    def _height_pt(self, kept: Collection[PlaceResult], width_pt: float) -> float:
        return _PADDING_PT + sum(row.height_pt for row in self._rows(set(kept), width_pt - 2 * _PADDING_PT))

    def _rows(self, kept: Collection[PlaceResult], width_pt: float) -> Iterator[_Row]:
        limit, unit = self.result.limit, self.result.unit
        for kind in ("omen", "oka"):
            if listed := [place for place in self.places if place.location.kind == kind and place in kept]:
                is_limited = kind == "omen" and limit is not None
                yield _cells(
                    [Text((0, -8), str(PLACE_KIND_NAMES[kind]), bold=True)], ("z [m]", unit, "%"), width_pt, True
                )
                yield from (row for place in listed for row in self._place_rows(place, is_limited, width_pt))
                share = _("% of the exposure limit")
                if is_limited:
                    share = _("% of the installation limit of {limit:.1f} {unit}").format(limit=limit, unit=unit)
                yield from _small_lines(share, width_pt, pen.MUTED)
        if left_out := len(self.places) - len(kept):
            note = _("Further places, which the data sheet lists: {count}").format(count=left_out)
            yield from _small_lines(note, width_pt, pen.INK)

    def _place_rows(self, place: PlaceResult, is_limited: bool, width_pt: float) -> Iterator[_Row]:
        location = place.location
        share = exposure = exposure_share(place.exposure_ratio, place.exposure_symbol)
        remarks = further_exceedances(place, self.result.unit, self.assessment)
        if is_limited:
            share = "–" if place.limit is None else shown(100 * place.field / place.limit, 100, 0)
            if exceeds(place.exposure_ratio, 1):
                remarks.append(_("{percent} % of the exposure limit").format(percent=exposure))
        if is_own_workplace(self.result, place):
            remarks.append(_("own workplace"))
        badge, is_within = (
            bubble(location.id, location.kind, place.status, _BUBBLE_PT),
            place.status is PlaceStatus.WITHIN,
        )
        figures = (f"{location.z_m:z.2f}", shown(place.field, place.limit), share)
        yield _cells([Symbol((badge.width_pt / 2, -5.7), badge.sign)], figures, width_pt, not is_within)
        for remark in filter(None, (status_remark(place.status), *remarks)):
            yield from _small_lines(remark, width_pt, pen.MUTED if is_within else pen.RED)


def _cells(first: list[Shape], figures: Sequence[str], width_pt: float, bold: bool) -> _Row:
    ends = zip(_COLUMN_ENDS, figures, strict=True)
    written = [Text((end * width_pt, -8), figure, bold=bold, anchor="end") for end, figure in ends]
    return _Row([pen.line((0, -0.4), (width_pt, -0.4), pen.FAINT, 0.25), *first, *written], _ROW_PT)


def _small_lines(text: str, width_pt: float, colour: str) -> Iterator[_Row]:
    for line in pen.wrapped(text, width_pt, _SMALL_PT):
        yield _Row([Text((width_pt, -5), line, _SMALL_PT, colour=colour, anchor="end")], _SMALL_LEADING_PT)
