"""The checklist of house installations."""
