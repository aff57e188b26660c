"""The editor of transformer stations, which substations share."""
