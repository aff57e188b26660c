"""A folder of downloaded Swiss data: its index, and the surroundings of a site taken from it in one step."""
