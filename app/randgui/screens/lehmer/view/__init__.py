"""Its panels and controls."""
