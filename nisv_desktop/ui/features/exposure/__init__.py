"""Values held against Annex 2: the calculator, and the background of a project."""
