"""The Ziggurat screen."""
