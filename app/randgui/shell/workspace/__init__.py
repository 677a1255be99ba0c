"""The screens that are open, and the files that they use."""
