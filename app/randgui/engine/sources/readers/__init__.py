"""Users' own numbers: files, pasted text and Python functions."""
