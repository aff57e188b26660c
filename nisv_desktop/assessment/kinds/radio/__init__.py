"""Broadcast, other radio and radar."""
