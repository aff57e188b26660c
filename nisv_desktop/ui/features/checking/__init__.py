"""The dialogs for acceptance measurements and for checking a sheet."""
