"""The Convergence screen."""
