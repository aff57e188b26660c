"""Reads a site data sheet that somebody has filed as a PDF."""
