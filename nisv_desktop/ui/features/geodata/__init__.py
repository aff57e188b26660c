"""The import of buildings, parcels, terrain and neighbouring stations."""
