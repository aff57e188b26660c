"""Autosave, and the recovery of work after a crash."""
