"""The parts of the data sheet that only a power line has."""
