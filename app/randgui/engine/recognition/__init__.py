"""Finds the generator behind some numbers, from the numbers alone."""
