"""The federal register of buildings and dwellings (GWR): reading, indexing and joining it to a project."""
