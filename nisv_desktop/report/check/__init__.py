"""The check report: the engineer's working notes, which the data sheet leaves out."""
