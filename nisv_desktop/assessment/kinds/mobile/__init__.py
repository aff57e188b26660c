"""Assessment of mobile base stations (Annex 1 no. 6)."""
