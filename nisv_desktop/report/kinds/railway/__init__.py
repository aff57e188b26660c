"""What a railway adds to the data sheet."""
