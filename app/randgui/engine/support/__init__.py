"""What the rest of the engine leans on: kernels, files, notation and errors."""
