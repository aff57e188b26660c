"""Tracing a printed antenna diagram into a pattern."""
