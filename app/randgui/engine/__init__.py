"""Generators, analyses and experiments. Internal, and free of Qt."""
