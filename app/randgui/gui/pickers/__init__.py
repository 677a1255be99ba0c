"""Controls that choose a source or a method."""
