"""Variants in the window: the switcher, and the comparison."""
