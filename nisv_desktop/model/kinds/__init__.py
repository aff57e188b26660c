"""The entered data of each kind of installation."""
