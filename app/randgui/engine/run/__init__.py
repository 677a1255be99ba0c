"""Settings, experiments, and the runner that drives them."""
