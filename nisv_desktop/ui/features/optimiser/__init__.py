"""The most power that complies, in the window."""
