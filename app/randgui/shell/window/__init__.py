"""The main window, its menus, keys and bars."""
