"""What the Lineup screen shows."""
