"""Asks what becomes of the user's own entries when the origin or Höhenkote 0 changes beside imported geodata."""

import math

from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.core.grounding import on_terrain
from nisv_desktop.model.coordinates import origin_m
from nisv_desktop.model.edits.origin import has_altitudes, has_geodata, with_altitude, with_origin
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.widgets import Button, ask


def ask_with_origin(parent: QWidget, project: Project, east_m: float | None, north_m: float | None) -> Project:
    """Returns the project with another origin, as the user wants it, or unchanged if they cancel."""
    in_place = with_origin(project, east_m, north_m)
    before, after = origin_m(project.site), origin_m(in_place.site)
    if before is None or after is None or before == after or not has_geodata(project):
        return in_place
    text = _(
        "The origin moves by {distance:.2f} m. Imported geodata and the background plan keep their LV95 position, "
        "and so do the places that belong to them.\n\nWhat do antennas, conductors, other places and drawn outlines "
        "keep, in all variants and measurements? If they keep x and y, they move against the geodata."
    )
    answers = {Button.Yes: _("Keep x and y"), Button.No: _("Keep LV95 position"), Button.Cancel: _("Cancel")}
    answer = ask(parent, text.format(distance=math.dist(before, after)), answers)
    if answer == Button.Yes:
        return on_terrain(with_origin(project, east_m, north_m, keep_lv95=False))
    return in_place if answer == Button.No else project


def ask_with_altitude(parent: QWidget, project: Project, altitude_m: float | None) -> Project:
    """Returns the project with another altitude of Höhenkote 0, as the user wants it, or unchanged if they cancel."""
    in_place = with_altitude(project, altitude_m, keep_altitudes=True)
    before_m = project.site.altitude_m
    if before_m is None or altitude_m is None or before_m == altitude_m or not has_altitudes(project):
        return in_place
    text = _(
        "Höhenkote 0 moves by {rise:+.2f} m. Terrain and imported buildings keep their altitude, and so does what "
        "stands on the terrain or belongs to them.\n\nWhat do antennas, conductors, other places and drawn buildings "
        "keep, in all variants and measurements? If they keep their height above Höhenkote 0, they move by "
        "{rise:+.2f} m against the geodata."
    )
    answers = {
        Button.Yes: _("Keep height above Höhenkote 0"),
        Button.No: _("Keep altitude"),
        Button.Cancel: _("Cancel"),
    }
    answer = ask(parent, text.format(rise=altitude_m - before_m), answers)
    if answer == Button.Yes:
        return with_altitude(project, altitude_m, keep_altitudes=False)
    return in_place if answer == Button.No else project
