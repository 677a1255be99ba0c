"""What views are made of. Internal."""
