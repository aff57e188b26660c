"""The editor of power lines."""
