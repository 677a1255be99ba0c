"""How each language turns its generator's words into dice, reals or normal numbers."""
