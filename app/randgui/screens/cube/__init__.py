"""The Cube screen."""
