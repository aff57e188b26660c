"""Typical installations and company data to start a project from."""
