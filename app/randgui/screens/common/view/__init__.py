"""The shape that every screen has, and the panels that fill it."""
