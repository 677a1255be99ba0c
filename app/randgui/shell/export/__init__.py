"""Writing a screen to a file or to the clipboard."""
