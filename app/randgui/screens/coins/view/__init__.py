"""What the Coins screen shows."""
