"""The field map on the plan, the section, and their exports."""
