"""From numbers as they stand to numbers in [0, 1)."""
