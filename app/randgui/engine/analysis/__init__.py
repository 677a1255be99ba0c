"""What can be said of a sample: estimates, fits, planes and lags."""
