"""The commands that take site data over from another project or work it out."""
