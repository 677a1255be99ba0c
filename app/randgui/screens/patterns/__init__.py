"""The Patterns screen."""
