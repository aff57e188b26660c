"""The magnetic and electric fields of conductors."""
