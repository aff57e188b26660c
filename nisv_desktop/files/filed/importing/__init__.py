"""Turns what was read from a filed sheet into a project, or into a part of one."""
