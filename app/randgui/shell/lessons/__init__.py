"""Giving a lesson, choosing one and writing one."""
