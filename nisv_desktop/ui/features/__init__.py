"""The commands of the menus, each with its dialogs."""
