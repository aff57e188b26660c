"""The editor of a railway."""
