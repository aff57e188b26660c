"""The editor of substations."""
