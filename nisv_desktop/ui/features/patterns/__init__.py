"""The dialogs for importing patterns, for the library and for envelopes."""
