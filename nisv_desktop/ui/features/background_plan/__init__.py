"""Placing a picture under the plan, and drawing it there."""
