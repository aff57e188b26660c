"""Railways (Annex 1 no. 5)."""
