"""The most power that complies."""
