"""The export of the data sheet."""
