"""The surroundings of a site in one step, from a folder of Swiss data, and the import of the building register."""
