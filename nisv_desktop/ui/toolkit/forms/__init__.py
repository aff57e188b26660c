"""Forms that edit one object."""
