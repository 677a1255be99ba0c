"""The number theory of congruential generators: periods, lattices and streams."""
