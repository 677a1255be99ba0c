"""From text to a table."""
