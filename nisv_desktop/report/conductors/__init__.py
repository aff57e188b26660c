"""The data sheet of power lines, transformer stations, substations and railways."""
