"""The main window, its menus and the runner of its commands."""
