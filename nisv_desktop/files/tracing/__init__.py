"""Traces a printed polar diagram into a cut that never attenuates more than the print shows."""
