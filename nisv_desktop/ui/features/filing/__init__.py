"""The company profile, templates, enclosures and issued revisions."""
