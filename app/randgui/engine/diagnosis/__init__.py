"""Turns the results of tests and of recognition into an answer."""
