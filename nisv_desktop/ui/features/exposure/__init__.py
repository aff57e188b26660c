"""Fields held against the exposure limits of Annex 2: the calculator, and a project's background exposure."""
