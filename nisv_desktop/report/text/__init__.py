"""Results in words, shared by the window, the commands and the sheet."""
