"""Overhead and cable lines (Annex 1 no. 1)."""
