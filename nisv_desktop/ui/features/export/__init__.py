"""The export of the data sheet and the check report."""
