"""What the editors of the low-frequency kinds share."""
