"""Plots in the theme, and what they can hold."""
