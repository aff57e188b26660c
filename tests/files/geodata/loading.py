"""Imports of a single geodata file."""

from nisv_desktop.files.geodata.importing import import_geodata


def import_buildings(project, path, radius_m=None):
    """Imports one file as buildings, and returns the project and the notes."""
    return import_geodata(project, buildings=[path], radius_m=radius_m)


def import_terrain(project, path, radius_m=None):
    """Imports one file as terrain, and returns the project and the notes."""
    return import_geodata(project, terrain=[path], radius_m=radius_m)
