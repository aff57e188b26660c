"""The recheck of the figures that somebody else's sheet claims."""
