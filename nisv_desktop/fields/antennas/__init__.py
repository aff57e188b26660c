"""The far field of antennas, and their patterns."""
