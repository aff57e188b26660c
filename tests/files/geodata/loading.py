"""Imports of a single geodata file, and looks at what came of them."""

import numpy as np
import shapely

from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.files.geodata.importing import import_geodata


def import_buildings(project, path, radius_m=None):
    """Imports one file as buildings, and returns the project and the notes."""
    return import_geodata(project, buildings=[path], radius_m=radius_m)


def import_terrain(project, path, radius_m=None):
    """Imports one file as terrain, and returns the project and the notes."""
    return import_geodata(project, terrain=[path], radius_m=radius_m)


def area(outline):
    """Returns the outline's footprint as a polygon with its holes."""
    return shapely.Polygon(outline.footprint_m, outline.holes_m)


def level(project, x, y):
    """Returns the level of the project's terrain at one point."""
    return ground_m(project.terrain, np.array([x]), np.array([y]))[0]
