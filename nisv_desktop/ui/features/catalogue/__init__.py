"""Antenna types: the catalogue, and sectors that are added by type."""
