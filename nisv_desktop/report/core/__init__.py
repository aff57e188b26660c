"""The format-neutral description of a document, and the fonts and pictures in it."""
