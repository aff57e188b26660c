"""What Annex 1 says about each kind of installation."""
