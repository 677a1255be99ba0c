"""Finds the call and the seed behind the numbers that a beginner's program printed."""
