"""The Histograms screen."""
