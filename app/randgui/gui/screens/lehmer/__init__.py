"""The Lehmer screen."""
