"""The search for the highest value of a field in a part of space."""
