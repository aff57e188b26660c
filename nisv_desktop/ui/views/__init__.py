"""The panels, plots, plan and tables of the workspace, which follow the open project."""
