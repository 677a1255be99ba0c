"""The Tests screen."""
