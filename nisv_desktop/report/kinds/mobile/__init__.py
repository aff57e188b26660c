"""The data sheet of a mobile base station."""
