"""The field over an area, in a vertical section, and the heights up to which the limit holds."""
