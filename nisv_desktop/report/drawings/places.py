"""OMEN and OKA on the site plan. Shapes tell them apart, so that a black-and-white copy loses nothing."""

from collections.abc import Mapping
from functools import partial

from nisv_desktop.assessment.core.results import Assessment, InstallationResult, PlaceResult, PlaceStatus
from nisv_desktop.model.location import LocationKind
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box, Point, along
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene, Subject
from nisv_desktop.report.scene.shapes import Circle, Colour, Shape, Style, Symbol
from nisv_desktop.report.text.results_text import exposure_share, place_figure, place_name
from nisv_desktop.report.text.status_text import is_own_workplace, status_remark
from nisv_desktop.support.translation import N_, _

_RADIUS_PT = 3.0
_RING_PT = 5.2
_COLOURS: dict[LocationKind, Colour] = {"omen": pen.GREEN, "oka": pen.INK}
_STATUS_COLOURS = {PlaceStatus.OVER: pen.RED, PlaceStatus.UNDECIDED: pen.RED, PlaceStatus.TOLERATED: pen.AMBER}
_STATUS_MEANINGS = {
    PlaceStatus.OVER: N_("Filled and ringed: limit exceeded"),
    PlaceStatus.UNDECIDED: N_("Ringed: undecided"),
    PlaceStatus.TOLERATED: N_("Filled: limit exceeded, but tolerated"),
}
_RINGED = (PlaceStatus.OVER, PlaceStatus.UNDECIDED)


def places(assessment: Assessment, result: InstallationResult) -> Subject:
    """Returns the OMEN and OKA with their results, for the site plan."""
    extents_m = [Box.around((place.location.x_m, place.location.y_m), 0) for place in result.places]
    return Subject(extents_m, partial(_scene, assessment, result))


def status_entries(result: InstallationResult) -> list[LegendEntry]:
    """Returns a legend entry for each way in which a place of this result is not within its limits."""
    present = {place.status for place in result.places}
    meanings = (pair for pair in _STATUS_MEANINGS.items() if pair[0] in present)
    return [LegendEntry(place_sign("omen", status), _(meaning)) for status, meaning in meanings]


def _scene(assessment: Assessment, result: InstallationResult, _frame: Frame) -> Scene:
    spots = {place: (place.location.x_m, place.location.y_m) for place in result.places}
    return marked_places(assessment, result, spots, {})


def marked_places(
    assessment: Assessment,
    result: InstallationResult,
    spots: Mapping[PlaceResult, Point],
    notes: Mapping[PlaceResult, str],
) -> Scene:
    """Draws a marker and a caption for each place that has a spot, in metres. `notes` adds a line to a caption."""
    ranked = dict.fromkeys([*result.most_exposed_oka, *result.ranked("omen"), *result.ranked("oka")])
    by_importance = sorted(ranked, key=lambda place: list(PlaceStatus).index(place.status))
    scene = Scene()
    for place in filter(spots.__contains__, by_importance):
        location, status = place.location, place.status
        at, radius_pt = spots[place], (_RING_PT if status in _RINGED else _RADIUS_PT) + 0.5
        lines = [place_name(location), *_figures(place, result.unit, assessment)]
        lines += [status_remark(status)] if status in (PlaceStatus.UNDECIDED, PlaceStatus.TOLERATED) else []
        lines += [_("own workplace")] if is_own_workplace(result, place) else []
        lines += [notes[place]] if place in notes else []
        scene.shapes.append(Symbol(at, place_sign(location.kind, status), radius_pt))
        scene.captions.append(Caption(at, lines, _colour(location.kind, status), radius_pt, key=f"place {location.id}"))
    scene.shapes.reverse()  # Of several floors at one spot, the worst lies on top.
    oka_label = _("OKA with field strength and share of the exposure limit")
    scene.legend = [
        LegendEntry(place_sign("omen", PlaceStatus.WITHIN), _("OMEN with field strength")),
        LegendEntry(place_sign("oka", PlaceStatus.WITHIN), oka_label),
        *status_entries(result),
    ]
    return scene


def _figures(place: PlaceResult, unit: str, assessment: Assessment) -> list[str]:
    field = f"{shown(place.field, place.limit)} {unit}"
    if place.limit is not None and exceeds(place.field, place.limit):
        field += f" > {place.limit:.1f}"
    if place.location.kind == "oka" or exceeds(place.exposure_ratio, 1):
        field += f", {exposure_share(place.exposure_ratio, place.exposure_symbol)} %"
    lines = [field]
    if place.part and exceeds(place.part.field, place.part.limit):
        lines.append(place_figure(place, unit))
    ratio_of_all = assessment.exposure_ratios[place.location.id]
    if exceeds(ratio_of_all, 1) and not exceeds(place.exposure_ratio, 1):
        percent = exposure_share(ratio_of_all, assessment.exposure_symbols[place.location.id])
        lines.append(_("All installations: {percent} %").format(percent=percent))
    return lines


def _colour(kind: LocationKind, status: PlaceStatus) -> Colour:
    return _STATUS_COLOURS.get(status, _COLOURS[kind])


def place_sign(kind: LocationKind, status: PlaceStatus) -> list[Shape]:
    """Returns the sign of an OMEN or OKA, in points from its middle."""
    colour = _colour(kind, status)
    inside = colour if status in (PlaceStatus.OVER, PlaceStatus.TOLERATED) else pen.PAPER

    def outline(radius_pt: float, fill: Colour | None, width_pt: float) -> Shape:
        if kind == "omen":
            return Circle(ORIGIN, radius_pt, Style(colour, width_pt, fill))
        corners = [along(ORIGIN, bearing_deg, 1.1 * radius_pt) for bearing_deg in (0, 120, 240)]
        return pen.polygon(corners, colour, fill, width_pt)

    if status in _RINGED:
        return [outline(_RING_PT, pen.PAPER, 0.7), outline(_RADIUS_PT - 0.4, inside, 0.5)]
    return [outline(_RADIUS_PT, inside, 1.1)]
