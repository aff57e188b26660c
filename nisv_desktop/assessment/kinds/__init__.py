"""The figures of each kind of installation, and the checks of its own data."""
