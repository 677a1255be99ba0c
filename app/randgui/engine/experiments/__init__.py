"""One experiment per screen: its settings, its work and its snapshot."""
