"""What can be said of a generator or a sample: periods, lattices, estimates."""
