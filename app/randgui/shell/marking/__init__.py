"""A class's files in the window: their table, and the way from it to each diagnosis."""
