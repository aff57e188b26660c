"""What lessons and the limit explorer show."""
