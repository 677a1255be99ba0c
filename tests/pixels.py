"""Measurements on pictures, as arrays of rows of (red, green, blue)."""

import numpy as np


def coloured(pixels):
    """Data is coloured; text, edges and backdrops are nearly grey."""
    return np.ptp(pixels.astype(int), axis=2) > 50


def warm(pixels):
    return pixels[..., 0].astype(int) - pixels[..., 2] > 50


def cool(pixels):
    return pixels[..., 2].astype(int) - pixels[..., 0] > 50


def count_bands(pixels):
    """The most parallel bands of colour, clearly apart, in any direction. A cloud has none."""
    rows, columns = np.nonzero(coloured(pixels))
    assert len(rows) > 1000, "the picture is all but empty"
    most = 0
    for angle in np.radians(np.arange(0, 180, 0.5)):
        across = columns * np.cos(angle) + rows * np.sin(angle)
        profile = np.bincount((across - across.min()).astype(int))
        filled = np.flatnonzero(profile)
        bands = np.split(filled, np.flatnonzero(np.diff(filled) > 4) + 1)
        most = max(most, sum(profile[band].sum() >= 60 for band in bands))
    return most if most > 1 else 0
