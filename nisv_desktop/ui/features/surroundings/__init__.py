"""The commands that draw and edit buildings and plots."""
