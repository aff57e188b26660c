"""Buildings, plots and barriers in the window, and what the search finds in them."""
