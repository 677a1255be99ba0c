"""Points in a cube: one camera, drawn by OpenGL or in software."""
