"""Broadcast, other radio and radar in the window."""
