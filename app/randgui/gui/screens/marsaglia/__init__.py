"""The Marsaglia screen."""
