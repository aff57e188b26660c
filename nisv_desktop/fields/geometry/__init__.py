"""The ground, buildings and parts of space as geometry."""
