"""Edits, which are functions from one project to the next."""
