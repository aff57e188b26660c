"""Variants of a site, side by side."""
