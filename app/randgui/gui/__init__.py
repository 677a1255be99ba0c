"""The Qt window. Internal."""
