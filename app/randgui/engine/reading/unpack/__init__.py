"""What kind of file it is, and what is inside."""
