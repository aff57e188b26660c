"""The preview of a geodata import."""
