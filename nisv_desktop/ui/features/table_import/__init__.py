"""The import and export of antennas and places as tables."""
