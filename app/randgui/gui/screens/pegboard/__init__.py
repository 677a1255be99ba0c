"""The Peg board screen."""
