"""What the window shares between all kinds that have antennas."""
