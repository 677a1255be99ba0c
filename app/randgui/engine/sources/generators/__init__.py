"""One family of generators a file, and the catalogue that names them."""
