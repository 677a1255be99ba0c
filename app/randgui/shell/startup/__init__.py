"""Starting the window and its helper processes."""
