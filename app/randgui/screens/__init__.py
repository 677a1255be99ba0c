"""One folder a screen. Only the `view` inside each has Qt."""
