"""What each kind of installation adds to its data sheet."""
