"""Opening a filed sheet as a project, and the review of what was read from it."""
