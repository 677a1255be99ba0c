"""The third step: which of a table's columns hold draws, and which of those belong together."""
