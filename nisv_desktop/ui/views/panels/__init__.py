"""The panels and pages that the main window arranges."""
