"""What a radar has in the window beyond other radio."""
