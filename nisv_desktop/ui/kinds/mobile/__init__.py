"""Editors of mobile base stations."""
