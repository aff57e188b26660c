"""Lessons and the limit explorer."""
